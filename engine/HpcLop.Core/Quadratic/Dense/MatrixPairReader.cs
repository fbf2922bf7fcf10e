using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HpcLop.Kernels;

namespace HpcLop.Quadratic;

/// <summary>Reads a matrix's pairs square by square, so that both of its halves are read along their rows.</summary>
internal sealed class MatrixPairReader<T>(MatrixTerms<T> terms, Func<int, ReadOnlySpan<T>> rows, int decimals)
    : PairReader(terms, decimals)
    where T : unmanaged, INumber<T>
{
    private readonly SquareTile<T> mirror = new();
    private readonly long[] column = new long[Width];
    private readonly int count = terms.Count;
    private readonly int scale = decimals;
    private int left;

    public override void BeginSquare(int rowBand, int band)
    {
        int top = rowBand * Width;
        left = band * Width;
        mirror.Load(rows, left, Math.Min(Width, count - left), top, Math.Min(Width, count - top));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void AddMirrored(int row, int first, Span<long> pairs)
    {
        // The next square of the same rows.
        if (left + (2 * Width) <= count)
        {
            Prefetch.Run(MemoryMarshal.AsBytes(rows(row).Slice(left + Width, Width)));
        }

        Span<long> cells = column.AsSpan(0, pairs.Length);
        MatrixTerms<T>.ToIntegers(mirror.Column(row % Width).Slice(first - left, pairs.Length), cells, scale);
        Span<Vector<long>> sums = MemoryMarshal.Cast<long, Vector<long>>(pairs);
        Span<Vector<long>> added = MemoryMarshal.Cast<long, Vector<long>>(cells)[..sums.Length];
        for (int index = 0; index < sums.Length; index++)
        {
            sums[index] += added[index];
        }

        for (int index = sums.Length * Vector<long>.Count; index < pairs.Length; index++)
        {
            pairs[index] += cells[index];
        }
    }
}
