using HpcLop.Driver;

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
        MemoryBudget.Require((double)count * count * sizeof(long), $"a matrix of {count} items", "ask for fewer items");
        Rng rng = new(seed);
        long[] weights = new long[count * count];
        for (int cell = 0; cell < weights.Length; cell++)
        {
            weights[cell] = rng.Next(LargestWeight + 1);
        }

        return LinearOrdering.FromScaled(count, weights, 0, null);
    }
}
