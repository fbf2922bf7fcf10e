using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>One walk over an order for a block of 32 items. It goes in groups of four rows.</summary>
internal unsafe struct WalkRange<T>
    where T : unmanaged
{
    private const int RowsAhead = 32;

    public T* Block;

    /// <summary>The block to prefetch, or null. A walk reads out of order, which no hardware prefetcher follows.</summary>
    public byte* NextBlock;

    /// <summary>The order, from <see cref="Lead"/> places before its first item.</summary>
    public ushort* Order;

    /// <summary>Rows of zeros that go first, so that the groups do not always begin at the same places.</summary>
    public nint Lead;

    /// <summary>The items and the lead.</summary>
    public nint Rows;

    public T* Noise;
    public nint NoiseStart;

    /// <summary>The step is odd, so that a lane meets every entry of the noise before any comes round again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nint NextNoise(nint at) => (at + InsertionMatrix.BlockLanes + 1) & (InsertionSweeper.NoiseLength - 1);

    /// <summary>Asks for one cache line of each row of a later group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void PrefetchRows(T* columns, ushort* order)
    {
        Prefetch.Soon(columns + ((nuint)order[RowsAhead] * InsertionMatrix.BlockLanes));
        Prefetch.Soon(columns + ((nuint)order[RowsAhead + 1] * InsertionMatrix.BlockLanes));
        Prefetch.Soon(columns + ((nuint)order[RowsAhead + 2] * InsertionMatrix.BlockLanes));
        Prefetch.Soon(columns + ((nuint)order[RowsAhead + 3] * InsertionMatrix.BlockLanes));
    }

    /// <summary>Asks for four rows, and returns their end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static byte* PrefetchGroup(byte* rows)
    {
        for (int line = 0; line < InsertionMatrix.BlockLanes * sizeof(T); line += 16)
        {
            Prefetch.Later(rows + (4 * line));
        }

        return rows + (4 * InsertionMatrix.BlockLanes * sizeof(T));
    }
}
