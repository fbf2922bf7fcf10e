using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HpcLop.Kernels;

namespace HpcLop.Ordering;

/// <summary>A problem's own copy of its weights, at one width. It lies in several arrays, since one holds at most 2 GB.</summary>
internal sealed class NarrowCells : Cells
{
    private const int RowShift = 8;

    private readonly byte[][] chunks;
    private readonly int rowBytes;

    /// <summary>The cells are undefined until they are written.</summary>
    /// <exception cref="InputException">They do not fit in memory.</exception>
    public NarrowCells(int count, int bits)
        : base(count, bits)
    {
        rowBytes = count * bits / 8;
        MemoryBudget.Require((double)rowBytes * count, $"a matrix of {count} items", "use a machine with more, or fewer items");
        chunks = new byte[((count - 1) >> RowShift) + 1][];
        for (int chunk = 0; chunk < chunks.Length; chunk++)
        {
            chunks[chunk] = GC.AllocateUninitializedArray<byte>(rowBytes * Math.Min(1 << RowShift, count - (chunk << RowShift)));
        }
    }

    public override long this[int row, int column] => At(RowOf(row), column);

    /// <summary>Copies cells that all fit the width, but for the diagonal.</summary>
    /// <exception cref="OperationCanceledException">It was told to stop.</exception>
    public static NarrowCells CopyOf(Cells source, int bits, bool transposed = false, Func<bool>? shouldStop = null)
    {
        const int Side = 128;
        const int SharedCount = 768;
        int count = source.Count;
        int stripRows = transposed || count < SharedCount ? Side : Side / 8;
        NarrowCells copy = new(count, bits);
        bool isWhole = new ParallelLoop(shouldStop).For((count + stripRows - 1) / stripRows, () =>
        {
            long[] run = new long[count];
            long[] tile = new long[transposed ? Side * Side : 0];
            return strip =>
            {
                int top = strip * stripRows;
                int height = Math.Min(stripRows, count - top);
                for (int row = top; !transposed && row < top + height; row++)
                {
                    source.Read(row, 0, run);
                    copy.Write((long)row * count, run);
                }

                for (int left = 0; transposed && left < count; left += Side)
                {
                    copy.WriteTransposed(source, top, left, run.AsSpan(0, height), tile, Side);
                }
            };
        });
        return isWhole ? copy : throw new OperationCanceledException();
    }

    public override ReadOnlySpan<byte> Raw(int row, int first, int length, Span<long> scratch) =>
        RowOf(row).Slice(first * Bits / 8, length * Bits / 8);

    /// <summary>Writes numbers that fit the width, from a row-major cell on. Threads may write different cells at once.</summary>
    public void Write(long cell, ReadOnlySpan<long> values)
    {
        for (int length; !values.IsEmpty; cell += length, values = values[length..])
        {
            (long row, long column) = Math.DivRem(cell, Count);
            length = (int)Math.Min(values.Length, Count - column);
            Narrow(values[..length], RowOf((int)row)[((int)column * Bits / 8)..], Bits);
        }
    }

    private void WriteTransposed(Cells source, int top, int left, Span<long> column, long[] tile, int side)
    {
        int width = Math.Min(side, Count - left);
        for (int across = 0; across < width; across++)
        {
            source.Read(left + across, top, column);
            for (int down = 0; down < column.Length; down++)
            {
                tile[(down * side) + across] = column[down];
            }
        }

        for (int down = 0; down < column.Length; down++)
        {
            Write(((long)(top + down) * Count) + left, tile.AsSpan(down * side, width));
        }
    }

    /// <summary>Writes numbers at a width. The target may begin where they do.</summary>
    public static void Narrow(ReadOnlySpan<long> values, Span<byte> target, int bits)
    {
        Span<short> shorts = MemoryMarshal.Cast<byte, short>(target);
        Span<int> ints = MemoryMarshal.Cast<byte, int>(target);
        for (int index = 0; bits == 8 && index < values.Length; index++)
        {
            target[index] = (byte)values[index];
        }

        for (int index = 0; bits == 16 && index < values.Length; index++)
        {
            shorts[index] = (short)values[index];
        }

        for (int index = 0; bits == 32 && index < values.Length; index++)
        {
            ints[index] = (int)values[index];
        }

        if (bits == 64)
        {
            MemoryMarshal.AsBytes(values).CopyTo(target);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> RowOf(int row) => new(chunks[row >> RowShift], (row & ((1 << RowShift) - 1)) * rowBytes, rowBytes);
}
