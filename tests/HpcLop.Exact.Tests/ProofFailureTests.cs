using HpcLop.Bounds;
using HpcLop.Graphs;
using HpcLop.Proofs;
using HpcLop.Solving;

namespace HpcLop.Exact.Tests;

public sealed class ProofFailureTests
{
    [Fact]
    public void AFailedProofIsReportedWhileTheSearchGoesOnAndTheOrderIsKept()
    {
        LinearOrdering problem = LinearOrdering.FromArcs(3000, SmallGraphs.Arcs(1, 3000, 4));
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

        OrderingResult result = Pipeline.Solve(problem, Runs.Begin(options, null, cancellation.Token), new FailingSolver());

        Assert.True(Assert.Single(warnings).WasSearching);
        Assert.Contains("ArithmeticException", warnings[0].Text, StringComparison.Ordinal);
        Assert.Equal((SolveStatus.Feasible, problem.Score(result.Order)), (result.Status, result.Value));
    }

    private sealed class FailingSolver : ISimplexSolver, IArcProver
    {
        public IRelaxation Relax(Margins margins, long cap, CyclePool seeds, Func<bool> shouldStop) =>
            throw new ArithmeticException();

        public string? Try(Action work) => throw new ArithmeticException();

        public string? Prove(GraphPart part, ProofContext context) => throw new ArithmeticException();
    }
}
