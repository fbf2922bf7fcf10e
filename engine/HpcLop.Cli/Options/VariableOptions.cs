using System.CommandLine;
using System.CommandLine.Parsing;
using HpcLop.Cli.Commands;
using HpcLop.Cli.Printing;
using HpcLop.Formats;

namespace HpcLop.Cli.Options;

/// <summary>The options that <c>qubo</c> and <c>ilp</c> share: fixed variables, and the runners-up.</summary>
internal sealed class VariableOptions
{
    private readonly Option<string> top;
    private readonly Option<string[]> fix = new("--fix")
    {
        HelpName = "NAME=VALUE",
        Description = "Hold a variable at a value. It may be repeated, or name a file with one such to a line.",
        Arity = ArgumentArity.OneOrMore,
    };

    public VariableOptions(Command command)
    {
        top = command.AddValue("--top", "K", "Also give up to K distinct best solutions.");
        command.Options.Add(fix);
    }

    /// <summary>The number of solutions that are asked for, or 0.</summary>
    public int Wanted(Arguments arguments) => (int)(arguments.Whole(top, 1, BestSolutions.MaxCount) ?? 0);

    /// <summary>The values that variables are held at, by their numbers from 0.</summary>
    public Dictionary<int, int> Fixed(Arguments arguments, SearchJob job, int count, IReadOnlyList<string>? names)
    {
        Dictionary<int, int> held = [];
        foreach (Token given in arguments.Tokens(fix))
        {
            if (given.Value is "" or "-")
            {
                throw new InputException("--fix takes NAME=VALUE, or the name of a file of such");
            }

            using MemoryStream text = new(System.Text.Encoding.UTF8.GetBytes(given.Value));
            bool isFile = !given.Value.Contains('=') || File.Exists(given.Value);
            InputSource source = isFile ? job.Context.Open(given.Value) : InputSource.Open(text, "--fix");
            foreach ((int variable, int value) in SolutionFile.ReadFixed(source, count, names))
            {
                held[variable] = held.GetValueOrDefault(variable, value) == value ? value : throw new InputException(
                    $"--fix gives {names?[variable] ?? Figures.Whole(variable + 1)} two different values");
            }
        }

        return held;
    }
}
