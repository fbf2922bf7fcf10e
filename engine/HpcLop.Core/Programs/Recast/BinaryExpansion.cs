namespace HpcLop.Programs;

/// <summary>The numbers from 0 to Range as bits worth 1, 2, 4, ..., with the last cut so that no sum passes Range.</summary>
/// <param name="FirstBit">The QUBO variable of the bit worth 1.</param>
/// <param name="Range">The largest number.</param>
internal readonly record struct BinaryExpansion(int FirstBit, long Range)
{
    public int Length => 64 - (int)long.LeadingZeroCount(Range);

    private long WithoutLast => (1L << (Length - 1)) - 1;

    public long Worth(int bit) => bit < Length - 1 ? 1L << bit : Range - WithoutLast;

    public long Read(ReadOnlySpan<int> bits)
    {
        long number = 0;
        for (int bit = 0; bit < Length; bit++)
        {
            number += bits[FirstBit + bit] * Worth(bit);
        }

        return number;
    }

    public void Write(long number, Span<int> bits)
    {
        long pattern = Length > 0 && number > WithoutLast ? number - Worth(Length - 1) + WithoutLast + 1 : number;
        for (int bit = 0; bit < Length; bit++)
        {
            bits[FirstBit + bit] = (int)(pattern >> bit) & 1;
        }
    }
}
