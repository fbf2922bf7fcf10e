namespace HpcLop.Tests;

/// <summary>A solve that runs out of native memory, at whichever allocation, says so and frees all that it had.</summary>
public sealed class NativeMemoryTests
{
    private static readonly SolveOptions Brief = new() { Threads = 2, Seed = 1, Iterations = 400 };

    [Theory]
    [InlineData(QStorage.Implicit)]
    [InlineData(QStorage.Packed)]
    [InlineData(QStorage.Square)]
    [InlineData(QStorage.Sparse)]
    public void OfARecastOrdering(QStorage storage) => FailingAllocator.FailEachAllocation(
        () => Order(SeededMatrix.Create(30, 1), Brief with { Storage = storage }));

    [Theory]
    [InlineData(QStorage.Packed)]
    [InlineData(QStorage.Square)]
    [InlineData(QStorage.Sparse)]
    public void OfAQubo(QStorage storage) => FailingAllocator.FailEachAllocation(
        () => Solver.Solve(Qubo.FromMatrix(SeededMatrix.Create(60, 1), Sense.Maximize), Brief with { Storage = storage }));

    [Fact]
    public void OfAnOrderingInTwoComponents()
    {
        long[,] weights = SeededMatrix.Create(80, 1);
        for (int cell = 0; cell < 40 * 40; cell++)
        {
            weights[cell / 40, 40 + (cell % 40)] = 1000;
        }

        FailingAllocator.FailEachAllocation(() => Order(weights, Brief));
    }

    /// <summary>Once there is an order, the solve says so in a warning and keeps it.</summary>
    private static void Order(long[,] weights, SolveOptions options)
    {
        string? warning = null;
        OrderingResult result =
            Solver.Solve(LinearOrdering.FromMatrix(weights), options with { OnWarning = said => warning = said });
        Assert.Equal(Search.Instances.Value(weights, result.Order), result.Value);
        if (warning is not null)
        {
            Assert.Contains("ran out of memory; the result is the best order found", warning, StringComparison.Ordinal);
            Assert.Equal(StopReason.Interrupted, result.Stop);
            throw new InsufficientMemoryException();
        }
    }
}
