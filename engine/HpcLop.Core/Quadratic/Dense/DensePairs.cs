namespace HpcLop.Quadratic;

/// <summary>Pairs that are in no list: each is a small whole entry times a common factor.</summary>
internal abstract class DensePairs(int count, long factor) : PairSource
{
    public int Count { get; } = count;

    public long Factor { get; private set; } = factor;

    /// <summary>For each variable, the sum of its entries, each times the other variable's level, which is at most 127.</summary>
    public abstract long[] Multiply(byte[] levels);

    /// <summary>The same entries with a larger factor.</summary>
    public DensePairs Times(long multiplier)
    {
        DensePairs scaled = (DensePairs)MemberwiseClone();
        scaled.Factor *= multiplier;
        return scaled;
    }

    public override int ReadTerms(int i, Span<int> columns, Span<long> values)
    {
        ReadRow(i, values);
        int found = 0;
        for (int j = i + 1; j < Count; j++)
        {
            columns[found] = j;
            values[found] = values[j];
            found += values[j] == 0 ? 0 : 1;
        }

        return found;
    }

    public override long Sum(ReadOnlySpan<int> bits)
    {
        if (!bits.ContainsAnyExcept(0))
        {
            return 0;
        }

        long[] sums = Multiply(Array.ConvertAll(Bits.Unpack(bits, Count), bit => (byte)bit));
        return Bits.Ones(bits).Sum(variable => sums[variable]) / 2 * Factor;
    }
}
