using HpcLop.Drawings;
using HpcLop.Driver;
using HpcLop.Exact.Graphs;
using HpcLop.Ordering;
using HpcLop.Parts;
using HpcLop.Proofs;
using HpcLop.Solving;

namespace HpcLop.Exact.Orders;

/// <summary>Shares the threads and the time between the heuristic and the proof of an ordering problem.</summary>
internal static class OrderingProver
{
    /// <summary>Up to this size the heuristic is done in a moment, and its threads are better spent on the tree.</summary>
    private const int SmallItems = 100;

    public static OrderingResult Prove(LinearOrdering problem, RunSettings settings)
    {
        TimeSpan? heuristicTime = HeuristicTime(problem.Count, settings);

        TimeSpan firstTry = FirstTryTime(problem.Count, heuristicTime, settings);
        using ProofObserver proof = new(problem, settings, firstTry, ProofOf(problem, settings));
        SolveOptions heuristic = settings.Options with
        {
            Threads = Math.Max(1, settings.Threads - 1),
            Seed = settings.Seed,
            // The clock of the heuristic also runs during the first try.
            TimeLimit = heuristicTime + firstTry,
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

    private static Action<SearchRun, IProofContext> ProofOf(LinearOrdering problem, RunSettings settings)
    {
        if (problem is { Drawing: DrawingCells drawing, Sense: Sense.Minimize })
        {
            return (run, context) =>
            {
                if (new DrawingSplit(drawing, 1, context.ShouldStop).Split(problem) is Partition parts)
                {
                    new PartsProof(parts, run, context).ProveMatrices();
                }
            };
        }

        long mostArcs = (long)problem.Count * problem.Count / GraphProof.CellsPerArc;
        return OrderingSolver.AsGraph(problem, GraphProof.MostItemsKeptDense, mostArcs, settings) is LinearOrdering graph
            ? (run, context) => GraphProof.Run(graph, run, context)
            : (run, context) => OrderingProof.Run(problem, run, context);
    }

    /// <summary>
    /// Most real tables are proved sooner than the heuristic ends, and with one thread the proof would otherwise have to wait for
    /// it. A run that repeats or resumes starts with the heuristic.
    /// </summary>
    private static TimeSpan FirstTryTime(int items, TimeSpan? heuristicTime, RunSettings settings) =>
        settings.Options is not { Iterations: null, CheckpointPath: null } ? TimeSpan.Zero
        : items <= SmallItems ? heuristicTime!.Value / 3
        : settings.Threads == 1 ? heuristicTime ?? TimeSpan.FromSeconds(10)
        : TimeSpan.Zero;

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
