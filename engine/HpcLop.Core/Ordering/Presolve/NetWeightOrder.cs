using HpcLop.Driver;

namespace HpcLop.Ordering;

/// <summary>A fair order from one pass over the weights, for problems so large that a search takes a while to start.</summary>
internal static class NetWeightOrder
{
    private const int LeastItems = 2000;

    /// <summary>Offers the items ranked by their row's sum less their column's.</summary>
    public static void Offer(LinearOrdering problem, SearchRun run)
    {
        if (problem.Count < LeastItems)
        {
            return;
        }

        long[] deficits = new long[problem.Count];
        long[] row = new long[problem.Count];
        for (int item = 0; item < problem.Count; item++)
        {
            if (run.ShouldStop())
            {
                return;
            }

            long rowSum = AddAndSum(problem.ReadRow(item, row), deficits);
            deficits[item] -= rowSum;
        }

        int[] order = Permutation.Identity(problem.Count);
        Array.Sort(deficits, order);
        int[] places = Permutation.Inverse(order);
        run.Offer(new Elite(places, problem.ScorePlaces(places)));
    }

    private static long AddAndSum(ReadOnlySpan<long> row, Span<long> columnSums)
    {
        long sum = 0;
        for (int column = 0; column < row.Length; column++)
        {
            sum += row[column];
            columnSums[column] += row[column];
        }

        return sum;
    }
}
