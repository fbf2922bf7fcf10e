using HpcLop.Ordering;
using HpcLop.Parts;

namespace HpcLop.Core.Tests.Search;

public sealed class LargeRealTests
{
    [Fact]
    public void LevelsBeatThePoolWhereSizesDifferWidely()
    {
        const int Count = 700;
        Random random = new(1);
        double[] sizes = [.. Enumerable.Range(0, Count).Select(_ => Math.Exp(10 * random.NextDouble()))];
        double[] cells = [.. Enumerable.Range(0, Count * Count)
            .Select(cell => sizes[cell / Count] * sizes[cell % Count] * Math.Pow(random.NextDouble(), 4))];
        LinearOrdering problem = LinearOrdering.FromRows<double>(Count, row => cells.AsSpan(row * Count, Count));
        SolveOptions options = new() { Seed = 1, Threads = 1, Iterations = 300 * Count };

        OrderingResult result = Solver.Solve(problem, options);

        Assert.True(Levels.Suit(Decomposition.Of(problem).Sizes));
        Assert.True(result.Value > Solver.Solve(problem, options with { Method = SearchMethod.Insert }).Value);
        Assert.Equal(result.Order, Solver.Solve(problem, options).Order);
        int[] descended = [.. result.Order];
        new FloatDescent(problem).Improve(descended, new(1, () => false));
        Assert.Equal(result.Order, descended);
    }

    [Fact]
    public void ItemsThatAreAlikeHaveNoLevels() =>
        Assert.False(Levels.Suit(Decomposition.Of(LinearOrdering.FromMatrix(SeededMatrix.Create(600, 1))).Sizes));

    [Fact]
    public void BallotsWithoutAMatrixImproveOnBordaAndRepeat()
    {
        const int Count = 12_000;
        Random random = new(2);
        int[][] ballots = [.. Enumerable.Range(0, 7)
            .Select(_ => Enumerable.Range(0, Count).OrderBy(item => item + random.Next(Count / 3)).ToArray())];
        LinearOrdering problem = LinearOrdering.FromRankings(Count, ballots);
        int[][] places = Array.ConvertAll(ballots, ballot => Permutation.Inverse(ballot));
        decimal borda = problem.Score([.. Enumerable.Range(0, Count).OrderBy(item => places.Sum(place => place[item]))]);
        SolveOptions options = new() { Seed = 1, Threads = 1, Iterations = 6 * Count };

        OrderingResult result = Solver.Solve(problem, options);

        Assert.IsType<BallotCells>(problem.Cells);
        Assert.InRange(result.Value, 1.0003m * borda, result.Bound!.Value);
        Assert.Equal(result.Order, Solver.Solve(problem, options).Order);
    }
}
