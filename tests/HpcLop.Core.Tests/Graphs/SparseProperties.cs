using HpcLop.Graphs;
using HpcLop.Ordering;
using HpcLop.Parts;

namespace HpcLop.Core.Tests;

public sealed class SparseProperties
{
    [SeededProperty]
    public void BothFormsScoreAndExplainAlike(int seed, bool isRounded)
    {
        const int Count = 30;
        (int From, int To, long Weight)[] arcs = SmallGraphs.Arcs(seed, Count, 1.5);
        decimal[,] cells = new decimal[Count, Count];
        (int From, int To, decimal Weight)[] given =
            [.. arcs.Select(arc => (arc.From, arc.To, isRounded ? (arc.Weight % 1000) + (arc.From % 3 * 1e-24m) : arc.Weight))];
        Array.ForEach(given, arc => cells[arc.From, arc.To] += arc.Weight);
        (LinearOrdering sparse, LinearOrdering dense) = (LinearOrdering.FromArcs(Count, given), LinearOrdering.FromMatrix(cells));
        int[] order = Permutation.Identity(Count);
        new Random(seed).Shuffle(order);
        (OrderExplanation one, OrderExplanation other) = (new(sparse, order), new(dense, order));

        Assert.Equal(dense.Score(order), sparse.Score(order));
        Assert.Equal((other.BackwardWeight, other.BackwardArcCount), (one.BackwardWeight, one.BackwardArcCount));
        Assert.Equal(other.BackwardArcs(), one.BackwardArcs());
        Assert.Equal(other.HeaviestBackwardArcs(4), one.HeaviestBackwardArcs(4));
        Assert.Equal(other.LargestUpsets(4), one.LargestUpsets(4));
        Assert.Equal(other.TiedItems, one.TiedItems);
        Assert.Equal(other.WeightlessItems, one.WeightlessItems);
        Assert.Equal(WeightBlocks.Sum(dense, order, 7), WeightBlocks.Sum(sparse, order, 7));
    }

    [SeededProperty(MaxTest = 150)]
    public void PresolveKeepsTheOptimumAndPackingsStayBelowIt(int seed, bool minimizes)
    {
        const int Count = 15;
        (int From, int To, long Weight)[] arcs = SmallGraphs.Arcs(seed, Count, 1 + (Math.Abs(seed) % 7));
        LinearOrdering problem = LinearOrdering.FromArcs(Count, arcs).WithSense(minimizes ? Sense.Minimize : Sense.Maximize);
        long optimum = SmallOrderings.Optimum(
            SmallGraphs.Matrix(Count, arcs.Select(arc => arc with { Weight = minimizes ? -arc.Weight : arc.Weight })));
        Partition partition = GraphReduction.Split(problem, () => false, () => false);
        Array.ForEach(partition.Parts, part => part.RaiseBound(part.Bounds(0).Concat(part.Bounds(1)).DefaultIfEmpty().Max()));

        Assert.True(partition.Bound >= optimum);
        Assert.Equal(optimum, partition.Ceiling - partition.Parts.Sum(part => LeastLoss((GraphPart)part)));
    }

    [SeededProperty(MaxTest = 30)]
    public void TheBackwardArcsBreakEveryCycleAndEachClosesOne(int seed)
    {
        const int Count = 400;
        (int From, int To, long Weight)[] arcs = [.. SmallGraphs.Arcs(seed, Count, 1.5 + (Math.Abs(seed) % 3))
            .Where(arc => arc.Weight > 0 && arc.From != arc.To)];
        LinearOrdering problem = LinearOrdering.FromArcs(Count, arcs);
        OrderingResult result = Solver.Solve(problem, new() { Seed = seed, Threads = 1 + (seed & 1), Iterations = 3000 });
        HashSet<(int From, int To)> cut =
            [.. new OrderExplanation(problem, result.Order).BackwardArcs().Select(arc => (arc.From, arc.To))];
        ILookup<int, int> kept = arcs.Where(arc => !cut.Contains((arc.From, arc.To))).ToLookup(arc => arc.From, arc => arc.To);

        Assert.All(kept, node => Assert.DoesNotContain(node.Key, Reached(kept, node.Key)));
        Assert.All(cut, arc => Assert.Contains(arc.From, Reached(kept, arc.To)));
    }

    [Fact]
    public void ALargeGraphLosesNoMoreThanWasPlanted()
    {
        LinearOrdering problem = LinearOrdering.FromArcs(60_000, SmallGraphs.Planted(60_000, 300_000));
        OrderingResult result = Solver.Solve(problem, new() { Seed = 1, Threads = 2, Iterations = 2_000_000 });
        Assert.InRange(result.Value, 270_000, result.Bound!.Value);
    }

    [Fact]
    public void OneThreadWithASeedRepeats()
    {
        LinearOrdering problem = LinearOrdering.FromArcs(3000, SmallGraphs.Planted(3000, 20_000));
        SolveOptions options = new() { Seed = 5, Threads = 1, Iterations = 200_000 };
        OrderingResult result = Solver.Solve(problem, options);
        Assert.Equal(200_000, result.Iterations);
        Assert.Equal(result.Order, Solver.Solve(problem, options).Order);
    }

    [Fact]
    public void ALongCycleIsProvedByPresolveAlone()
    {
        const int Count = 300_000;
        OrderingResult result =
            Solver.Solve(LinearOrdering.FromArcs(Count, Enumerable.Range(0, Count).Select(node => (node, (node + 7) % Count))));
        Assert.Equal((Count - 1m, SolveStatus.Optimal), (result.Value, result.Status));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ACheckpointOfEitherFormResumesTheSparseOne(bool wasDense)
    {
        using ScratchFolder folder = new();
        (int From, int To, long Weight)[] arcs = SmallGraphs.Arcs(4, 300, 8);
        LinearOrdering sparse = LinearOrdering.FromArcs(300, arcs);
        SolveOptions options = new() { Seed = 1, Threads = 1, Iterations = 100_000, CheckpointPath = folder.PathOf("run") };
        OrderingResult first =
            Solver.Solve(wasDense ? LinearOrdering.FromMatrix(SmallGraphs.Matrix(300, arcs)) : sparse, options);
        Assert.True(Solver.Solve(sparse, options with { Iterations = 1 }).Value >= first.Value);
        Assert.Throws<InputException>(() => Solver.Solve(LinearOrdering.FromArcs(300, arcs[..^9]), options));
    }

    [Theory]
    [InlineData(3, 0, 3, 1.0)]
    [InlineData(3, -1, 2, 1.0)]
    [InlineData(3, 0, 1, double.NaN)]
    [InlineData(3, 0, 1, 1e19)]
    [InlineData(100_000_001, 0, 1, 1.0)]
    public void BadArcsAreRefused(int count, int from, int to, double weight) =>
        Assert.Throws<InputException>(() => LinearOrdering.FromArcs(count, [(from, to, weight)]));

    private static long LeastLoss(GraphPart part)
    {
        part.SolveBySubsets(() => false);
        return part.Best.Loss;
    }

    private static HashSet<int> Reached(ILookup<int, int> arcs, int start)
    {
        HashSet<int> seen = [];
        for (Stack<int> next = new([start]); next.TryPop(out int node);)
        {
            arcs[node].Where(seen.Add).ToList().ForEach(next.Push);
        }

        return seen;
    }
}
