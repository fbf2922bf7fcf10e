namespace HpcLop;

/// <summary>How decimal weights map to the integers of the search: integer = weight × 10^Decimals.</summary>
/// <param name="Decimals">The power of ten, from 0 to 28.</param>
/// <param name="IsExact">False when some weight had to be rounded.</param>
internal readonly record struct WeightScale(int Decimals, bool IsExact)
{
    /// <summary>
    /// The most that a problem's absolute integer weights may add up to. It leaves room for differences of sums.
    /// </summary>
    public const long MaxTotal = 1L << 61;

    /// <summary>Past this, a decimal could not tell one integer's weight from the next.</summary>
    public const int MostShift = 80;

    // With so many more decimals than the scale resolves, a value is within a twentieth of a unit.
    private const int GuardDecimals = 2;

    public static WeightScale Integers => new(0, true);

    /// <summary>If set, integer = weight × 2^Shift instead, and <see cref="Decimals"/> is how many that resolves.</summary>
    public int? Shift { get; private init; }

    public decimal Factor => Shift switch
    {
        null => 1m / new decimal(1, 0, 0, false, (byte)Decimals),
        < 0 => 1m / (1L << -Shift.Value),
        _ => (decimal)(Int128.One << Shift.Value),
    };

    /// <summary>The scale of weights that are rounded to multiples of 2^−shift.</summary>
    public static WeightScale Binary(int shift) => new((int)Math.Max(0, shift * Math.Log10(2)), false) { Shift = shift };

    /// <summary>The fewest decimals that hold every weight exactly or, if those do not fit, the most that do.</summary>
    /// <exception cref="InputException">The weights are too large even as whole numbers.</exception>
    public static WeightScale Choose(ReadOnlySpan<decimal> weights, long maxTotal = MaxTotal)
    {
        int needed = 0;
        decimal total = 0;
        foreach (decimal weight in weights)
        {
            while (weight.Scale > needed && decimal.Round(weight, needed) != weight)
            {
                needed++;
            }

            total += Math.Min(Math.Abs(weight), maxTotal + 1m);
            if (total > maxTotal)
            {
                throw TooLarge(maxTotal);
            }
        }

        int decimals = 0;
        for (; decimals < needed && total * 10 <= maxTotal; decimals++)
        {
            total *= 10;
        }

        return new(decimals, decimals == needed);
    }

    public static InputException TooLarge(long maxTotal = MaxTotal) =>
        new($"the absolute weights add up to more than {maxTotal}, so sums could overflow; divide them by a common factor");

    /// <summary>Drops trailing zeros, so that 0.30 prints as 0.3.</summary>
    public static decimal Trim(decimal value)
    {
        while (value.Scale > 0 && decimal.Round(value, value.Scale - 1) is decimal shorter && shorter == value)
        {
            value = shorter;
        }

        return value;
    }

    public long ToInteger(decimal weight) => (long)decimal.Round(weight * Factor);

    public decimal ToDecimal(long scaled) => Trim(Shift is null
        ? scaled * new decimal(1, 0, 0, false, (byte)Decimals)
        : decimal.Round(scaled / Factor, Decimals + GuardDecimals));

    /// <summary>The least integer that stands for at least this value, clamped to the range of a long.</summary>
    public long Ceiling(decimal value)
    {
        decimal limit = ToDecimal(long.MaxValue);
        return (long)decimal.Ceiling(Math.Clamp(value, -limit, limit) * Factor);
    }
}
