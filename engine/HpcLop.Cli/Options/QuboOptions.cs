using System.CommandLine;
using HpcLop.Formats;

namespace HpcLop.Cli.Options;

/// <summary>The options that settle how a QUBO is read.</summary>
internal sealed class QuboOptions(Command command, InputOptions input, TableOptions table)
{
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
        Sheet = table.Read(arguments).Sheet,
        DecimalMark = table.Read(arguments).DecimalMark,
        Table = table.Read(arguments),
    };
}
