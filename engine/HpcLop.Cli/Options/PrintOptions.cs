using System.CommandLine;
using HpcLop.Cli.Hosting;
using HpcLop.Cli.Output;
using HpcLop.Cli.Printing;

namespace HpcLop.Cli.Options;

/// <summary><c>--json</c>, <c>--output</c> and <c>--quiet</c>, for the commands that report facts and run no search.</summary>
internal sealed class PrintOptions(Command command)
{
    private readonly Option json = command.AddJson();
    private readonly Option<string> output = command.AddOutput("Also write the JSON object to F.");
    private readonly Option quiet = command.AddQuiet();

    /// <summary>Checks the output, which must not be one of the inputs.</summary>
    public Printout Open(Arguments arguments, CommandContext context, params string?[] inputs)
    {
        context.Messages.Quiet = arguments.Has(quiet);
        OutputFile? file = arguments.Path(output) is string path ? OutputFile.Open(path, context, inputs) : null;
        file?.WarnIfNamedForAnotherFormat("JSON");
        return new Printout(context, file, arguments.Has(json));
    }
}
