namespace HpcLop.Native;

/// <summary>An ordering problem in a session.</summary>
internal sealed class LoadedOrdering(LinearOrdering problem) : LoadedProblem
{
    public override int Length => problem.Count;

    public override IReadOnlyList<string> Labels => problem.HasLabels ? problem.Labels : [];

    public override decimal Score(int[] solution) => problem.Score(solution);

    public override Outcome Solve(SolveOptions options, IProgress<SolveProgress>? progress, CancellationToken stop)
    {
        OrderingResult result = Solver.Solve(problem, options, progress, stop);
        return new(result, result.Order, []);
    }

    public override Outcome WithAlternatives(Outcome outcome, int count, CancellationToken stop)
    {
        OrderingResult result = (OrderingResult)outcome.Result;
        IReadOnlyList<ScoredOrder> found = BestOrders.Find(problem, result, count, stop);
        result = found is [ScoredOrder best, ..] && best.Value != result.Value ? result.WithOrder(best.Order) : result;
        return new(result, result.Order, [.. found.Select(each => new ScoredSolution(each.Value, each.Order))]);
    }

    // Borrowed weights can change after the solve.
    public override OrderExplanation Explain(Outcome outcome) => problem.Score(outcome.Solution) == outcome.Result.Value
        ? new(problem, outcome.Solution)
        : throw new CallException(ReturnCode.State, "the weights have changed since they were solved");
}
