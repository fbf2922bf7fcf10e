using System.Runtime.CompilerServices;

namespace HpcLop.Formats;

/// <summary>Finds what a long number stood for before it went through a double: 0.30000000000000004 is 0.3.</summary>
internal static class Doubles
{
    private const int LongDigits = 12;

    // %.12g drops the zeros at the end, so that 10/21 has eleven digits.
    private const int FewestDigits = 9;

    // Some units in a double's last place; and what is left of them after a difference, as in 100.1 − 100.
    private const double Noise = 2e-15;
    private const double CancellationNoise = 1e-13;

    // A long number with a larger last place, such as a sum of money, is long by its size and means what it says.
    private const double LargestDoubt = 1e-8;

    private static ReadOnlySpan<double> Powers =>
    [
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21,
        1e22, 1e23, 1e24, 1e25, 1e26, 1e27, 1e28, 1e29,
    ];

    /// <summary>How far the number may be from what it stood for; 0 for a short or a whole one.</summary>
    public static double Error(decimal number) => Digits.Of(number).Error;

    /// <summary>Like <see cref="Error"/>, but 0 where the number is long by its size.</summary>
    public static double Doubt(decimal number) => Error(number) is double error and <= LargestDoubt ? error : 0;

    /// <summary>The short decimal that differs from the number only by a double's noise, or else the number.</summary>
    public static decimal Shorten(decimal number) => Digits.Of(number).Shortened(number);

    /// <summary>The decimal or simple fraction that the number stood for. Null for one like 0.707106781187.</summary>
    public static Fraction? Recover(decimal number)
    {
        Digits digits = Digits.Of(number);
        if (digits.Count == 0)
        {
            return new(number, 1);
        }

        decimal shortened = digits.Shortened(number);
        if (shortened.Scale <= 4 && shortened.Scale < digits.Scale)
        {
            // No simpler fraction is that close to so short a decimal.
            return new(shortened, 1);
        }

        double size = digits.Mantissa / Powers[digits.Scale];
        double chance = digits.Count >= LongDigits ? 1e-3 : 1e-5;
        long denominator = Denominator(size, digits.Error, chance);
        denominator = denominator == 0 && digits.Count > 15 ? Denominator(size, CancellationNoise * size, 1e-5) : denominator;
        if (denominator > 0 && (shortened == number || (double)denominator * denominator < Powers[shortened.Scale]))
        {
            return Fraction.Of(decimal.Round(number * denominator), denominator);
        }

        return shortened != number || digits.Count < LongDigits || digits.Error > LargestDoubt ? new(shortened, 1) : null;
    }

    /// <summary>
    /// The denominator of the simplest fraction within the error, from the continued fraction. It is 0 unless that is so
    /// simple that a random number would come as close to one only by this chance.
    /// </summary>
    private static long Denominator(double size, double error, double chance)
    {
        double most = Math.Min(Math.Sqrt(chance / (0.6 * error)), 1e9);
        (double before, double denominator, double rest) = (0, 1, size - Math.Floor(size));
        while (denominator <= most)
        {
            double numerator = size * denominator;
            if (Math.Abs(numerator - Math.Round(numerator)) <= error * denominator && numerator > 0.5)
            {
                return (long)denominator;
            }

            double whole = Math.Floor(1 / rest);
            (before, denominator, rest) = (denominator, (whole * denominator) + before, (1 / rest) - whole);
        }

        return 0;
    }

    /// <summary>A number's significant digits. The count is 0 for a short or a whole one.</summary>
    private readonly record struct Digits(double Mantissa, int Count, int Scale)
    {
        public double Error => Count == 0
            ? 0
            : Math.Max(0.51 / Powers[Math.Max(0, LongDigits - Count)], Noise * Mantissa) / Powers[Scale];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Digits Of(decimal number) => number.Scale == 0 ? default : OfFraction(number);

        public decimal Shortened(decimal number)
        {
            const double LargestChange = 1e-6;
            for (int kept = FewestDigits; kept <= LongDigits && Count >= 15; kept += LongDigits - FewestDigits)
            {
                int dropped = Count - kept;
                double head = Mantissa / Powers[dropped];
                double allowed = (kept == FewestDigits && Count > 15 ? CancellationNoise : Noise) * head;
                double change = Math.Abs(head - Math.Round(head));
                if (change <= allowed && dropped <= Scale && change <= LargestChange * Powers[Scale - dropped])
                {
                    (long digits, int scale) = ((long)Math.Round(head), Scale - dropped);
                    for (; scale > 0 && digits % 10 == 0; scale--)
                    {
                        digits /= 10;
                    }

                    return new((int)digits, (int)(digits >> 32), 0, decimal.IsNegative(number), (byte)scale);
                }
            }

            return number;
        }

        private static Digits OfFraction(decimal number)
        {
            Span<int> bits = stackalloc int[4];
            decimal.GetBits(number, bits);
            if (bits[2] != 0)
            {
                // Digits past the nineteenth say nothing of a double.
                return Of(decimal.Round(number, number.Scale - 1));
            }

            (ulong mantissa, int scale) = (((ulong)(uint)bits[1] << 32) | (uint)bits[0], number.Scale);
            while (scale > 0 && mantissa >= 100_000_000 && mantissa % 10 == 0)
            {
                (mantissa, scale) = (mantissa / 10, scale - 1);
            }

            int count = FewestDigits - 1;
            while (mantissa >= Powers[count])
            {
                count++;
            }

            return scale == 0 || count < FewestDigits ? default : new(mantissa, count, scale);
        }
    }
}
