using HpcLop.Formats.Quadratic;
using HpcLop.Generators;

namespace HpcLop.Formats;

/// <summary>
/// Streams a QUBO in MQLib's format: maximise xᵀQx. A line off the diagonal counts twice, so it holds half a pair.
/// </summary>
public static class MqlibWriter
{
    /// <summary>The comment that lets our reader do without --format.</summary>
    internal const string FormatMark = "# format: mqlib";

    internal const string ConstantMark = "# constant: ";

    /// <summary>A problem that minimises is negated, and a comment says so.</summary>
    public static void Write(Qubo problem, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(problem);
        int sign = problem.Sense == Sense.Maximize ? 1 : -1;
        EntryWriter writer = Begin(stream, problem.Constant);
        writer.Line(sign > 0 ? "# objective = constant + x'Qx" : "# objective = constant - x'Qx (the original is minimised)");
        writer.Line($"{problem.Count} {problem.OriginalTerms().LongCount()}");
        foreach ((int i, int j, decimal value) in problem.OriginalTerms())
        {
            writer.Entry(i, j, sign * (i == j ? value : value / 2));
        }

        writer.Flush();
    }

    /// <summary>Writes one of Palubeckis's standard instances, from "p3000.1" to "p7000.3".</summary>
    /// <exception cref="InputException">No instance has the name.</exception>
    public static void WritePalubeckis(string name, Stream stream) => Write(PalubeckisGenerator.Named(name), stream);

    internal static void Write(PalubeckisGenerator instance, Stream stream)
    {
        EntryWriter writer = Begin(stream, null);
        writer.Line($"# Palubeckis {instance.Name}: density {instance.Density}%, seed {instance.Seed}");
        writer.Line($"{instance.Count} {instance.CountEntries()}");
        instance.ForEachEntry((i, j, entry) => writer.Entry(i, j, entry));
        writer.Flush();
    }

    /// <summary>Writes the recast, with a variable for each pair of items, without holding it in memory.</summary>
    /// <param name="problem">The ordering problem. If it minimises, its weights are negated.</param>
    /// <param name="penalty">The cost of a 3-cycle; by default, one with which every local optimum is an order.</param>
    /// <param name="stream">Where to write.</param>
    /// <exception cref="InputException">The penalty or the number of items is out of range.</exception>
    public static void Write(LinearOrdering problem, decimal? penalty, Stream stream)
    {
        ArgumentNullException.ThrowIfNull(problem);
        int n = problem.Count;
        long variables = n * (n - 1L) / 2;
        if (variables < 1 || variables > Qubo.MaxVariables)
        {
            throw new InputException($"{n} items make {variables} variables, but a QUBO has from 1 to {Qubo.MaxVariables}");
        }

        decimal p = penalty ?? SufficientPenalty(problem);
        if (p <= 0 || p > 4m * WeightScale.MaxTotal)
        {
            throw new InputException($"the penalty is {EntryWriter.Text(p)}, but it must be above 0 and at most 2^63");
        }

        (decimal constant, long entries) = (0, n * (n - 1L) * (n - 2) / 2);
        for (int i = 0; i < n; i++)
        {
            for (int j = i + 1; j < n; j++)
            {
                constant += problem.Sign * problem[j, i];
                entries += Diagonal(problem, p, i, j) != 0 ? 1 : 0;
            }
        }

        EntryWriter writer = Begin(stream, constant);
        writer.Line("# objective = constant + x'Qx");
        writer.Line($"# penalty: {EntryWriter.Text(p)}");
        writer.Line(
            "# The variables are the pairs of items (1,2), (1,3), ..., (2,3), ...; 1 means that the first comes earlier.");
        writer.Line($"{variables} {entries}");
        WriteRecast(writer, problem, p);
        writer.Flush();
    }

    private static EntryWriter Begin(Stream stream, decimal? constant)
    {
        EntryWriter writer = new(stream);
        writer.Line(FormatMark);
        if (constant is decimal value)
        {
            writer.Line(ConstantMark + EntryWriter.Text(value));
        }

        return writer;
    }

    // Above every margin, and an even number of units, so that its halves need no further digit.
    private static decimal SufficientPenalty(LinearOrdering problem)
    {
        long largest = 0;
        for (int i = 0; i < problem.Count; i++)
        {
            for (int j = 0; j < i; j++)
            {
                largest = Math.Max(largest, Math.Abs(problem.Margin(i, j)));
            }
        }

        return problem.Scale.ToDecimal((largest + (problem.IsRounded ? 3 : 2)) & ~1L);
    }

    private static decimal Diagonal(LinearOrdering problem, decimal p, int i, int j) =>
        (problem.Sign * (problem[i, j] - problem[j, i])) - (p * (j - i - 1));

    // Two pairs that share their first or their second item cost +P together, and two that form a chain −P.
    private static void WriteRecast(EntryWriter writer, LinearOrdering problem, decimal p)
    {
        int n = problem.Count;
        (byte[] plus, byte[] minus) = (EntryWriter.Format(p / 2), EntryWriter.Format(-p / 2));
        for (int i = 0; i < n; i++)
        {
            for (int j = i + 1; j < n; j++)
            {
                int variable = Variable(i, j);
                if (Diagonal(problem, p, i, j) is decimal diagonal and not 0)
                {
                    writer.Entry(variable, variable, diagonal);
                }

                for (int k = j + 1; k < n; k++)
                {
                    writer.Entry(variable, Variable(i, k), plus);
                }

                for (int k = i + 1; k < j; k++)
                {
                    writer.Entry(variable, Variable(k, j), plus);
                }

                for (int k = j + 1; k < n; k++)
                {
                    writer.Entry(variable, Variable(j, k), minus);
                }
            }
        }

        int Variable(int first, int second) => (first * ((2 * n) - first - 1) / 2) + second - first - 1;
    }
}
