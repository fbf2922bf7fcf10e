using HpcLop.Driver;
using HpcLop.Kernels;

namespace HpcLop.Ordering;

/// <summary>
/// A fair order from one pass over the weights. A large problem has a result at once, and any has neighbours to measure.
/// </summary>
internal static class NetWeightOrder
{
    private const int LeastItems = Cells.LeastForVectors;

    /// <summary>Offers the items ranked by their row's sum less their column's.</summary>
    public static void Offer(LinearOrdering problem, SearchRun run)
    {
        if (problem.Count >= LeastItems
            && RowSums.Deficits(problem.Cells, new ParallelLoop(run.ShouldStop)) is long[] deficits)
        {
            int[] order = Permutation.Identity(problem.Count);
            Array.Sort(deficits, order);
            int[] places = Permutation.Inverse(problem.Sign > 0 ? order : [.. Enumerable.Reverse(order)]);
            run.Offer(new Elite(places, problem.ScorePlaces(places)));
        }
    }
}
