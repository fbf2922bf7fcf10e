using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HpcLop;

/// <summary>How floating-point weights become decimals and integers.</summary>
internal static class Floats
{
    /// <summary>Up to here a power of ten is a double exactly.</summary>
    public const int MostDecimals = 22;

    // A decimal has at most this many places either way.
    private const int MostPlaces = 28;

    private static readonly double[] Powers =
        [.. Enumerable.Range(-MostPlaces, (2 * MostPlaces) + 1).Select(exponent => Math.Pow(10, exponent))];

    public static double PowerOfTen(int exponent) => Powers[exponent + MostPlaces];

    /// <summary>
    /// Whether a type tells all numbers with so many decimals apart, up to this size. Whole ones are taken as they are.
    /// </summary>
    public static bool IsTrusted<T>(int decimals, double largest)
    {
        int digits = Unsafe.SizeOf<T>() switch { 8 => 15, 4 => 6, _ => 3 };
        return decimals == 0 || (decimals <= MostDecimals && largest * PowerOfTen(decimals) < PowerOfTen(digits));
    }

    /// <summary>
    /// The fewest decimals, from those given up, of a number for which this one is the nearest of its type. It is past
    /// <see cref="MostDecimals"/> if they would be more than the type holds.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int DecimalsOf<T>(double number, int decimals, double largest)
        where T : INumber<T>
    {
        while (decimals <= MostDecimals
            && T.CreateTruncating(Math.Round(number * PowerOfTen(decimals)) / PowerOfTen(decimals)) != T.CreateTruncating(number))
        {
            decimals = IsTrusted<T>(decimals + 1, largest) ? decimals + 1 : MostDecimals + 1;
        }

        return decimals;
    }

    /// <summary>The shortest decimal that stands for a number. False if it is not finite, or too large.</summary>
    public static bool TryShortest<T>(T number, out decimal value)
        where T : INumber<T>
    {
        // Every type holds all whole numbers up to here.
        const double Small = 2048;
        if (T.IsInteger(number) && Math.Abs(double.CreateTruncating(number)) <= Small)
        {
            value = long.CreateTruncating(number);
            return true;
        }

        Span<char> text = stackalloc char[32];
        number.TryFormat(text, out int length, "R", CultureInfo.InvariantCulture);
        return decimal.TryParse(text[..length], NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    /// <summary>A whole double as it is, and any other as the shortest decimal that stands for it.</summary>
    public static decimal Shortest(double number) =>
        double.IsInteger(number) ? (decimal)(Int128)number
        : TryShortest(number, out decimal value) ? value
        : throw new OverflowException();

    /// <summary>Replaces each double by the long that is nearest to it times the power.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ScaleToIntegers(Span<double> numbers, double power)
    {
        Span<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(numbers);
        foreach (ref Vector<double> vector in vectors)
        {
            vector = Vector.AsVectorDouble(Vector.ConvertToInt64Native(Vector.Round(vector * power)));
        }

        foreach (ref double number in numbers[(vectors.Length * Vector<double>.Count)..])
        {
            number = BitConverter.Int64BitsToDouble(double.ConvertToIntegerNative<long>(Math.Round(number * power)));
        }
    }
}
