using System.Runtime.CompilerServices;

namespace HpcLop.Kernels.Checks;

/// <summary>A random Q whose gains reach the very limit of a lane width, with a plain way to work them out.</summary>
internal sealed class RandomQ : IQSource
{
    private readonly int[][] entries;

    /// <param name="random">The source of the entries.</param>
    /// <param name="count">The number of variables.</param>
    /// <param name="entryBits">The entries' width.</param>
    /// <param name="laneBits">The gains' width.</param>
    /// <param name="pairScale">What the entries are multiplied by.</param>
    /// <param name="degree">About how many entries a row has. The fewer they are, the larger they can be.</param>
    public RandomQ(Random random, int count, int entryBits, int laneBits, long pairScale, int degree)
        : this(random, count, entryBits, laneBits, pairScale,
            Scattered(random, count, entryBits, LimitFor(count, laneBits) / pairScale, degree))
    {
    }

    private RandomQ(Random random, int count, int entryBits, int laneBits, long pairScale, Func<int, int, int> nextEntry)
    {
        (Count, EntryBits, LaneBits, PairScale) = (count, entryBits, laneBits, pairScale);
        long limit = LimitFor(count, laneBits);
        long budget = limit / pairScale;
        long[] spent = new long[count];
        entries = [.. spent.Select(_ => new int[count])];
        for (int row = 0; row < count; row++)
        {
            for (int column = 0; column < row; column++)
            {
                int entry = nextEntry(row, column);
                long size = Math.Abs(entry);
                if (size > 0 && Math.Max(spent[row], spent[column]) + size <= budget)
                {
                    entries[row][column] = entries[column][row] = entry;
                    (spent[row], spent[column], PairCount) = (spent[row] + size, spent[column] + size, PairCount + 1);
                }
            }
        }

        bool extreme = random.Next(2) == 0;
        Linear = new long[count];
        for (int row = 0; extreme && row < count; row++)
        {
            long sign = (2 * random.Next(2)) - 1;
            Linear[row] = sign * (limit - (pairScale * entries[row].Sum(entry => Math.Max(0, sign * entry))));
        }
    }

    public int Count { get; }

    public long PairCount { get; }

    public int EntryBits { get; }

    public int LaneBits { get; }

    public int MaxTerms => Count;

    public long PairScale { get; }

    public long[] Linear { get; }

    /// <summary>A Q of <see cref="GroupedEntries"/>, with about the largest scale that its rows allow.</summary>
    public static RandomQ Grouped(Random random, int count, int laneBits)
    {
        long pairScale = LimitFor(count, laneBits) / (long)(5 * Math.Sqrt(count));
        return new(random, count, 2, laneBits, pairScale, new GroupedEntries(random, count).Next);
    }

    public int ReadUpperTerms(int row, Span<int> columns, Span<long> values) => Read(row, row + 1, Count, columns, values);

    public int ReadLowerTerms(int row, Span<int> columns, Span<long> values) => Read(row, 0, row, columns, values);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Gain(int[] x, int variable)
    {
        int[] row = entries[variable];
        long sum = 0;
        for (int other = 0; other < row.Length; other++)
        {
            sum += x[other] * row[other];
        }

        return (1 - (2 * x[variable])) * (Linear[variable] + (PairScale * sum));
    }

    private static long LimitFor(int count, int laneBits) => Math.Min(FlipState.GainLimit(laneBits), (1L << 61) / count);

    private static Func<int, int, int> Scattered(Random random, int count, int entryBits, long budget, int degree)
    {
        long largest = random.Next(4) == 0 ? 1 : Math.Clamp(budget / degree, 1, Lane.MaxValue(entryBits));
        int chances = (int)Math.Min(degree, budget / largest);
        return (_, _) =>
        {
            long size = random.Next(count) >= chances ? 0 : random.Next(4) == 0 ? largest : random.NextInt64(largest + 1);
            return size == 0 ? 0 : (int)size * ((2 * random.Next(2)) - 1);
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Read(int row, int from, int to, Span<int> columns, Span<long> values)
    {
        int terms = 0;
        for (int column = from; column < to; column++)
        {
            if (entries[row][column] != 0)
            {
                (columns[terms], values[terms++]) = (column, entries[row][column]);
            }
        }

        return terms;
    }
}
