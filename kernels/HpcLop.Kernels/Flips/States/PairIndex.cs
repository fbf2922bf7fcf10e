using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>Numbers the pairs i &lt; j of n items row by row: (0,1), (0,2), …, (1,2), …</summary>
internal readonly struct PairIndex(int items)
{
    public int Items => items;

    public int Count => RowStart(items);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RowStart(int first) => (int)((long)first * ((2 * items) - first - 1) >> 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(int first, int second) => RowStart(first) + second - first - 1;

    public (int First, int Second) Pair(int index)
    {
        // Rows counted from the end have 1, 2, 3, … pairs; a double holds these square roots exactly enough.
        int first = items - 2 - (int)((Math.Sqrt((8.0 * (Count - 1 - index)) + 1) - 1) / 2);
        return (first, index - RowStart(first) + first + 1);
    }
}
