using HpcLop.Driver;
using HpcLop.Exact.Orders;
using HpcLop.Generators;

namespace HpcLop.Exact.Tests;

public sealed class ProofFailureTests
{
    [Fact]
    public void AFailedProofIsReportedWhileTheSearchGoesOnAndTheOrderIsKept()
    {
        LinearOrdering problem = LakGenerator.Generate(60, 1);
        using CancellationTokenSource cancellation = new(TimeSpan.FromMinutes(1));
        List<(string Text, bool WasSearching)> warnings = [];
        SolveOptions options = new()
        {
            Threads = 2,
            TimeLimit = TimeSpan.FromHours(1),
            OnWarning = warning =>
            {
                warnings.Add((warning, !cancellation.IsCancellationRequested));
                cancellation.Cancel();
            },
        };
        using ProofObserver proof = new(
            problem, new RunSettings(options, null, cancellation.Token), TimeSpan.Zero, (_, _) =>
                throw new ArithmeticException());

        OrderingResult result = Solver.Solve(problem, options with { Observers = [proof] }, null, cancellation.Token);

        Assert.True(Assert.Single(warnings).WasSearching);
        Assert.Contains("ArithmeticException", warnings[0].Text, StringComparison.Ordinal);
        Assert.Equal((SolveStatus.Feasible, problem.Score(result.Order)), (result.Status, result.Value));
    }
}
