using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using HpcLop.Kernels;

namespace HpcLop.Ordering;

/// <summary>Turns a list of arcs into a sparse problem's weights. Repeats add up, and loops and zeros are left out.</summary>
internal static class ArcWeights
{
    /// <summary>Each arc is held at both its ends while it is searched, and those entries must fit one array.</summary>
    public const int MaxArcs = 1_000_000_000;

    private const int BytesPerArc = 20;

    /// <summary>Copies a caller's arcs, reading a floating-point weight as the shortest decimal that stands for it.</summary>
    /// <exception cref="InputException">An end is out of range, a weight is not finite, or the sum could overflow.</exception>
    public static Weights Copy<T>(int count, IEnumerable<(int From, int To, T Weight)> arcs)
        where T : INumber<T>
    {
        bool isWhole = T.IsZero(T.One / (T.One + T.One));
        List<(int From, int To)> ends = [];
        (List<long> whole, List<decimal> fractions) = ([], []);
        foreach ((int from, int to, T weight) in arcs)
        {
            if ((uint)from >= (uint)count || (uint)to >= (uint)count)
            {
                throw new InputException($"arc {ends.Count} goes from {from} to {to}, but the items are 0 to {count - 1}");
            }

            CheckCount(ends.Count + 1L);
            ends.Add((from, to));
            if (isWhole)
            {
                whole.Add(long.CreateSaturating(weight));
            }
            else
            {
                fractions.Add(from == to ? 0 : weight is decimal exact ? exact : Shortest(weight, from, to));
            }
        }

        return isWhole
            ? FromScaled(count, CollectionsMarshal.AsSpan(ends), CollectionsMarshal.AsSpan(whole), 0)
            : FromDecimals(count, CollectionsMarshal.AsSpan(ends), CollectionsMarshal.AsSpan(fractions));
    }

    /// <summary>Copies arcs whose weights are given × 10^decimals.</summary>
    /// <exception cref="InputException">The sum could overflow.</exception>
    public static Weights FromScaled(int count, ReadOnlySpan<(int From, int To)> ends, ReadOnlySpan<long> scaled, int decimals)
    {
        WeightScale scale = new(decimals, true);
        long total = 0;
        for (int arc = 0; arc < ends.Length; arc++)
        {
            total += Math.Abs(Math.Clamp(scaled[arc], -WeightScale.MaxTotal - 1, WeightScale.MaxTotal + 1));
            if (total > WeightScale.MaxTotal)
            {
                return FromDecimals(count, ends, Array.ConvertAll(scaled.ToArray(), scale.ToDecimal));
            }
        }

        (int[] starts, int[] heads, long[] sums) = Merge(count, ends, scaled);
        return Survey(new(starts, heads, sums), scale, null);
    }

    /// <exception cref="InputException">The sum could overflow.</exception>
    public static Weights FromDecimals(int count, ReadOnlySpan<(int From, int To)> ends, ReadOnlySpan<decimal> given)
    {
        for (int arc = 0; arc < ends.Length; arc++)
        {
            if (Math.Abs(given[arc]) > WeightScale.MaxTotal && ends[arc].From != ends[arc].To)
            {
                throw WeightScale.TooLarge();
            }
        }

        (int[] starts, int[] heads, decimal[] sums) = Merge(count, ends, given);
        WeightScale scale = WeightScale.Choose(sums);
        ArcCells cells = new(starts, heads, Array.ConvertAll(sums, scale.ToInteger));
        return Survey(cells, scale, scale.IsExact ? null : new DecimalArcs(cells, sums));
    }

    /// <summary>The same weights as arcs, or null if more than so many cells are filled.</summary>
    public static Weights? Thin(Weights dense, long mostArcs, Func<bool> shouldStop)
    {
        int count = dense.Cells.Count;
        (int[] starts, long[] row) = (new int[count + 1], new long[count]);
        (List<int> heads, List<long> weights) = ([], []);
        for (int from = 0; from < count; from++)
        {
            dense.Cells.Read(from, 0, row);
            row[from] = 0;
            for (int to = 0; to < count; to++)
            {
                if (row[to] != 0)
                {
                    heads.Add(to);
                    weights.Add(row[to]);
                }
            }

            // A few rows tell a full matrix, which must not pay for this look.
            starts[from + 1] = heads.Count;
            if (heads.Count > Math.Min(mostArcs, (4.0 * count) + (4.0 * mostArcs * from / count)) || shouldStop())
            {
                return null;
            }
        }

        return dense with { Cells = new ArcCells(starts, [.. heads], [.. weights]) };
    }

    /// <exception cref="InputException">There are too many arcs.</exception>
    public static void CheckCount(long arcs)
    {
        if (arcs > MaxArcs)
        {
            throw new InputException($"there are more than {MaxArcs} arcs, which is the limit");
        }
    }

    private static decimal Shortest<T>(T weight, int from, int to)
        where T : INumber<T>
    {
        string text = weight.ToString(null, CultureInfo.InvariantCulture);
        return decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value) ? value
            : throw new InputException($"the weight from {from} to {to} is {text}, which is not finite or too large");
    }

    private static (int[] Starts, int[] Heads, T[] Sums) Merge<T>(
        int count, ReadOnlySpan<(int From, int To)> ends, ReadOnlySpan<T> weights)
        where T : struct, INumber<T>
    {
        MemoryBudget.Require(
            ((double)BytesPerArc * ends.Length) + (4.0 * count), $"a list of {ends.Length} arcs", "use a machine with more");
        int[] starts = new int[count + 1];
        foreach ((int from, _) in ends)
        {
            starts[from]++;
        }

        for (int item = 1; item <= count; item++)
        {
            starts[item] += starts[item - 1];
        }

        // An entry is the head above the arc's number, so sorting a row brings its repeats together in their given order.
        long[] entries = new long[ends.Length];
        for (int arc = ends.Length - 1; arc >= 0; arc--)
        {
            entries[--starts[ends[arc].From]] = ((long)ends[arc].To << 32) | (uint)arc;
        }

        (int[] heads, T[] sums, int kept) = (new int[ends.Length], new T[ends.Length], 0);
        for (int from = 0; from < count; from++)
        {
            Span<long> row = entries.AsSpan(starts[from]..starts[from + 1]);
            row.Sort();
            starts[from] = kept;
            for (int index = 0; index < row.Length;)
            {
                (int to, T sum) = ((int)(row[index] >> 32), T.Zero);
                for (; index < row.Length && row[index] >> 32 == to; index++)
                {
                    sum += to == from ? T.Zero : weights[(int)row[index]];
                }

                if (!T.IsZero(sum))
                {
                    (heads[kept], sums[kept++]) = (to, sum);
                }
            }
        }

        starts[count] = kept;
        if (kept < heads.Length / 4 * 3)
        {
            Array.Resize(ref heads, kept);
            Array.Resize(ref sums, kept);
        }

        return (starts, heads, sums);
    }

    public static Weights Survey(ArcCells cells, WeightScale scale, IOriginalWeights? originals)
    {
        CellTotals totals = default;
        foreach (long weight in cells.Weights)
        {
            totals = totals.With(weight);
        }

        return new(cells, totals, scale, originals);
    }

    private sealed class DecimalArcs(ArcCells cells, decimal[] weights) : IOriginalWeights
    {
        public decimal this[int before, int after] => cells.Find(before, after) is int arc and >= 0 ? weights[arc] : 0;

        public decimal Score(int[] places)
        {
            decimal sum = 0;
            for (int from = 0; from < cells.Count; from++)
            {
                for (int arc = cells.Starts[from]; arc < cells.Starts[from + 1]; arc++)
                {
                    sum += places[from] < places[cells.Heads[arc]] ? weights[arc] : 0;
                }
            }

            return sum;
        }

        public decimal SumOfBetter(int sign)
        {
            decimal sum = 0;
            for (int from = 0; from < cells.Count; from++)
            {
                for (int arc = cells.Starts[from]; arc < cells.Starts[from + 1]; arc++)
                {
                    int back = cells.Find(cells.Heads[arc], from);
                    sum += back < arc ? Math.Max(sign * weights[arc], back < 0 ? 0 : sign * weights[back]) : 0;
                }
            }

            return sign * sum;
        }
    }
}
