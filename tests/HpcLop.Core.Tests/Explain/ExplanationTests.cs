using HpcLop.Driver;
using HpcLop.Ordering;

namespace HpcLop.Core.Tests.Explain;

public sealed class ExplanationTests
{
    [SeededProperty]
    public void ArcsAndTiesAgreeWithTheirDefinitions(int seed)
    {
        Random random = new(seed);
        int count = random.Next(1, 30);
        LinearOrdering problem = RandomProblem(random, count, rounded: random.Next(4) == 0);
        int[] order = Shuffled(random, count);
        OrderExplanation explanation = new(problem, order);

        BackwardArc[] arcs =
        [
            .. order.SelectMany((from, place) => order[..place]
                .Select(to => new BackwardArc(from, to, problem[from, to], problem[to, from])))
                .Where(arc => arc.Weight > 0),
        ];
        Assert.Equal(arcs, explanation.BackwardArcs());
        Assert.Equal(arcs.OrderByDescending(arc => arc.Weight).Take(7), explanation.HeaviestBackwardArcs(7));
        Assert.Equal(
            (problem.Score(order), arcs.Sum(arc => arc.Weight), arcs.Length),
            (explanation.AgreeingWeight, explanation.BackwardWeight, explanation.BackwardArcCount));

        Assert.Equal(
            order.SelectMany((from, place) => order[..place]
                .Select(to => new BackwardArc(from, to, problem[from, to], problem[to, from])))
                .Where(arc => arc.Weight > arc.OppositeWeight).OrderByDescending(arc => arc.Weight - arc.OppositeWeight).Take(7),
            explanation.LargestUpsets(7));

        List<TiedItem> ties = [];
        for (int from = 0; from < count; from++)
        {
            int[] free =
                [.. Enumerable.Range(0, count).Where(to => problem.Score(Moved(order, from, to)) == explanation.AgreeingWeight)];
            ties.Add(new(order[from], from, free[0], free[^1]));
        }

        Assert.Equal(ties.Where(tie => tie.FirstPlace != tie.LastPlace), explanation.TiedItems);
    }

    [Fact]
    public void AWeightlessItemTiesNoOther()
    {
        int[,] weights = new int[5, 5];
        (weights[0, 1], weights[0, 2], weights[1, 2], weights[2, 1], weights[2, 3], weights[1, 3]) = (3, 3, 1, 1, 2, 2);
        OrderExplanation explanation = new(LinearOrdering.FromMatrix(weights), [0, 4, 1, 2, 3]);
        Assert.Equal([4], explanation.WeightlessItems);
        Assert.Equal([new(1, 2, 2, 3), new TiedItem(2, 3, 2, 3)], explanation.TiesAmongWeighted());
    }

    [Theory]
    [InlineData(3, 1, 0.75)]
    [InlineData(0, 0, null)]
    [InlineData(3, -1, null)]
    public void LinearityIsTheShareThatAgrees(int forward, int backward, double? expected) =>
        Assert.Equal(
            expected,
            new OrderExplanation(LinearOrdering.FromMatrix(new[,] { { 9, forward }, { backward, 9 } }), [0, 1]).Linearity);

    [SeededProperty]
    public void ASmallProblemGivesItsTrueBestOrders(int seed)
    {
        Random random = new(seed);
        (int count, int wanted) = (random.Next(1, 7), random.Next(2, 150));
        LinearOrdering problem = RandomProblem(random, count, rounded: false);
        IReadOnlyList<ScoredOrder> found = BestOrders.Find(problem, ResultOf(problem, Shuffled(random, count)), wanted);

        Assert.Equal(AllOrders(count).Select(problem.Score).OrderDescending().Take(wanted), found.Select(order => order.Value));
        AssertDistinctAndScored(problem, found);
    }

    [Fact]
    public void BothRankingsAgreeWhereSingleMovesConnectTheBestOrders()
    {
        Random random = new(5);
        int[,] weights = new int[14, 14];
        for (int cell = 0; cell < weights.Length; cell++)
        {
            weights[cell / 14, cell % 14] = cell / 14 < cell % 14 ? random.Next(6) : 0;
        }

        LinearOrdering problem = LinearOrdering.FromMatrix(weights);
        int[] best = Permutation.Identity(14);
        Assert.Equal(
            new HpcLop.Explain.SubsetRanking(problem).Best(300).Select(order => order.Score),
            new HpcLop.Explain.NeighbourRanking(problem, 300, default).Run(best, problem.ScorePlaces(best), [])
                .Select(order => order.Score));
    }

    [Fact]
    public void ALargeProblemDrawsOnItsPool()
    {
        Random random = new(1);
        LinearOrdering problem = RandomProblem(random, 40, rounded: false);
        OrderingResult solved = Solver.Solve(problem, new() { Iterations = 5000, Threads = 1, Seed = 1 });
        IReadOnlyList<ScoredOrder> found =
            BestOrders.Find(problem, ResultOf(problem, Shuffled(random, 40), [.. solved.Order]), 25);

        Assert.Equal(25, found.Count);
        Assert.Contains(found, other => other.Order.SequenceEqual(solved.Order));
        AssertDistinctAndScored(problem, found);
    }

    private static void AssertDistinctAndScored(LinearOrdering problem, IReadOnlyList<ScoredOrder> found)
    {
        Assert.Distinct(found.Select(order => string.Join(' ', order.Order)));
        Assert.Equal(found.Select(order => problem.Score(order.Order)).OrderDescending(), found.Select(order => order.Value));
    }

    private static OrderingResult ResultOf(LinearOrdering problem, params int[][] orders)
    {
        Elite[] pool =
            [.. orders.Select(order => Permutation.Inverse(order)).Select(genes => new Elite(genes, problem.ScorePlaces(genes)))];
        return OrderingResult.Create(problem, orders[0], Summaries.Finished(pool));
    }

    // Few distinct weights make many ties. The rounded ones differ only in digits that the search cannot see.
    private static LinearOrdering RandomProblem(Random random, int count, bool rounded)
    {
        decimal[,] weights = new decimal[count, count];
        for (int cell = 0; cell < weights.Length; cell++)
        {
            weights[cell / count, cell % count] = (random.Next(3) / 2m) + (rounded ? random.Next(2) * 1e-22m : 0);
        }

        return LinearOrdering.FromMatrix(weights);
    }

    private static int[] Shuffled(Random random, int count)
    {
        int[] order = Permutation.Identity(count);
        random.Shuffle(order);
        return order;
    }

    private static List<int> Moved(int[] order, int from, int to)
    {
        List<int> moved = [.. order.Where((_, place) => place != from)];
        moved.Insert(to, order[from]);
        return moved;
    }

    private static IEnumerable<int[]> AllOrders(int count) => count == 0
        ? [[]]
        : AllOrders(count - 1)
            .SelectMany(order => Enumerable.Range(0, count).Select(at => (int[])[.. order[..at], count - 1, .. order[at..]]));
}
