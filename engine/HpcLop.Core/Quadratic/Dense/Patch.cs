using System.Runtime.CompilerServices;
using HpcLop.Kernels;

namespace HpcLop.Quadratic;

/// <summary>
/// One thread's window on the pairs of some rows with one band of columns. A pair is the sum of a cell and its mirror image, and
/// the window is small enough to turn those over in the cache.
/// </summary>
internal sealed class Patch(DenseTerms terms, int decimals)
{
    public const int Height = 64;
    public const int Width = Triangle.BandRows;

    // One cache line more, so that a column does not fall into few of the cache's sets.
    private const int Stride = Width + 8;

    private readonly long[] pairs = new long[Height * Stride];
    private readonly long[] mirrored = new long[Height];

    /// <summary>A row's pairs, counted from the top one. Those up to the diagonal and past the last variable are zero.</summary>
    public Span<long> this[int line] => pairs.AsSpan(line * Stride, Width);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(int top, int height, int band)
    {
        int left = band * Width;
        int width = Math.Min(Width, terms.Count - left);
        for (int line = 0; line < height; line++)
        {
            int first = Math.Clamp(top + line + 1 - left, 0, width);
            if (width - first < Width)
            {
                this[line].Clear();
            }

            if (first < width)
            {
                terms.Read(top + line, left + first, this[line][first..width], decimals);
            }
        }

        for (int across = Math.Max(0, top + 1 - left); across < width && !terms.IsUpper; across++)
        {
            Span<long> column = mirrored.AsSpan(0, Math.Min(height, left + across - top));
            terms.Read(left + across, top, column, decimals);
            AddColumn(pairs, across, column);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddColumn(long[] pairs, int place, ReadOnlySpan<long> column)
    {
        foreach (long cell in column)
        {
            pairs[place] += cell;
            place += Stride;
        }
    }
}
