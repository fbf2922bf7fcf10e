using System.Runtime.InteropServices;
using HpcLop.Kernels;

namespace HpcLop.Ordering;

/// <summary>The cells of a sparse problem: each item's arcs out, by ascending head. All other cells are zero.</summary>
/// <param name="starts">Where each item's arcs begin, and last the number of arcs.</param>
/// <param name="heads">The item that each arc points to; never its own tail.</param>
/// <param name="weights">Each arc's scaled weight, which is zero only where it was rounded to that.</param>
internal sealed class ArcCells(int[] starts, int[] heads, long[] weights) : Cells(starts.Length - 1, 64)
{
    public int[] Starts => starts;

    public int[] Heads => heads;

    public long[] Weights => weights;

    public int ArcCount => starts[^1];

    public override bool IsStored => false;

    public override long this[int row, int column] => Find(row, column) is int arc and >= 0 ? weights[arc] : 0;

    /// <summary>The number of an arc, or a negative number if there is none.</summary>
    public int Find(int from, int to) => Array.BinarySearch(heads, starts[from], starts[from + 1] - starts[from], to);

    public override ReadOnlySpan<byte> Raw(int row, int first, int length, Span<long> scratch)
    {
        scratch[..length].Clear();
        int found = Find(row, first);
        for (int arc = found < 0 ? ~found : found; arc < starts[row + 1] && heads[arc] < first + length; arc++)
        {
            scratch[heads[arc] - first] = weights[arc];
        }

        return MemoryMarshal.AsBytes(scratch[..length]);
    }

    /// <summary>The sum of the weights whose tail has an earlier place than their head.</summary>
    public long SumForward(ReadOnlySpan<int> places)
    {
        long sum = 0;
        for (int from = 0; from < Count; from++)
        {
            for (int arc = starts[from], place = places[from]; arc < starts[from + 1]; arc++)
            {
                sum += weights[arc] & ((place - places[heads[arc]]) >> 31);
            }
        }

        return sum;
    }
}
