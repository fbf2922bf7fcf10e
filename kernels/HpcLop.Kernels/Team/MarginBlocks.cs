using System.Runtime.InteropServices;

namespace HpcLop.Kernels;

/// <summary>
/// A run of blocks of an antisymmetric matrix D, each of 32 columns, as [block][row][lane]. A block ends in rows of zeros: at
/// least one, and up to a multiple of eight. Its pages lie near the thread that fills it.
/// </summary>
internal sealed unsafe class MarginBlocks(int count, int bits, int blocks) : IDisposable
{
    public const int Lanes = 32;

    /// <summary>The most blocks that one call fills.</summary>
    public const int Strip = MarginTile.Side / Lanes;

    private readonly AlignedMemory memory = new(BytesFor(count, bits, Math.Max(1, blocks)));

    public int Count => count;

    /// <summary>The width of an entry: 8, 16, 32 or 64.</summary>
    public int Bits => bits;

    /// <summary>The number of the first block that is held.</summary>
    public int First { get; set; }

    public long Bytes => BytesFor(count, bits, blocks);

    public static int RowsFor(int count) => (count + 8) & -8;

    public static long BytesFor(int count, int bits, int blocks) => (long)blocks * RowsFor(count) * Lanes * bits / 8;

    public bool Holds(int block) => (uint)(block - First) < (uint)blocks;

    public byte* Block(int block) =>
        Holds(block) ? memory.Start + BytesFor(count, bits, block - First) : throw new ArgumentOutOfRangeException(nameof(block));

    /// <summary>Fills a few blocks of one or two matrices with the margins among some items, which ascend.</summary>
    /// <param name="tile">The window on the margins.</param>
    /// <param name="items">The item of each row and column.</param>
    /// <param name="first">The first block.</param>
    /// <param name="length">The number of blocks, up to <see cref="Strip"/>.</param>
    /// <param name="sign">What every margin is multiplied by.</param>
    /// <param name="exact">A matrix whose entries hold every margin.</param>
    /// <param name="narrow">A matrix of 8-bit entries, with a factor for each column.</param>
    public static void Fill(
        MarginTile tile,
        ReadOnlySpan<int> items,
        int first,
        int length,
        int sign,
        MarginBlocks? exact,
        (MarginBlocks Matrix, float[] Scales)? narrow)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(length, Strip);
        exact?.ClearPadding(items.Length, exact.Bits, first, length);
        narrow?.Matrix.ClearPadding(items.Length, 8, first, length);
        ReadOnlySpan<int> columns = items[(first * Lanes)..Math.Min(items.Length, (first + length) * Lanes)];
        float* factors = stackalloc float[MarginTile.Side];
        for (int column = 0; narrow is not null && column < columns.Length; column++)
        {
            factors[column] = sign * narrow.Value.Scales[(first * Lanes) + column];
        }

        for (int top = 0; top < items.Length; top += MarginTile.Side)
        {
            tile.Load(items[top..Math.Min(items.Length, top + MarginTile.Side)], columns);
            for (int index = 0; index < length; index++)
            {
                if (exact is not null)
                {
                    tile.WriteExact(index * Lanes, exact.Row(first + index, top), exact.Bits, sign);
                }

                if (narrow is (MarginBlocks matrix, _))
                {
                    tile.WriteScaled(index * Lanes, (sbyte*)matrix.Row(first + index, top), factors + (index * Lanes));
                }
            }
        }
    }

    public void Dispose() => memory.Dispose();

    private byte* Row(int block, int row) => Block(block) + ((long)row * Lanes * bits / 8);

    private void ClearPadding(int rows, int entryBits, int first, int length)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual((rows, entryBits), (count, bits));
        for (int block = first; block < first + length; block++)
        {
            NativeMemory.Clear(Row(block, count), (nuint)((RowsFor(count) - count) * Lanes * bits / 8));
        }
    }
}
