using System.CommandLine;
using System.Runtime.InteropServices;
using System.Text.Json;
using HpcLop.Cli.Hosting;
using HpcLop.Cli.Options;
using HpcLop.Cli.Printing;
using HpcLop.Cli.Results;

namespace HpcLop.Cli.Commands;

/// <summary><c>hpclop info</c>: describes the machine and, if given, a file.</summary>
internal sealed class InfoCommand : CliCommand
{
    private readonly Argument<string> file;
    private readonly PrintOptions printing;
    private readonly AnyProblemOptions reading;

    public InfoCommand()
        : base("info", "Show the CPU's kernels; for a file, how it was read and the memory each storage needs.")
    {
        file = this.AddArgument("FILE", "An ordering problem, a QUBO or a 0-1 program; - is standard input.", optional: true);
        printing = new PrintOptions(this);
        reading = new AnyProblemOptions(this);
    }

    public override string[] Examples => ["info", "info table.xlsx --sheet 2019", "info graph.txt --format maxcut --json"];

    private static string[] Kernels => [.. MachineProbe.Isas.Select(Keywords.Of)];

    public override int Run(Arguments arguments, CommandContext context)
    {
        string? path = arguments.OptionalText(file);
        using Printout printout = printing.Open(arguments, context, path);
        FileFacts? facts = path is null
            ? null
            : FileFacts.Of(reading.Read(reading.Input.Open(path, arguments, context), arguments));
        printout.Write(
            json =>
            {
                WriteMachine(json);
                facts?.WriteJson(json);
            },
            page =>
            {
                PrintMachine(page);
                facts?.Print(page);
            });
        return ExitCode.Result;
    }

    private static void WriteMachine(Utf8JsonWriter json)
    {
        json.WriteString("version", VersionAction.Version);
        json.WriteStrings("kernels", Kernels);
        json.WriteString("isa", Keywords.Of(MachineProbe.PreferredIsa));
        json.WriteNumber("threads", Environment.ProcessorCount);
        json.WriteNumber("availableBytes", MemoryBudget.Available);
    }

    private static void PrintMachine(Page page)
    {
        page.Field("hpclop", $"{VersionAction.Version} on {RuntimeInformation.FrameworkDescription}");
        page.Field("kernels", $"{string.Join(", ", Kernels)} (default: {Keywords.Of(MachineProbe.PreferredIsa)})");
        page.Field("threads", Figures.Whole(Environment.ProcessorCount));
        page.Field("memory", $"{MemoryBudget.Describe(MemoryBudget.Available)} available");
    }
}
