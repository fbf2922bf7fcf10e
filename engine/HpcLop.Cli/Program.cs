using HpcLop.Cli;
using HpcLop.Cli.Hosting;

WarmUp.Begin(args);
return Application.Run(args, CommandContext.OfThisProcess());
