using System.Collections.Concurrent;
using HpcLop.Driver;
using HpcLop.Proofs;

namespace HpcLop.Exact.Orders;

/// <summary>
/// Runs the proof as a companion of the heuristic, so that both share one best order, one bound and one checkpoint.
/// After a first try alone, it starts beside the heuristic, or with one thread after it. The run does not finish before it.
/// </summary>
/// <param name="problem">The problem that the run solves.</param>
/// <param name="settings">The caller's limits, which may outlast the heuristic's.</param>
/// <param name="firstTry">How long the proof may go alone before the heuristic starts.</param>
/// <param name="prove">The proof itself.</param>
internal sealed class ProofObserver(
    LinearOrdering problem, RunSettings settings, TimeSpan firstTry, Action<SearchRun, IProofContext> prove)
    : ISearchObserver, IProofContext, IDisposable
{
    private const int PollMilliseconds = 20;
    private const int QuickSweepsPerItem = 16;

    private readonly ConcurrentQueue<string> warnings = new();
    private readonly HashSet<string> said = [];
    private SearchRun? run;
    private StopRule limits = settings.Limits;
    private Task? proof;
    private volatile bool heuristicEnded;
    private volatile bool stopped;

    public int SpareThreads => heuristicEnded ? settings.Threads - 1 : 0;

    public ISimplexSolver Simplex => Glop.Instance;

    /// <summary>Why the proof has to end short of its goal, if it has to.</summary>
    public StopReason? Limit => limits.Check(settings.Elapsed);

    public bool ShouldStop()
    {
        if (!stopped && (run!.IsProved || Limit is not null))
        {
            stopped = true;
        }

        return stopped;
    }

    public void Warn(string message) => warnings.Enqueue(message);

    public void Start(SearchRun run)
    {
        this.run = run;
        limits = StopRule.Any(
            StopRule.When(StopReason.Interrupted, () => run.StopReason == StopReason.Interrupted), run.Target, settings.Limits);
        StopRule firstTryIsOver = StopRule.After(firstTry);
        FirstTry context = new(this, () => firstTryIsOver.Check(settings.Elapsed) is not null);
        if (!context.ShouldStop())
        {
            OfferQuickOrder(run);
            Prove(run, context);
        }
    }

    public void Tick(SearchRun run)
    {
        SayWarnings();
        if (settings.Threads > 1)
        {
            Begin(run);
        }
    }

    public void Finish(SearchRun run)
    {
        heuristicEnded = true;
        Begin(run);
    }

    public bool WaitForMore(SearchRun run)
    {
        bool ended = Task.WaitAny([proof!], PollMilliseconds) == 0;
        SayWarnings();
        return !ended;
    }

    /// <summary>Ends the proof's thread where the run has failed before it could finish.</summary>
    public void Dispose()
    {
        stopped = true;
        if (proof is not null)
        {
            Task.WaitAny(proof);
        }
    }

    /// <summary>The bound can stop as soon as it meets a best order, and a few sweeps mostly find one.</summary>
    private void OfferQuickOrder(SearchRun run)
    {
        SolveOptions quick = new()
        {
            Threads = 1,
            Seed = settings.Seed,
            Isa = settings.Isa,
            Iterations = (long)QuickSweepsPerItem * Math.Min(problem.Count, 200) * problem.Count,
            TimeLimit = firstTry / 4,
        };
        run.Offer(Solver.Solve(problem, quick, null, settings.Cancellation).Run.Best);
    }

    private void SayWarnings()
    {
        while (warnings.TryDequeue(out string? warning))
        {
            if (said.Add(warning))
            {
                settings.Options.OnWarning?.Invoke(warning);
            }
        }
    }

    private void Begin(SearchRun run) =>
        proof ??= Task.Factory.StartNew(() => Prove(run, this), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private void Prove(SearchRun run, IProofContext context)
    {
        if (!context.ShouldStop() && ProofFailure.Catch(() => prove(run, context)) is string trouble)
        {
            stopped = true;
            Warn($"{trouble}; the search goes on without it, and the bound is the one reached until then");
        }
    }

    private sealed class FirstTry(IProofContext whole, Func<bool> isOver) : IProofContext
    {
        public int SpareThreads => 0;

        public ISimplexSolver? Simplex => whole.Simplex;

        public bool ShouldStop() => isOver() || whole.ShouldStop();

        public void Warn(string message) => whole.Warn(message);
    }
}
