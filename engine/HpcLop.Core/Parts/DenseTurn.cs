using HpcLop.Driver;
using HpcLop.Ordering;

namespace HpcLop.Parts;

/// <summary>
/// Solves a part as a dense problem of its own, and accompanies that run: it passes the work and the orders outward, and the
/// decision to stop inward.
/// </summary>
internal sealed class DenseTurn(Turn turn, Part part) : ISearchObserver
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    private long counted;
    private Elite? passed;
    private TimeSpan due = Interval;

    public void Solve(LinearOrdering weights)
    {
        SolveOptions options = new()
        {
            Iterations = turn.Iterations == long.MaxValue ? null : turn.Iterations,
            TimeLimit = turn.Time - turn.Elapsed,
            Threads = turn.Threads,
            Seed = turn.Seed,
            Start = part.Best.Items,
            Observers = [this],
        };
        part.Underway = null;
        RunSummary run = turn.Solve(weights, options).Run;
        int[] order = Permutation.Inverse(run.Best.Genes);
        long loss = part.LossOf(order);
        part.Offer(new PartOrder(order, loss, false));
        part.Prove(loss - (run.ScoreBound - run.Best.Score) ?? 0);
        if (run.Stop == StopReason.Proved)
        {
            part.Settle();
        }
    }

    public void Start(SearchRun run) => run.Epoch = run.Epoch with { StartProgress = turn.StartProgress };

    public void Tick(SearchRun run)
    {
        Finish(run);

        // An order that is passed on by the clock must not change a run that is meant to repeat.
        if (turn.Run.Settings.Options.Iterations is null && turn.Elapsed >= due && !ReferenceEquals(passed, run.Best))
        {
            (passed, due) = (run.Best, turn.Elapsed + Interval);
            part.Offer(Permutation.Inverse(passed.Genes));
            turn.Share();
        }

        if (turn.Run.ShouldStop())
        {
            run.Stop(StopReason.Interrupted);
        }
    }

    public void Finish(SearchRun run)
    {
        long iterations = run.Iterations;
        turn.Take(iterations - counted);
        counted = iterations;
    }
}
