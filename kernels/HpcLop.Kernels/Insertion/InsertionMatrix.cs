using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HpcLop.Kernels;

/// <summary>
/// An antisymmetric matrix D, held as [block][row][lane] in blocks of 32 columns, so that one walk over an order serves 32
/// items from contiguous loads. Each block ends in a row of zeros, which pads the walk.
/// </summary>
internal sealed unsafe class InsertionMatrix : IDisposable
{
    public const int BlockLanes = 32;

    private readonly AlignedMemory memory;

    /// <param name="count">The number of items.</param>
    /// <param name="laneBits">A width that holds the sum of any entries of one column.</param>
    public InsertionMatrix(int count, int laneBits)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, short.MaxValue - BlockLanes);
        Count = count;
        LaneBits = laneBits;
        memory = new AlignedMemory(BytesFor(count, laneBits));
    }

    public int Count { get; }

    public int LaneBits { get; }

    public int Blocks => BlocksFor(Count);

    public static int BlocksFor(int count) => (count + BlockLanes - 1) / BlockLanes;

    public static long BytesFor(int count, int laneBits) => (long)BlocksFor(count) * (count + 1) * BlockLanes * laneBits / 8;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte* Block(int block) => memory.Start + ((long)block * (Count + 1) * BlockLanes * LaneBits / 8);

    /// <summary>Fills a block from its entries, given as [row][lane] with zeros in the lanes past the last item.</summary>
    public void SetBlock(int block, ReadOnlySpan<long> entries)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(entries.Length, Count * BlockLanes);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)block, (uint)Blocks);
        byte* target = Block(block);
        for (int index = 0; index < entries.Length; index++)
        {
            if (LaneBits == 16)
            {
                ((short*)target)[index] = (short)entries[index];
            }
            else if (LaneBits == 32)
            {
                ((int*)target)[index] = (int)entries[index];
            }
            else
            {
                ((long*)target)[index] = entries[index];
            }
        }

        NativeMemory.Clear(target + ((long)entries.Length * LaneBits / 8), (nuint)(BlockLanes * LaneBits / 8));
    }

    /// <summary>Reads some entries of a row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(int row, ReadOnlySpan<ushort> columns, Span<float> entries)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)row, (uint)Count);
        if (LaneBits == 16)
        {
            Gather((short*)memory.Start + (row * BlockLanes), columns, entries);
        }
        else if (LaneBits == 32)
        {
            Gather((int*)memory.Start + (row * BlockLanes), columns, entries);
        }
        else
        {
            Gather((long*)memory.Start + (row * BlockLanes), columns, entries);
        }
    }

    public void Dispose() => memory.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Gather<T>(T* row, ReadOnlySpan<ushort> columns, Span<float> entries)
        where T : unmanaged, IBinaryInteger<T>
    {
        nint count = Count;
        entries = entries[..columns.Length];
        for (int index = 0; index < columns.Length; index++)
        {
            // Each block before the column's own adds its other rows.
            nint column = columns[index];
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(column, count);
            entries[index] = float.CreateTruncating(row[((column & -BlockLanes) * count) + column]);
        }
    }
}
