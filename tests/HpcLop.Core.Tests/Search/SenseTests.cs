namespace HpcLop.Tests.Search;

public sealed class SenseTests
{
    [SeededProperty]
    public void MinimisingMakesTheMovesOfMaximisingTheNegatedWeights(int seed, bool flips)
    {
        int count = 3 + (int)((uint)seed % 37);
        long[,] weights = SeededMatrix.Create(count, seed);
        long[,] negated = new long[count, count];
        for (int cell = 0; cell < weights.Length; cell++)
        {
            negated[cell / count, cell % count] = -weights[cell / count, cell % count];
        }

        LinearOrdering problem = LinearOrdering.FromMatrix(weights).WithSense(Sense.Minimize);
        SolveOptions options = new() { Method = flips ? SearchMethod.Xqx : default, Threads = 1, Seed = 1, Iterations = 2000 };
        OrderingResult least = Solver.Solve(problem, options);
        OrderingResult most = Solver.Solve(LinearOrdering.FromMatrix(negated), options);
        Assert.Equal(most.Order, least.Order);
        Assert.Equal((-most.Value, weights[0, 1]), (least.Value, problem[0, 1]));
        Assert.Equal(least.Value, problem.WithSense(Sense.Maximize).Score(least.Order));
        Assert.True(least.Bound <= least.Value);
        Assert.Equal(0, Solver.Solve(problem, options with { Start = least.Order, Target = least.Value }).Iterations);
    }

    [Fact]
    public void ChangingTheSenseCopiesNoWeights()
    {
        LinearOrdering problem = LinearOrdering.FromMatrix(SeededMatrix.Create(300, 1));
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal(Sense.Minimize, problem.WithSense(Sense.Minimize).Sense);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10_000);
    }
}
