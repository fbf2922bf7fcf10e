using System.Runtime.CompilerServices;

namespace HpcLop.Ordering;

/// <summary>
/// One thread's window on weights as doubles, both ways round: a strip of rows, and the columns that mirror them. It stays in the
/// cache while it is turned over, so both are read along their rows.
/// </summary>
internal sealed class PairTile(PairTile.Reader read, int count)
{
    public const int Rows = 128;

    private const int Width = 256;

    // Not a power of two, or a column would crowd one set of the cache.
    private const int Stride = Width + 8;

    private readonly double[] run = new double[Width];
    private readonly double[] mirrored = new double[Rows * Stride];

    /// <inheritdoc cref="IOriginalWeights.Read"/>
    public delegate void Reader(int row, int first, Span<double> target);

    /// <summary>Takes a run of a row, from a column on, and the weights the other way round. It may overwrite both.</summary>
    public delegate void Visitor(int row, int first, Span<double> forward, Span<double> backward);

    public static int StripsOf(int count) => (count + Rows - 1) / Rows;

    /// <summary>Visits a strip's rows from a column on. The diagonal is zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Visit(int strip, int firstColumn, Visitor visit)
    {
        int top = strip * Rows;
        int height = Math.Min(Rows, count - top);
        for (int left = firstColumn; left < count; left += Width)
        {
            int width = Math.Min(Width, count - left);
            Span<double> column = run.AsSpan(0, height);
            for (int across = 0; across < width; across++)
            {
                read(left + across, top, column);
                for (int down = 0; down < column.Length; down++)
                {
                    mirrored[(down * Stride) + across] = column[down];
                }
            }

            for (int row = top; row < top + height; row++)
            {
                Span<double> forward = run.AsSpan(0, width);
                Span<double> backward = mirrored.AsSpan((row - top) * Stride, width);
                read(row, left, forward);
                if (row >= left && row < left + width)
                {
                    forward[row - left] = 0;
                    backward[row - left] = 0;
                }

                visit(row, left, forward, backward);
            }
        }
    }
}
