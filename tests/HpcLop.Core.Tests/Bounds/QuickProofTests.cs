namespace HpcLop.Core.Tests.Bounds;

public sealed class QuickProofTests
{
    /// <summary>
    /// Thirty items are too many for presolve, but a plain solve proves them, and a run that must repeat does not try.
    /// </summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void APlainSolveProvesATableThatIsNearlyInOrder(int threads)
    {
        Random random = new(1);
        LinearOrdering problem = LinearOrdering.FromMatrix(
            HpcLop.Tests.Search.Instances.Matrix(30, (row, column) => random.Next(row < column ? 100 : 50)));

        OrderingResult plain = Solver.Solve(problem, new() { Threads = threads });
        OrderingResult repeating = Solver.Solve(problem, new() { Threads = 1, Seed = 1, Iterations = 30_000 });

        Assert.Equal((SolveStatus.Optimal, StopReason.Proved, repeating.Value), (plain.Status, plain.Stop, plain.Value));
        Assert.Equal(StopReason.Iterations, repeating.Stop);
    }
}
