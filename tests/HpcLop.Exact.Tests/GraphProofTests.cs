using HpcLop.Exact.Graphs;
using HpcLop.Graphs;
using HpcLop.Ordering;

namespace HpcLop.Exact.Tests;

public sealed class GraphProofTests
{
    [SeededProperty(MaxTest = 100)]
    public void BranchingFindsAndProvesTheOptimumFromAPoorOrder(int seed)
    {
        const int Count = 16;
        (int From, int To, long Weight)[] arcs = [.. SmallGraphs.Arcs(seed, Count, 3 + (Math.Abs(seed) % 11))
            .Select(arc => arc with { Weight = Math.Min(arc.Weight, 1_000_000) })];
        LinearOrdering problem = LinearOrdering.FromArcs(Count, arcs);
        GraphPart part = new(MarginGraph.Of(problem.Arcs!, 1, new(() => false)));
        part.Offer(Permutation.Identity(Count));
        long optimum = SmallOrderings.Optimum(SmallGraphs.Matrix(Count, arcs));
        long leastLoss = part.Best.Loss - optimum + problem.ScorePlaces(part.Best.Items);
        int polls = 0;
        using ArcBranching branching =
            new(part, () => ++polls > 100_000, () => Assert.True(part.ProvedLoss <= leastLoss));
        branching.Run();

        Assert.Equal((leastLoss, leastLoss), (part.Best.Loss, part.ProvedLoss));
    }

    [SeededProperty(MaxTest = 10)]
    public void CyclesProveWhatTrianglesDo(int seed)
    {
        const int Count = 50;
        (int From, int To, long Weight)[] arcs = SmallGraphs.Arcs(seed, Count, 4.5);
        long[,] cells = SmallGraphs.Matrix(Count, arcs);

        // One more for every pair, either way round, fills the matrix and changes no choice.
        for (int cell = 0; cell < cells.Length; cell++)
        {
            cells[cell / Count, cell % Count]++;
        }

        SolveOptions options =
            new() { Seed = 1, Threads = 1 + (seed & 1), Iterations = 10, TimeLimit = TimeSpan.FromSeconds(20) };
        OrderingResult sparse = ExactSolver.Prove(LinearOrdering.FromArcs(Count, arcs), options);
        OrderingResult dense = ExactSolver.Prove(LinearOrdering.FromMatrix(cells), options);
        Assert.Equal((SolveStatus.Optimal, SolveStatus.Optimal), (sparse.Status, dense.Status));
        Assert.Equal(dense.Value - (Count * (Count - 1) / 2), sparse.Value);
    }

    [Fact]
    public void AnOddCoverCutsOffTheHalvesOfAMoebiusLadder()
    {
        // Five cycles in a ring, each sharing an arc with the next.
        Cover[] cycles =
            [.. Enumerable.Range(0, 5).Select(arc => new Cover([.. new[] { arc, (arc + 1) % 5, 5 + arc }.Order()], 1))];
        double[] levels = [0.5, 0.5, 0.5, 0.5, 0.5, 0, 0, 0, 0, 0];
        Assert.Equal(new Cover([.. Enumerable.Range(0, 10)], 3), Assert.Single(OddCovers.Find(cycles, levels, 5)));
    }
}
