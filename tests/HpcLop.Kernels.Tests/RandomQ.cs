namespace HpcLop.Kernels.Tests;

/// <summary>A random Q whose gains reach the very limit of a lane width, with a plain way to work them out.</summary>
internal sealed class RandomQ : IQSource
{
    private readonly long[,] entries;

    public RandomQ(Random random, int count, int entryBits, int laneBits)
    {
        (Count, EntryBits) = (count, entryBits);
        long limit = Math.Min(FlipState.GainLimit(laneBits), (1L << 61) / count);
        long largest = random.Next(3) == 0 ? 1 : Math.Clamp(limit / count, 1, Lane.MaxValue(entryBits));
        long largestScale = Math.Max(1, limit / count / largest);
        PairScale = random.Next(3) switch { 0 => 1, 1 => Math.Min(largestScale, byte.MaxValue), _ => largestScale };
        entries = new long[count, count];
        Linear = new long[count];
        for (int row = 0; row < count; row++)
        {
            for (int column = 0; column < row; column++)
            {
                long entry = random.Next(4) == 0 ? largest * ((2 * random.Next(2)) - 1) : random.NextInt64(-largest, largest + 1);
                entries[row, column] = entries[column, row] = entry;
                PairCount += entry == 0 ? 0 : 1;
            }
        }

        bool extreme = random.Next(2) == 0;
        for (int row = 0; row < count; row++)
        {
            long sign = (2 * random.Next(2)) - 1;
            long reach = Enumerable.Range(0, count).Sum(column => Math.Max(0, sign * entries[row, column])) * PairScale;
            Linear[row] = extreme ? sign * (limit - reach) : 0;
        }
    }

    public int Count { get; }

    public long PairCount { get; }

    public int EntryBits { get; }

    public int MaxTerms => Count;

    public long PairScale { get; }

    public long[] Linear { get; }

    public int ReadUpperTerms(int row, Span<int> columns, Span<long> values) => Read(row, row + 1, Count, columns, values);

    public int ReadLowerTerms(int row, Span<int> columns, Span<long> values) => Read(row, 0, row, columns, values);

    public long Gain(bool[] x, int variable)
    {
        long field = Linear[variable];
        for (int other = 0; other < Count; other++)
        {
            field += x[other] ? PairScale * entries[variable, other] : 0;
        }

        return x[variable] ? -field : field;
    }

    private int Read(int row, int from, int to, Span<int> columns, Span<long> values)
    {
        int terms = 0;
        for (int column = from; column < to; column++)
        {
            if (entries[row, column] != 0)
            {
                (columns[terms], values[terms++]) = (column, entries[row, column]);
            }
        }

        return terms;
    }
}
