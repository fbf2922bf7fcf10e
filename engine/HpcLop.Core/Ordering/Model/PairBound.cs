using HpcLop.Kernels;

namespace HpcLop.Ordering;

/// <summary>The bound that gives each pair of items its better weight, or the nearest to it that needs no new matrix.</summary>
internal static class PairBound
{
    /// <summary>A bound on the user's value.</summary>
    public static decimal Of(LinearOrdering problem) =>
        problem.Weights.Originals is IOriginalWeights originals
            ? WeightScale.Trim(originals.SumOfBetter(problem.Sign))
            : problem.ValueOf(OnScore(problem));

    private static long OnScore(LinearOrdering problem) => problem.Cells switch
    {
        DrawingCells => problem.SumOfPositiveWeights,
        BallotCells ballots => problem.SumOfPositiveWeights - ballots.Counts.UnavoidableLoss(),
        ArcCells arcs => (problem.TotalWeight + SumOfMargins(arcs)) / 2,
        _ => (problem.TotalWeight + SumOfMargins(problem.Weights)) / 2,
    };

    private static long SumOfMargins(ArcCells arcs)
    {
        long sum = 0;
        for (int from = 0; from < arcs.Count; from++)
        {
            for (int arc = arcs.Starts[from]; arc < arcs.Starts[from + 1]; arc++)
            {
                int back = arcs.Find(arcs.Heads[arc], from);
                sum += back < 0 ? Math.Abs(arcs.Weights[arc])
                    : back < arc ? Math.Abs(arcs.Weights[arc] - arcs.Weights[back])
                    : 0;
            }
        }

        return sum;
    }

    private static long SumOfMargins(Weights weights)
    {
        int[][] strips = [.. Permutation.Identity(weights.Cells.Count).Chunk(MarginTile.Side)];
        long sum = 0;
        new ParallelLoop().For(
            strips.Length, () => MarginTile.Create(weights.Cells, weights.Totals), (tile, strip) =>
            {
                long[] sizes = new long[MarginTile.Side];
                long[] largest = new long[MarginTile.Side];
                for (int other = strip; other < strips.Length; other++)
                {
                    int width = strips[other].Length;
                    Array.Clear(sizes);
                    tile.Load(strips[strip], strips[other]);
                    tile.Tally(sizes.AsSpan(0, width), largest.AsSpan(0, width));

                    // A tile on the diagonal holds each pair twice.
                    Interlocked.Add(ref sum, sizes.Sum() / (other == strip ? 2 : 1));
                }
            });
        return sum;
    }
}
