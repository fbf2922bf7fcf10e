using HpcLop.Driver;

namespace HpcLop;

/// <summary>The best order that a solve found.</summary>
public sealed class OrderingResult : SolveResult
{
    private readonly LinearOrdering problem;

    private OrderingResult(LinearOrdering problem, int[] order, decimal value, decimal? bound, SolveStatus status, RunSummary run)
        : base(value, bound, status, run) => (this.problem, Order) = (problem, order);

    /// <summary>The items, numbered from 0, first to last.</summary>
    public IReadOnlyList<int> Order { get; }

    /// <summary>The same run and bound with another order, such as a better one from <see cref="BestOrders"/>.</summary>
    /// <exception cref="InputException">The order does not hold every item exactly once.</exception>
    public OrderingResult WithOrder(IReadOnlyList<int> order)
    {
        ArgumentNullException.ThrowIfNull(order);
        return Create(problem, [.. order], Run);
    }

    /// <summary>The run's best with the search's own value and no bound, for weights that can no longer be read.</summary>
    internal static OrderingResult Unchecked(LinearOrdering problem, int[] order, RunSummary run) => new(
        problem, order, problem.ValueOf(run.Best.Score), null, SolveStatus.Feasible, run with { Stop = StopReason.Interrupted });

    /// <summary>
    /// Scores the order on the problem's own weights, and calls it optimal only if the run's bound proves that.
    /// </summary>
    internal static OrderingResult Create(LinearOrdering problem, int[] order, RunSummary run)
    {
        decimal value = problem.Score(order);
        decimal bound = problem.BoundOnOriginals(run.ScoreBound ?? problem.SumOfPositiveWeights);
        if (!problem.IsAtLeastAsGood(bound, value))
        {
            throw new InvalidOperationException($"The bound {bound} is worse than the value {value} of an order.");
        }

        if (bound != value && (run.ScoreBound is null || problem.IsRounded))
        {
            // Two sums of the same floats can differ in their last digit.
            decimal byPairs = problem.BoundByPairs();
            byPairs = problem.IsRounded && problem.IsAtLeastAsGood(value, byPairs) ? value : byPairs;
            bound = problem.IsAtLeastAsGood(bound, byPairs) ? byPairs : bound;
        }

        bool proved = problem.Scale.IsExact && bound == value;
        StopReason stop = run.Stop is not (StopReason.Proved or StopReason.Converged) ? run.Stop
            : proved ? StopReason.Proved : StopReason.Converged;
        return new(problem, order, value, bound, proved ? SolveStatus.Optimal : SolveStatus.Feasible, run with { Stop = stop });
    }
}
