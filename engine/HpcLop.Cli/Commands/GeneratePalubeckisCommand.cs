using System.CommandLine;
using HpcLop.Cli.Hosting;
using HpcLop.Cli.Options;
using HpcLop.Cli.Output;
using HpcLop.Formats;

namespace HpcLop.Cli.Commands;

/// <summary><c>hpclop generate palubeckis</c>: writes one of the standard dense QUBOs.</summary>
internal sealed class GeneratePalubeckisCommand : CliCommand
{
    private readonly Argument<string> name;
    private readonly Option<string> output;

    public GeneratePalubeckisCommand()
        : base("palubeckis", "One of Palubeckis's dense QUBOs, in MQLib's format.")
    {
        name = this.AddArgument("NAME", "From p3000.1 to p7000.3.");
        output = this.AddOutput("Write to F. Default: standard output.");
        this.AddQuiet();
    }

    public override string[] Examples => ["generate palubeckis p3000.1 --output p3000.1.txt"];

    public override int Run(Arguments arguments, CommandContext context)
    {
        string instance = arguments.Text(name);
        using OutputFile target = OutputFile.Open(arguments.Path(output) ?? "-", context);
        target.Write(stream => MqlibWriter.WritePalubeckis(instance, stream));
        return ExitCode.Result;
    }
}
