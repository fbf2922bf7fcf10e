using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HpcLop.Kernels;

namespace HpcLop.Ordering;

/// <summary>
/// Floating-point weights that are read in place. If all are whole, or decimals short enough for their type to hold, they are
/// exactly those. Otherwise the search rounds them, and a value is the sum of their binary values, added without loss.
/// </summary>
internal sealed class FloatWeights<T>(int count, RowSource<T> rows, bool transposed) : IOriginalWeights
    where T : unmanaged, INumber<T>
{
    private const int PartRows = 64;

    // The rounded weights add up to less than 2 to such a power. A bound allows half a unit for each pair, and that must be more
    // than a sum of doubles can be off by, so only a large matrix may have the finer units.
    private const int RoundedTotalBits = 50;
    private const int LargeRoundedTotalBits = 58;

    // Past this size, version 0.2 rounded the weights to 32 bits.
    private const int LargeCount = 2000;

    public int? FormerDecimals { get; private set; }

    public decimal this[int before, int after]
    {
        get
        {
            double weight = 0;
            Read(before, after, new Span<double>(ref weight));
            return Floats.Shortest(weight);
        }
    }

    /// <exception cref="InputException">A weight is not finite, or the sum could overflow.</exception>
    public Weights ToWeights()
    {
        (int Decimals, double Largest, double Total)[] parts = ForParts(Survey);
        int decimals = parts.Max(part => part.Decimals);
        double largest = parts.Max(part => part.Largest);
        double total = parts.Sum(part => part.Total);
        if (total > WeightScale.MaxTotal)
        {
            throw WeightScale.TooLarge();
        }

        bool isExact = Floats.IsTrusted<T>(decimals, largest) && total * Floats.PowerOfTen(decimals) <= WeightScale.MaxTotal / 2;
        if (isExact || decimals == 0)
        {
            return Weights.Of(ScaledBy(Floats.PowerOfTen(decimals)), new WeightScale(decimals, true));
        }

        double formerRoom = Math.Min(
            Math.ScaleB(1, RoundedTotalBits) / total, count > LargeCount ? int.MaxValue / 2 / largest : double.MaxValue);
        FormerDecimals = (int)Math.Clamp(Math.Floor(Math.Log10(formerRoom)), 0, Floats.MostDecimals);

        // A power of two scales without rounding, so the search's integers do not depend on the weights' exponent.
        int totalBits = count > LargeCount ? LargeRoundedTotalBits : RoundedTotalBits;
        int shift = Math.Min(totalBits - 1 - Math.ILogB(total), WeightScale.MostShift);
        return Weights.Of(ScaledBy(Math.ScaleB(1, shift)), WeightScale.Binary(shift), this);
    }

    public decimal Score(int[] places) => Total(ForParts((first, end) => SumForward(first, end, places)));

    public decimal SumOfBetter(int sign)
    {
        LosslessSum[] sums = new LosslessSum[PairTile.StripsOf(count)];
        new ParallelLoop().For(sums.Length, () =>
        {
            PairTile tile = new(Read, count);
            return strip =>
            {
                LosslessSum sum = sums[strip] = new();
                tile.Visit(strip, strip * PairTile.Rows, (row, first, forward, backward) =>
                {
                    int skipped = Math.Max(0, row - first);
                    AddBetter(sum, forward[skipped..], backward[skipped..], sign);
                });
            };
        });
        return Total(sums);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(int row, int first, Span<double> target)
    {
        ReadOnlySpan<T> source = rows(row).Slice(first, target.Length);
        if (typeof(T) == typeof(double))
        {
            MemoryMarshal.Cast<T, double>(source).CopyTo(target);
        }
        else
        {
            for (int index = 0; index < source.Length; index++)
            {
                target[index] = double.CreateTruncating(source[index]);
            }
        }

        GC.KeepAlive(this);
    }

    private static decimal Total(LosslessSum[] parts)
    {
        LosslessSum sum = new();
        foreach (LosslessSum part in parts)
        {
            sum.Add(part);
        }

        return sum.ToDecimal();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddBetter(LosslessSum sum, Span<double> forward, Span<double> backward, int sign)
    {
        for (int index = 0; index < forward.Length; index++)
        {
            forward[index] = double.MaxNative(sign * forward[index], sign * backward[index]);
        }

        backward.Fill(1);
        sum.AddProducts(forward, backward, sign);
    }

    private InputException NotFinite(int row, int column) => new(string.Create(
        CultureInfo.InvariantCulture,
        $"the weight at [{(transposed ? column : row)}, {(transposed ? row : column)}] is {rows(row)[column]}, "
        + $"which is not finite"));

    private TResult[] ForParts<TResult>(Func<int, int, TResult> job)
    {
        TResult[] results = new TResult[(count + PartRows - 1) / PartRows];
        new ParallelLoop().For(
            results.Length, part => results[part] = job(part * PartRows, Math.Min(count, (part + 1) * PartRows)));
        return results;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Decimals, double Largest, double Total) Survey(int first, int end)
    {
        int decimals = 0;
        double largest = 0;
        double total = 0;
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

                largest = double.MaxNative(largest, size);
                total += size;
                decimals = Floats.DecimalsOf<T>(size, decimals, largest);
            }
        }

        return (decimals, largest, total);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LosslessSum SumForward(int first, int end, int[] places)
    {
        LosslessSum sum = new();
        double[] cells = new double[count];
        double[] isAfter = new double[count];
        long one = BitConverter.DoubleToInt64Bits(1);
        for (int row = first; row < end; row++)
        {
            Read(row, 0, cells);
            cells[row] = 0;
            int place = places[row];
            for (int column = 0; column < isAfter.Length; column++)
            {
                isAfter[column] = BitConverter.Int64BitsToDouble(one & ((place - places[column]) >> 31));
            }

            sum.AddProducts(cells, isAfter, 1);
        }

        return sum;
    }

    private ComputedCells ScaledBy(double factor) => new(count, ((IOriginalWeights)this).ScaledBy(factor));
}
