using System.CommandLine;
using HpcLop.Formats;

namespace HpcLop.Cli.Options;

/// <summary>The options that settle how a QUBO is read.</summary>
internal sealed class QuboOptions(Command command, InputOptions input)
{
    /// <summary>A command that takes orderings too has this option already, like <see cref="DecimalMark"/>.</summary>
    public Option<string> Sheet { get; } =
        Find(command, "--sheet") ?? command.AddValue("--sheet", "NAME", "A workbook's sheet, by name or number.");

    public Option<string> DecimalMark { get; } =
        Find(command, "--decimal") ?? command.AddValue("--decimal", "point|comma", "A table's decimal mark.");

    public Option<string> Problem { get; } = command.AddValue("--problem", "N", "Which problem of an OR-Library file, from 1.");

    public Option Spin { get; } = AddSpin(command);

    public static Option AddSpin(Command command) =>
        command.AddFlag("--spin", "Read the 0-1 variables as -1 and +1. In x, 0 then stands for -1.");

    /// <summary>Reads the variables' values. The sides of a cut and spins may be written as -1 and 1.</summary>
    public static int[] ReadSolution(InputSource source, QuboInput read)
    {
        int[] x = SolutionFile.ReadValues(source, read.Problem.Count, read.Names);
        if ((read.IsCut || read.IsSpin) && Array.IndexOf(x, 0) < 0)
        {
            x.AsSpan().Replace(-1, 0);
        }

        return x;
    }

    public QuboReadOptions Read(Arguments arguments) => new()
    {
        Format = input.Format(arguments),
        Sense = input.Sense(arguments),
        Problem = (int?)arguments.Whole(Problem, 1, int.MaxValue),
        Spin = arguments.Has(Spin),
        Sheet = arguments.Text(Sheet),
        DecimalMark = arguments.Choice(DecimalMark) switch { "point" => '.', "comma" => ',', _ => null },
    };

    private static Option<string>? Find(Command command, string name) =>
        (Option<string>?)command.Options.FirstOrDefault(option => option.Name == name);
}
