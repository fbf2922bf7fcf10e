using HpcLop.Kernels;

namespace HpcLop.Quadratic;

/// <summary>
/// One thread's reader of a dense QUBO's pairs as integers, by runs: those of one row with one band of columns. A pair is the sum
/// of a cell and its mirror image.
/// </summary>
internal class PairReader(DenseTerms terms, int decimals)
{
    public const int Width = Triangle.BandRows;

    private readonly long[] run = new long[Width];

    /// <summary>
    /// Says that runs of this band of rows with this band of columns come next, so that they can be read together.
    /// </summary>
    public virtual void BeginSquare(int rowBand, int band)
    {
    }

    /// <summary>The pairs up to the diagonal and past the last variable are zero. They last until the next call.</summary>
    public Span<long> Read(int row, int band)
    {
        int left = band * Width;
        int end = Math.Min(Width, terms.Count - left);
        int first = Math.Clamp(row + 1 - left, 0, end);
        if (end - first < Width)
        {
            Array.Clear(run);
        }

        if (first < end)
        {
            terms.Read(row, left + first, run.AsSpan(first..end), decimals);
            AddMirrored(row, left + first, run.AsSpan(first..end));
        }

        return run;
    }

    /// <summary>Adds the mirror images of a row's cells, from a column on.</summary>
    protected virtual void AddMirrored(int row, int first, Span<long> pairs)
    {
        long cell = 0;
        for (int index = 0; index < pairs.Length && !terms.IsUpper; index++)
        {
            terms.Read(first + index, row, new Span<long>(ref cell), decimals);
            pairs[index] += cell;
        }
    }
}
