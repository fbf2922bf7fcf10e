namespace HpcLop.Programs;

/// <summary>The power of ten that turns the coefficients of a sum into integers: integer = coefficient × Factor.</summary>
/// <param name="Factor">The power of ten.</param>
/// <param name="Error">The most by which the integer sum can differ from the true one × Factor; 0 if nothing is rounded.</param>
internal readonly record struct TermScale(decimal Factor, long Error)
{
    /// <summary>No integer sum passes this, so differences of sums fit a long.</summary>
    public const long MaxSum = 1L << 60;

    public bool IsExact => Error == 0;

    public static TermScale Choose(
        ReadOnlySpan<Term> terms, ReadOnlySpan<ProgramVariable> variables, ReadOnlySpan<Product> products = default)
    {
        int decimals = 0;
        double total = 0;
        long magnitudes = 0;
        foreach ((int variable, decimal coefficient) in terms)
        {
            Count(coefficient, Math.Max(1, variables[variable].Magnitude));
        }

        foreach (Product product in products)
        {
            Count(product.Cost, product.Magnitude(variables));
        }

        decimal factor = 1;
        for (; decimals > 0 && total * 10 <= MaxSum / 2; decimals--, total *= 10)
        {
            factor *= 10;
        }

        for (; total > MaxSum / 2; decimals++, total /= 10)
        {
            factor /= 10;
        }

        return new(factor, decimals == 0 ? 0 : (magnitudes + 1) / 2);

        void Count(decimal coefficient, long magnitude)
        {
            while (coefficient.Scale > decimals && decimal.Round(coefficient, decimals) != coefficient)
            {
                decimals++;
            }

            total += Math.Abs((double)coefficient) * magnitude;
            magnitudes += magnitude;
        }
    }

    public long ToInteger(decimal coefficient) => (long)decimal.Round(coefficient * Factor);

    /// <summary>The greatest integer sum that a true sum of at most this value can have, clamped just past all sums.</summary>
    public long AtMost(decimal value) =>
        Math.Abs((double)value) * (double)Factor > MaxSum
            ? Math.Sign(value) * MaxSum
            : (long)decimal.Floor(value * Factor) + Error;
}
