using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HpcLop.Quadratic;

/// <summary>
/// What one pass over a QUBO's integer pairs adds up. If <see cref="Total"/> passes 2⁶¹, the sums may have wrapped.
/// </summary>
internal sealed class PairTotals(int count)
{
    private ulong divisor;

    /// <summary>For each variable, the sum of its positive pairs.</summary>
    public long[] Positive { get; private init; } = new long[count];

    /// <summary>For each variable, the sum of its negative pairs.</summary>
    public long[] Negative { get; private init; } = new long[count];

    /// <summary>The number of pairs that are not zero.</summary>
    public long Count { get; private set; }

    /// <summary>The greatest common divisor.</summary>
    public long Factor => (long)Math.Max(1, divisor);

    /// <summary>No pair is less, and it is at most zero.</summary>
    public long Least { get; set; }

    /// <summary>No pair is greater, and it is at least zero.</summary>
    public long Most { get; set; }

    /// <summary>The sum of the pairs' sizes.</summary>
    public double Total { get; private set; }

    public static PairTotals Measure(int count, PairSource pairs, int threads)
    {
        PairTotals[] parts = new PairTotals[threads];
        Shares.Run(threads, share =>
        {
            parts[share] = new(count);
            int[] columns = new int[count];
            long[] values = new long[count];
            for (int row = share; row < count; row += threads)
            {
                parts[share].AddTerms(row, columns, values.AsSpan(0, pairs.ReadTerms(row, columns, values)));
            }
        });
        return Merge(parts);
    }

    /// <summary>Adds the others to the first, and returns that.</summary>
    public static PairTotals Merge(PairTotals[] parts)
    {
        PairTotals all = parts[0];
        foreach (PairTotals part in parts.AsSpan(1))
        {
            for (int variable = 0; variable < all.Positive.Length; variable++)
            {
                all.Positive[variable] += part.Positive[variable];
                all.Negative[variable] += part.Negative[variable];
            }

            all.Least = Math.Min(all.Least, part.Least);
            all.Most = Math.Max(all.Most, part.Most);
            all.divisor = Gcd(all.divisor, part.divisor);
            all.Count += part.Count;
            all.Total += part.Total;
        }

        return all;
    }

    public static ulong Gcd(ulong first, ulong second)
    {
        while (first != 0)
        {
            (first, second) = (second % first, first);
        }

        return second;
    }

    /// <summary>The totals of the same pairs, each times a positive number.</summary>
    public PairTotals Times(long multiplier) => new(0)
    {
        Positive = Array.ConvertAll(Positive, sum => sum * multiplier),
        Negative = Array.ConvertAll(Negative, sum => sum * multiplier),
        divisor = (ulong)(Factor * multiplier),
        Count = Count,
        Least = Least * multiplier,
        Most = Most * multiplier,
        Total = Total * multiplier,
    };

    /// <summary>
    /// Totals for the pairs among some of the variables, without a pass over those. Each variable's two sums add up rightly, and
    /// all else is at least as large in size as the truth, which keeps every bound valid.
    /// </summary>
    /// <param name="kept">The variables.</param>
    /// <param name="netSums">For each of them, the sum of its pairs with the others.</param>
    public PairTotals Covering(int[] kept, long[] netSums)
    {
        PairTotals part = new(kept.Length) { divisor = divisor, Least = Least, Most = Most, Total = Total };
        part.Count = Math.Min(Count, (long)kept.Length * (kept.Length - 1) / 2);
        for (int index = 0; index < kept.Length; index++)
        {
            part.Positive[index] = Math.Min(Positive[kept[index]], netSums[index] - Negative[kept[index]]);
            part.Negative[index] = netSums[index] - part.Positive[index];
        }

        return part;
    }

    /// <summary>
    /// Adds whole vectors of a row's pairs from a column on. They have no common divisor, and lie within the range.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRun(int row, int first, ReadOnlySpan<long> pairs)
    {
        ReadOnlySpan<Vector<long>> values = MemoryMarshal.Cast<long, Vector<long>>(pairs);
        Span<Vector<long>> ups = MemoryMarshal.Cast<long, Vector<long>>(Positive.AsSpan(first))[..values.Length];
        Span<Vector<long>> downs = MemoryMarshal.Cast<long, Vector<long>>(Negative.AsSpan(first))[..values.Length];
        Vector<long> up = default, down = default, zeros = default;
        for (int index = 0; index < values.Length; index++)
        {
            Vector<long> value = values[index];
            Vector<long> below = Vector.Min(value, Vector<long>.Zero);
            Vector<long> above = value - below;
            ups[index] += above;
            downs[index] += below;
            up += above;
            down += below;
            zeros -= Vector.Equals(value, Vector<long>.Zero);
        }

        long positive = Vector.Sum(up);
        long negative = Vector.Sum(down);
        Positive[row] += positive;
        Negative[row] += negative;
        Total += positive - negative;
        Count += pairs.Length - Vector.Sum(zeros);
    }

    private void AddTerms(int row, ReadOnlySpan<int> columns, ReadOnlySpan<long> values)
    {
        long[] ups = Positive, downs = Negative;
        long up = 0, down = 0, least = Least, most = Most;
        ulong common = divisor;
        double total = 0;
        for (int term = 0; term < values.Length; term++)
        {
            long value = values[term];
            long below = value & (value >> 63);
            long above = value - below;
            ups[columns[term]] += above;
            downs[columns[term]] += below;
            up += above;
            down += below;
            least = Math.Min(least, value);
            most = Math.Max(most, value);
            total += Math.Abs((double)value);

            // A power of two, the usual divisor, is confirmed without dividing.
            ulong size = (ulong)(above - below);
            if (((size | common) & (common - 1)) != 0)
            {
                common = Gcd(common, size);
            }
        }

        ups[row] += up;
        downs[row] += down;
        Least = least;
        Most = most;
        divisor = common;
        Count += values.Length;
        Total += total;
    }
}
