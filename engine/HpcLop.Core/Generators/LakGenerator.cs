using HpcLop.Driver;
using HpcLop.Kernels;
using HpcLop.Ordering;

namespace HpcLop.Generators;

/// <summary>Random ordering problems by the recipe of Lewis et al.: a zero diagonal, and weights uniform on 0..10.</summary>
public static class LakGenerator
{
    private const int LargestWeight = 10;

    /// <summary>The same count and seed give the same matrix on every machine.</summary>
    /// <exception cref="InputException">The count is out of range, or the matrix does not fit in memory.</exception>
    public static LinearOrdering Generate(int count, long seed)
    {
        LinearOrdering.CheckCount(count);
        NarrowCells cells = new(count, 8);
        new ParallelLoop().For(count, () =>
        {
            long[] weights = new long[count];
            return row =>
            {
                Rng rng = new(seed);
                rng.Skip((long)row * count);
                foreach (ref long weight in weights.AsSpan())
                {
                    weight = rng.Next(LargestWeight + 1);
                }

                weights[row] = 0;
                cells.Write((long)row * count, weights);
            };
        });
        return new(Weights.Of(cells, WeightScale.Integers), null);
    }
}
