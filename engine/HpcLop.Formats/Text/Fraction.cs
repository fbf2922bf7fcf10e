using HpcLop.Quadratic;

namespace HpcLop.Formats;

/// <summary>A decimal over a whole number that has no factor 2 or 5.</summary>
internal readonly record struct Fraction(decimal Numerator, long Denominator)
{
    /// <summary>The largest common denominator that is worked with.</summary>
    public const long MostDenominator = 1_000_000_000_000;

    public decimal Value => Denominator == 1 ? Numerator : Numerator / Denominator;

    public static Fraction Of(decimal numerator, long denominator)
    {
        while (denominator % 2 == 0 || denominator % 5 == 0)
        {
            int factor = denominator % 2 == 0 ? 2 : 5;
            (numerator, denominator) = (numerator / factor, denominator / factor);
        }

        return new(numerator, denominator);
    }

    /// <summary>The least multiple of a common denominator that serves this fraction too; 0 once too large.</summary>
    public long Join(long common)
    {
        if (Denominator == 1)
        {
            return common;
        }

        long factor = Denominator / (long)PairTotals.Gcd((ulong)common, (ulong)Denominator);
        return common <= MostDenominator / factor ? common * factor : 0;
    }

    /// <summary>The numerator over a common denominator.</summary>
    public decimal Over(long common) => common == Denominator ? Numerator : Numerator * (common / Denominator);
}
