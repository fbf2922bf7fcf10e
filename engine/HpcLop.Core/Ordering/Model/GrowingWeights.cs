using HpcLop.Kernels;

namespace HpcLop.Ordering;

/// <summary>Weights as a reader fills them in: they start at 8 bits and no decimals, and widen as the numbers demand.</summary>
internal sealed class GrowingWeights(int count)
{
    private NarrowCells? cells;
    private long largest;

    public int Decimals { get; private set; }

    /// <summary>
    /// Prepares for numbers up to this size, at a scale that is no coarser than before. False if they are too large.
    /// </summary>
    /// <exception cref="InputException">The cells do not fit in memory.</exception>
    public bool TryMakeRoom(long size, int decimals)
    {
        long factor = (long)Math.Pow(10, decimals - Decimals);
        if ((double)largest * factor > WeightScale.MaxTotal)
        {
            return false;
        }

        (largest, Decimals) = (Math.Max(largest * factor, size), decimals);
        int bits = Cells.BitsFor(-largest, largest);
        if (cells is NarrowCells old && (bits > old.Bits || factor > 1))
        {
            cells = NarrowCells.CopyOf(
                new ComputedCells(count, (row, first, target) =>
                {
                    old.Read(row, first, target);
                    foreach (ref long weight in target)
                    {
                        weight *= factor;
                    }
                }),
                bits);
        }

        cells ??= new(count, bits);
        return true;
    }

    /// <summary>Writes numbers from a row-major cell on. Threads may write different cells at once.</summary>
    public void Write(long cell, ReadOnlySpan<long> numbers) => cells!.Write(cell, numbers);

    /// <summary>The weights, once every cell is written; null if their sum could overflow.</summary>
    public Weights? Finish() =>
        Weights.Survey(cells!, new(Decimals, true), null) is { Fits: true } weights ? weights.Narrowest() : null;
}
