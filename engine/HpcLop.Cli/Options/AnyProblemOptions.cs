using System.CommandLine;
using HpcLop.Formats;

namespace HpcLop.Cli.Options;

/// <summary>
/// Reads a file for the commands that take every kind of problem, telling the kind from the options or the content.
/// </summary>
internal sealed class AnyProblemOptions
{
    private readonly TableOptions table;
    private readonly OrderingOptions ordering;
    private readonly QuboOptions qubo;
    private readonly bool needsSense;

    public AnyProblemOptions(Command command, bool needsSense = false)
    {
        this.needsSense = needsSense;
        Input = new InputOptions(command, "any format of solve, qubo or ilp");
        table = new TableOptions(command);
        ordering = new OrderingOptions(command, Input, table);
        qubo = new QuboOptions(command, Input, table);
    }

    private enum Kind
    {
        Ordering,
        Qubo,
        Program,
    }

    public InputOptions Input { get; }

    /// <summary>Returns an <see cref="OrderingInput"/>, a <see cref="QuboInput"/> or a <see cref="ProgramInput"/>.</summary>
    /// <param name="source">The file.</param>
    /// <param name="arguments">The command line.</param>
    /// <param name="hasVariables">What a solution says of its problem: true for `x`, false for `order`, otherwise null.</param>
    public object Read(InputSource source, Arguments arguments, bool? hasVariables = null)
    {
        Kind kind = KindOf(source, arguments, hasVariables);
        string? misplaced =
            (kind == Kind.Ordering ? null : ordering.FirstGiven(arguments))
            ?? (kind == Kind.Program ? table.FirstGiven(arguments) : null)
            ?? (kind != Kind.Qubo && arguments.Has(qubo.Problem) ? qubo.Problem.Name : null)
            ?? (kind == Kind.Ordering && arguments.Has(qubo.Spin) ? qubo.Spin.Name : null);
        return misplaced is not null
            ? throw new InputException($"{source.Name}: {misplaced} does not apply to this kind of problem")
            : kind switch
            {
                Kind.Ordering => OrderingFile.Read(source, ordering.Read(arguments)),
                Kind.Qubo => QuboFile.Read(source, qubo.Read(arguments) with { AnySense = !needsSense }),
                _ => ProgramFile.Read(source, new()
                {
                    Format = Input.Format(arguments),
                    Sense = Input.Sense(arguments),
                    Spin = arguments.Has(qubo.Spin),
                }),
            };
    }

    private Kind KindOf(InputSource source, Arguments arguments, bool? hasVariables)
    {
        if (Input.Format(arguments) is string format)
        {
            // Both kinds have a format called "matrix", and a QPLIB file may be a QUBO or a program.
            return hasVariables != true && OrderingFile.Formats.Contains(format) ? Kind.Ordering
                : format == "qplib" && ProgramFile.Recognizes(source) ? Kind.Program
                : QuboFile.IsFormat(format) ? Kind.Qubo
                : ProgramFile.FormatNames.Contains(format) ? Kind.Program
                : Kind.Ordering;
        }

        return hasVariables == false || ordering.FirstGiven(arguments) is not null
            || (hasVariables is null && table.FirstGiven(arguments) is not null)
            ? Kind.Ordering
            : ProgramFile.Recognizes(source) ? Kind.Program
            : hasVariables == true || arguments.Has(qubo.Problem) || arguments.Has(qubo.Spin) || QuboFile.Recognizes(source)
                ? Kind.Qubo
            : Kind.Ordering;
    }
}
