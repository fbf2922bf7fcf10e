using HpcLop.Driver;
using HpcLop.Quadratic;

namespace HpcLop;

/// <summary>The best values of a QUBO's variables that a solve found.</summary>
public sealed class QuboResult : SolveResult
{
    private QuboResult(int[] x, decimal value, decimal bound, SolveStatus status, RunSummary run)
        : base(value, bound, status, run) => X = x;

    /// <summary>Each variable's value, 0 or 1.</summary>
    public IReadOnlyList<int> X { get; }

    /// <summary>What each run that <see cref="SolveOptions.Samples"/> asked for found, in the order of their seeds.</summary>
    public IReadOnlyList<ScoredSolution> Samples { get; private init; } = [];

    /// <summary>
    /// Scores the solution on the problem's own coefficients, and calls it optimal only if the bound proves that.
    /// </summary>
    /// <param name="problem">The problem that was solved.</param>
    /// <param name="bits">The solution, packed as <see cref="QuboSpace"/> does.</param>
    /// <param name="searchBound">A proven bound on the search's integer score, if there is one.</param>
    /// <param name="run">How the search went.</param>
    internal static QuboResult Create(Qubo problem, ReadOnlySpan<int> bits, long? searchBound, RunSummary run)
    {
        decimal value = problem.ScoreBits(bits);
        decimal bound = problem.BoundOnOriginals(searchBound ?? problem.TrivialBound);
        if (!problem.IsAtLeastAsGood(bound, value))
        {
            throw new InvalidOperationException($"The bound {bound} is worse than the value {value} of a solution.");
        }

        bool proved = !problem.IsRounded && bound == value;
        StopReason stop = run.Stop == StopReason.Proved && !proved ? StopReason.Converged : run.Stop;
        SolveStatus status = proved ? SolveStatus.Optimal : SolveStatus.Feasible;
        return new(Bits.Unpack(bits, problem.Count), value, bound, status, run with { Stop = stop });
    }

    /// <summary>The same run and bound with a solution that is no worse, scored on the problem's own coefficients.</summary>
    internal QuboResult With(Qubo problem, IReadOnlyList<int> x)
    {
        decimal value = problem.Score(x);
        return new([.. x], value, Bound!.Value, value == Bound ? Status : SolveStatus.Feasible, Run) { Samples = Samples };
    }

    /// <summary>The same solution as the best of several runs.</summary>
    internal QuboResult WithSamples(RunSummary all, IReadOnlyList<ScoredSolution> samples) =>
        new([.. X], Value, Bound!.Value, Status, all) { Samples = samples };
}
