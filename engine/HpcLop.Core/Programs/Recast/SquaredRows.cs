namespace HpcLop.Programs;

/// <summary>
/// The products of two bits in the squares of a program's rows. They are added up one row of Q at a time, so that a pair
/// which many rows share is stored once, and in order.
/// </summary>
internal sealed class SquaredRows(int bitCount)
{
    // For each bit, the rows that hold it and its place among their terms.
    private readonly List<(Row Row, int Place)>?[] uses = new List<(Row, int)>?[bitCount];

    /// <summary>Takes a row whose products count this many times.</summary>
    public void Add(List<(int Bit, decimal Worth)> terms, int factor)
    {
        Row row = new([.. terms.Select(term => term.Bit)], [.. terms.Select(term => (long)term.Worth)], factor);
        Array.Sort(row.Bits, row.Worths);
        for (int place = 0; place < row.Bits.Length; place++)
        {
            (uses[row.Bits[place]] ??= []).Add((row, place));
        }
    }

    /// <summary>Adds every product, times the penalty. Returns false if told to stop first.</summary>
    /// <exception cref="OverflowException">A sum does not fit in a decimal.</exception>
    public bool AddPairs(QuboBuilder qubo, decimal penalty, Func<bool> shouldStop)
    {
        Int128[] sums = new Int128[bitCount];
        List<int> touched = [];
        for (int bit = 0; bit < bitCount; bit++)
        {
            if (shouldStop())
            {
                return false;
            }

            touched.Clear();
            uses[bit]?.ForEach(use => AddProducts(use.Row, use.Place, sums, touched));
            touched.Sort();
            foreach (int other in touched.Where(other => sums[other] != 0))
            {
                qubo.Add(bit, other, penalty * (decimal)sums[other]);
                sums[other] = 0;
            }
        }

        return true;
    }

    private static void AddProducts(Row row, int place, Int128[] sums, List<int> touched)
    {
        long worth = checked(row.Factor * row.Worths[place]);
        for (int later = place + 1; later < row.Bits.Length; later++)
        {
            ref Int128 sum = ref sums[row.Bits[later]];
            if (sum == 0)
            {
                touched.Add(row.Bits[later]);
            }

            sum = checked(sum + Math.BigMul(worth, row.Worths[later]));
        }
    }

    private sealed record Row(int[] Bits, long[] Worths, int Factor);
}
