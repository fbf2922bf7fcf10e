using System.Runtime.InteropServices;
using HpcLop.Kernels;

namespace HpcLop.Ordering;

/// <summary>The cells among some items of a matrix, read where they lie; and the one way to give cells a matrix.</summary>
internal sealed class Submatrix(Cells whole, int[] items) : Cells(items.Length, whole.Bits)
{
    // A larger copy would cost more memory than its quicker reading is worth.
    private const int MostCopiedItems = 4096;

    public override bool IsStored => false;

    public override long this[int row, int column] => whole[items[row], items[column]];

    /// <summary>The problem among some of a matrix's items, which it numbers from 0.</summary>
    public static LinearOrdering Of(LinearOrdering problem, int[] items, Func<bool> shouldStop)
    {
        Submatrix cells = new(problem.Cells, items);
        return items.Length <= MostCopiedItems
            ? Store(problem.Weights with { Cells = cells }, problem.Sense, shouldStop)
            : new(Weights.Of(cells, WeightScale.Integers), null, problem.Sense);
    }

    /// <summary>Copies cells into a problem of its own, at the width that holds the least and the most of their totals.</summary>
    /// <exception cref="InputException">The matrix does not fit in memory.</exception>
    /// <exception cref="OperationCanceledException">It was told to stop.</exception>
    public static LinearOrdering Store(Weights source, Sense sense, Func<bool> shouldStop)
    {
        LinearOrdering.CheckCount(source.Cells.Count);
        int bits = BitsFor(source.Totals.Least, source.Totals.Most);
        return new(Weights.Of(NarrowCells.CopyOf(source.Cells, bits, shouldStop: shouldStop), source.Scale), null, sense);
    }

    /// <summary>Copies the row in runs of consecutive items.</summary>
    public override ReadOnlySpan<byte> Raw(int row, int first, int length, Span<long> scratch)
    {
        Span<byte> bytes = MemoryMarshal.AsBytes(scratch);
        ReadOnlySpan<int> columns = items.AsSpan(first, length);
        for (int start = 0, end = 1; start < length; end++)
        {
            if (end == length || columns[end] != columns[end - 1] + 1)
            {
                whole.Raw(items[row], columns[start], end - start, scratch[start..]).CopyTo(bytes[(start * Bits / 8)..]);
                start = end;
            }
        }

        GC.KeepAlive(whole);
        return bytes[..(length * Bits / 8)];
    }
}
