using HpcLop.Driver;
using HpcLop.Exact.Graphs;
using HpcLop.Solving;

namespace HpcLop.Exact.Orders;

/// <summary>Shares the threads and the time between the heuristic and the proof of an ordering problem.</summary>
internal static class OrderingProver
{
    /// <summary>Up to this size the heuristic is done in a moment, and its threads are better spent on the tree.</summary>
    private const int SmallItems = 100;

    public static OrderingResult Prove(LinearOrdering problem, RunSettings settings)
    {
        long mostArcs = (long)problem.Count * problem.Count / GraphProof.CellsPerArc;
        LinearOrdering? graph = OrderingSolver.AsGraph(problem, GraphProof.MostItemsKeptDense, mostArcs, settings);
        TimeSpan? heuristicTime = HeuristicTime(problem.Count, settings);

        // Most real tables are proved sooner than the heuristic ends. A run that repeats or resumes starts with the heuristic.
        bool triesFirst = problem.Count <= SmallItems && settings.Options is { Iterations: null, CheckpointPath: null };
        using ProofObserver proof = new(
            problem,
            settings,
            triesFirst ? heuristicTime!.Value / 3 : TimeSpan.Zero,
            graph is null
                ? (search, context) => OrderingProof.Run(problem, search, context)
                : (search, context) => GraphProof.Run(graph, search, context));
        SolveOptions heuristic = settings.Options with
        {
            Threads = Math.Max(1, settings.Threads - 1),
            Seed = settings.Seed,
            TimeLimit = heuristicTime,
            Observers = [.. settings.Options.Observers, proof],
        };
        OrderingResult result = Solver.Solve(problem, heuristic, settings.Progress, settings.Cancellation);
        RunSummary run = result.Run with
        {
            Threads = settings.Threads,
            Stop = result.Status == SolveStatus.Optimal ? StopReason.Proved : proof.Limit ?? StopReason.Converged,
        };
        return OrderingResult.Create(problem, [.. result.Order], run);
    }

    private static TimeSpan? HeuristicTime(int items, RunSettings settings)
    {
        TimeSpan? limit = settings.Options.TimeLimit;
        if (settings.Options.Iterations is not null || (items > SmallItems && (limit is null || settings.Threads > 1)))
        {
            return limit;
        }

        double enough = items > SmallItems ? 2e-4 * items * items : 0.1 + (2e-5 * items * items);
        return TimeSpan.FromSeconds(Math.Min(enough, limit?.TotalSeconds / 3 ?? enough));
    }
}
