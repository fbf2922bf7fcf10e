namespace HpcLop.Quadratic;

/// <summary>
/// How coefficients map to the search's integers: integer = coefficient × 10^Decimals, where Decimals may be negative.
/// </summary>
internal readonly record struct QuboScale(int Decimals)
{
    /// <summary>The most that the absolute coefficients may add up to, so that no sum overflows a decimal.</summary>
    public const double MaxOriginalTotal = 1e27;

    private readonly decimal unit = PowerOfTen(-Decimals);
    private readonly decimal factor = PowerOfTen(Decimals);

    public static InputException TooLarge() =>
        new("the absolute coefficients add up to more than 1e27, so sums could overflow; divide them by a common factor");

    /// <exception cref="InputException">The total is past <see cref="MaxOriginalTotal"/>.</exception>
    public static void CheckTotal(double total)
    {
        if (total > MaxOriginalTotal)
        {
            throw TooLarge();
        }
    }

    /// <summary>How many digits integers must lose for their total to fit 61 bits and the largest pair 32.</summary>
    public static int DigitsToDrop(double total, double largestPair)
    {
        int digits = 0;
        for (; total > 0.99 * WeightScale.MaxTotal || largestPair > int.MaxValue - 1; digits++)
        {
            (total, largestPair) = (total / 10, largestPair / 10);
        }

        return digits;
    }

    /// <summary>The fewest decimals, from <paramref name="atLeast"/> up, that hold the number.</summary>
    public static int DecimalsOf(decimal number, int atLeast)
    {
        while (number.Scale > atLeast && decimal.Round(number, atLeast) != number)
        {
            atLeast++;
        }

        return atLeast;
    }

    public long ToInteger(decimal coefficient, MidpointRounding rounding = MidpointRounding.ToEven) =>
        (long)decimal.Round(coefficient * factor, rounding);

    public decimal ToDecimal(long scaled) => Decimals == 0 ? scaled : WeightScale.Trim(scaled * unit);

    private static decimal PowerOfTen(int exponent)
    {
        decimal small = new(1, 0, 0, false, (byte)Math.Abs(exponent));
        return exponent <= 0 ? small : 1m / small;
    }
}
