namespace HpcLop.Programs;

/// <summary>
/// A row in coprime integers, without its fixed variables. A rounded row is widened by its error, so it cuts off no feasible
/// point, and only <see cref="Source"/> can accept one.
/// </summary>
internal sealed class ScaledRow
{
    public ScaledRow(ProgramRow source, ReadOnlySpan<ProgramVariable> variables)
    {
        TermScale scale = TermScale.Choose(source.Terms, variables);
        int[] indexes = new int[source.Terms.Length];
        long[] coefficients = new long[source.Terms.Length];
        int count = 0;
        long fixedSum = 0;
        long divisor = 0;
        foreach (Term term in source.Terms)
        {
            long coefficient = scale.ToInteger(term.Coefficient);
            if (variables[term.Variable].Range == 0)
            {
                fixedSum += coefficient * variables[term.Variable].Lower;
            }
            else if (coefficient != 0)
            {
                (indexes[count], coefficients[count++]) = (term.Variable, coefficient);
                divisor = Gcd(divisor, Math.Abs(coefficient));
            }
        }

        Array.Resize(ref indexes, count);
        Array.Resize(ref coefficients, count);
        divisor = Math.Max(1, divisor);
        for (int term = 0; term < count; term++)
        {
            long coefficient = coefficients[term] /= divisor;
            long atLower = coefficient * variables[indexes[term]].Lower;
            long atUpper = coefficient * variables[indexes[term]].Upper;
            Least += Math.Min(atLower, atUpper);
            Most += Math.Max(atLower, atUpper);
        }

        (Source, IsExact, Variables, Coefficients) = (source, scale.IsExact, indexes, coefficients);
        Lower = source.Lower is decimal lower
            ? Math.Clamp(-FloorDivide(scale.AtMost(-lower) + fixedSum, divisor), Least, Most + 1)
            : Least;
        Upper = source.Upper is decimal upper
            ? Math.Clamp(FloorDivide(scale.AtMost(upper) - fixedSum, divisor), Least - 1, Most)
            : Most;
    }

    public ProgramRow Source { get; }

    public bool IsExact { get; }

    public int[] Variables { get; }

    public long[] Coefficients { get; }

    /// <summary>The least activity within the variables' bounds.</summary>
    public long Least { get; }

    /// <summary>The greatest activity within the variables' bounds.</summary>
    public long Most { get; }

    /// <summary>The least allowed activity; <see cref="Least"/> if this side cannot be broken.</summary>
    public long Lower { get; }

    /// <summary>The greatest allowed activity; <see cref="Most"/> if this side cannot be broken.</summary>
    public long Upper { get; }

    public long Activity(ReadOnlySpan<int> x)
    {
        long activity = 0;
        for (int term = 0; term < Variables.Length; term++)
        {
            activity += Coefficients[term] * x[Variables[term]];
        }

        return activity;
    }

    public bool Holds(ReadOnlySpan<int> x) =>
        Activity(x) is long activity && activity >= Lower && activity <= Upper && (IsExact || Source.Holds(x));

    private static long Gcd(long first, long second)
    {
        while (second != 0)
        {
            (first, second) = (second, first % second);
        }

        return first;
    }

    private static long FloorDivide(long number, long divisor) => (number / divisor) - (number % divisor < 0 ? 1 : 0);
}
