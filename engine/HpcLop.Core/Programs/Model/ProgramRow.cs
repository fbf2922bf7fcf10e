using System.Numerics;

namespace HpcLop.Programs;

/// <summary>Lower ≤ Σ terms ≤ Upper, where a null side is open. The terms are non-zero, distinct and sorted.</summary>
internal sealed record ProgramRow(string Name, Term[] Terms, decimal? Lower, decimal? Upper)
{
    private const int MostDecimals = 28;

    /// <summary>What the row as the user wrote it was multiplied by, to clear fractions.</summary>
    public decimal Divisor { get; init; } = 1;

    /// <summary>What the sum and the sides are short of the user's, because spins were rewritten as 0-1 variables.</summary>
    public decimal Offset { get; init; }

    /// <summary>While a file is read: how far the row may be off, because its numbers were written from doubles.</summary>
    public double Doubt { get; init; }

    /// <summary>Sorts the terms in place, adds up those of one variable, and drops zeros.</summary>
    public static ProgramRow Create(string name, Span<Term> terms, decimal? lower, decimal? upper)
    {
        terms.Sort(static (first, second) => first.Variable.CompareTo(second.Variable));
        int kept = 0;
        for (int next = 0; next < terms.Length;)
        {
            int variable = terms[next].Variable;
            decimal sum = 0;
            for (; next < terms.Length && terms[next].Variable == variable; next++)
            {
                sum += terms[next].Coefficient;
            }

            if (sum != 0)
            {
                terms[kept++] = new(variable, sum);
            }
        }

        return new(name, terms[..kept].ToArray(), lower, upper);
    }

    public decimal Activity(ReadOnlySpan<int> x)
    {
        decimal sum = 0;
        foreach (Term term in Terms)
        {
            sum += x[term.Variable] == 0 ? 0 : term.Coefficient * x[term.Variable];
        }

        return sum;
    }

    /// <summary>Whether the row holds, with no tolerance and no rounding.</summary>
    public bool Holds(ReadOnlySpan<int> x)
    {
        decimal sum = 0;
        foreach (Term term in Terms)
        {
            if (x[term.Variable] == 0)
            {
                continue;
            }

            decimal product = term.Coefficient * x[term.Variable];
            int scale = Math.Max(sum.Scale, term.Coefficient.Scale);
            sum += product;

            // A decimal gives up places only when it runs out of digits, and then it has rounded.
            if (sum.Scale < scale || product.Scale < term.Coefficient.Scale)
            {
                return HoldsInWideArithmetic(x);
            }
        }

        return !(sum < Lower) && !(sum > Upper);
    }

    private static BigInteger Widen(decimal value)
    {
        decimal whole = decimal.Truncate(value);
        return (new BigInteger(whole) * BigInteger.Pow(10, MostDecimals)) + new BigInteger((value - whole) * 1e28m);
    }

    private bool HoldsInWideArithmetic(ReadOnlySpan<int> x)
    {
        BigInteger sum = 0;
        foreach (Term term in Terms)
        {
            sum += Widen(term.Coefficient) * x[term.Variable];
        }

        return (Lower is not decimal lower || sum >= Widen(lower)) && (Upper is not decimal upper || sum <= Widen(upper));
    }
}
