using HpcLop.Kernels;

namespace HpcLop.Quadratic;

/// <summary>Pairs in a packed triangle, which the searches read as it is.</summary>
internal sealed class PackedPairs(TriangleView view, long factor) : DensePairs(view.Count, factor)
{
    // A search on no more than this share of a triangle's variables makes its own small copy of their rows.
    private const double MostCopiedShare = 0.25;

    public TriangleView View => view;

    public override TriangleView? Packed => Count > MostCopiedShare * view.Triangle.Count ? view : null;

    public override void ReadRow(int i, Span<long> row)
    {
        Span<long> later = row[(i + 1)..Count];
        later.Clear();
        view.AddRow(i, Factor, i + 1, later);
    }

    public override long[] Multiply(byte[] levels)
    {
        using Crew crew = new(Math.Min(ThreadLimit.Current, TriangleProduct.UsefulThreads(view.Triangle)));
        using TriangleProduct product = new(view, IsaSupport.Preferred, crew);
        long[] sums = new long[Count];
        product.Multiply(levels, sums);
        return sums;
    }
}
