using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using HpcLop.Kernels;

namespace HpcLop.Ordering;

/// <summary>
/// Floating-point weights that are read in place. If all are whole, or decimals short enough for their type to hold, they are
/// exactly those. Otherwise the search rounds them, and a value is the sum of their binary values, added without loss.
/// </summary>
internal sealed class FloatWeights<T>(int count, RowSource<T> rows, bool transposed) : IOriginalWeights
    where T : unmanaged, INumber<T>
{
    private const int MostDecimals = 22;
    private const int PartRows = 64;

    // Past this size the rounded weights keep to 32 bits, which halves the memory of the search.
    private const int LargeCount = 2000;
    private const double RoundedTotal = 1L << 50;

    private static int TrustedDigits => Unsafe.SizeOf<T>() switch { 8 => 15, 4 => 6, _ => 3 };

    public decimal this[int before, int after] => Shortest(Read(before, after));

    /// <exception cref="InputException">A weight is not finite, or the sum could overflow.</exception>
    public Weights ToWeights()
    {
        (int decimals, double largest, double total) = (0, 0, 0);
        foreach ((int Decimals, double Largest, double Total) part in ForParts(Survey))
        {
            (decimals, largest, total) = (Math.Max(decimals, part.Decimals), Math.Max(largest, part.Largest), total + part.Total);
        }

        if (total > WeightScale.MaxTotal)
        {
            throw WeightScale.TooLarge();
        }

        bool isExact = IsTrusted(decimals, largest) && total * Power(decimals) <= WeightScale.MaxTotal / 2;
        if (!isExact && decimals > 0)
        {
            double room = Math.Min(RoundedTotal / total, count > LargeCount ? int.MaxValue / 2 / largest : double.MaxValue);
            decimals = (int)Math.Clamp(Math.Floor(Math.Log10(room)), 0, MostDecimals);
            return Weights.Of(Scaled(decimals), new WeightScale(decimals, false), this);
        }

        return Weights.Of(Scaled(decimals), new WeightScale(decimals, true));
    }

    public decimal Score(int[] places)
    {
        (double high, double low) = (0, 0);
        foreach ((double High, double Low) part in ForParts((first, end) => SumForward(first, end, places)))
        {
            Add(ref high, ref low, part.High);
            low += part.Low;
        }

        double whole = Math.Truncate(high);
        return (long)whole + Shortest(high - whole + low);
    }

    private static bool IsTrusted(int decimals, double largest) =>
        decimals == 0 || (decimals <= MostDecimals && largest * Power(decimals) < Power(TrustedDigits));

    private static double Power(int decimals) => Math.Pow(10, decimals);

    private static decimal Shortest(double number) =>
        decimal.Parse(number.ToString("R", CultureInfo.InvariantCulture), NumberStyles.Float, CultureInfo.InvariantCulture);

    /// <summary>Knuth's two-sum: the low part collects what each addition rounds away.</summary>
    private static void Add(ref double high, ref double low, double term)
    {
        double sum = high + term;
        double taken = sum - high;
        (high, low) = (sum, low + (high - (sum - taken) + (term - taken)));
    }

    private InputException NotFinite(int row, int column) => new(string.Create(
        CultureInfo.InvariantCulture,
        $"the weight at [{(transposed ? column : row)}, {(transposed ? row : column)}] is {rows(row)[column]}, which is not finite"));

    private double Read(int row, int column)
    {
        double weight = double.CreateTruncating(rows(row)[column]);
        GC.KeepAlive(this);
        return weight;
    }

    private TResult[] ForParts<TResult>(Func<int, int, TResult> job)
    {
        TResult[] results = new TResult[(count + PartRows - 1) / PartRows];
        new ParallelLoop(Environment.ProcessorCount, () => false).For(
            results.Length, part => results[part] = job(part * PartRows, Math.Min(count, (part + 1) * PartRows)));
        return results;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Decimals, double Largest, double Total) Survey(int first, int end)
    {
        (int decimals, double power, double largest, double total) = (0, 1, 0, 0);
        for (int row = first; row < end; row++)
        {
            ReadOnlySpan<T> cells = rows(row);
            for (int column = 0; column < cells.Length; column++)
            {
                double size = column == row ? 0 : Math.Abs(double.CreateTruncating(cells[column]));
                if (!double.IsFinite(size))
                {
                    throw NotFinite(row, column);
                }

                (largest, total) = (double.MaxNative(largest, size), total + size);
                while (decimals <= MostDecimals
                    && T.CreateTruncating(Math.Round(size * power) / power) != T.CreateTruncating(size))
                {
                    // Once the digits are more than the type holds, more of them cannot help.
                    decimals = IsTrusted(decimals + 1, largest) ? decimals + 1 : MostDecimals + 1;
                    power *= 10;
                }
            }
        }

        return (decimals, largest, total);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double High, double Low) SumForward(int first, int end, int[] places)
    {
        (double high, double low) = (0, 0);
        for (int row = first; row < end; row++)
        {
            ReadOnlySpan<T> cells = rows(row);
            for (int column = 0, place = places[row]; column < cells.Length; column++)
            {
                long bits = BitConverter.DoubleToInt64Bits(double.CreateTruncating(cells[column]));
                Add(ref high, ref low, BitConverter.Int64BitsToDouble(bits & ((place - places[column]) >> 31)));
            }
        }

        return (high, low);
    }

    private ComputedCells Scaled(int decimals)
    {
        double power = Power(decimals);
        return new(count, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (row, first, target) =>
        {
            ReadOnlySpan<T> source = rows(row).Slice(first, target.Length);
            for (int index = 0; index < source.Length; index++)
            {
                target[index] = double.ConvertToIntegerNative<long>(Math.Round(double.CreateTruncating(source[index]) * power));
            }
        });
    }
}
