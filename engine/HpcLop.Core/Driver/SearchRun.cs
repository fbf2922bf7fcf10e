using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace HpcLop.Driver;

/// <summary>
/// The state that a run's workers and observers share: pool, bound, schedule and the decision to stop. Thread-safe.
/// </summary>
internal sealed class SearchRun
{
    private const int Running = -1;

    private readonly ElitePool pool;
    private readonly ConcurrentQueue<Improvement> improvements = new();
    private readonly Worker?[] workers;
    private readonly StopRule proof;
    private Epoch epoch = Epoch.First;
    private int[]? working;
    private StrongBox<long>? scoreBound;
    private int stop = Running;

    public SearchRun(ISolutionSpace space, ISearch search, RunSettings settings, Elite first)
    {
        Space = space;
        Search = search;
        Settings = settings;
        pool = new ElitePool(space);
        workers = new Worker?[settings.Threads];
        proof = StopRule.AtBound(() => Best.Score, () => ScoreBound);
        Target = StopRule.AtTarget(settings.Options.Target, target => space.Reaches(Best, target));
        Offer(first);
    }

    public ISolutionSpace Space { get; }

    public ISearch Search { get; }

    public RunSettings Settings { get; }

    /// <summary>Met once the best solution reaches the caller's target.</summary>
    public StopRule Target { get; }

    public bool IsProved => proof.Check(Settings.Elapsed) is not null;

    public PoolSnapshot Pool => pool.Snapshot;

    public Elite Best => Pool.Best!;

    /// <summary>A proven bound on the score, if there is one.</summary>
    public long? ScoreBound => Volatile.Read(ref scoreBound)?.Value;

    /// <summary>The bound in the user's terms.</summary>
    public decimal? Bound => ScoreBound is long bound ? Space.BoundOf(bound) : null;

    /// <summary>The epoch under way. A resumed run sets it before the workers start.</summary>
    public Epoch Epoch
    {
        get => Volatile.Read(ref epoch);
        set => Volatile.Write(ref epoch, value);
    }

    public int WorkerCount => Search.IsTeam ? 1 : workers.Length;

    /// <summary>
    /// The genes of a solution under way, which is worth resuming though it may not be the best. Nobody changes the array.
    /// </summary>
    public int[]? Working
    {
        get => Volatile.Read(ref working);
        set => Volatile.Write(ref working, value);
    }

    /// <summary>The last solution of the checkpoint that the run resumes, which is the one under way if there was one.</summary>
    public int[]? Resumed { get; set; }

    /// <summary>How far the epoch has come, from 0 to 1.</summary>
    public double Progress => workers[0]?.Progress ?? Epoch.StartProgress;

    public long Iterations
    {
        get
        {
            long sum = 0;
            foreach (Worker? worker in workers)
            {
                sum += worker?.Iterations ?? 0;
            }

            return sum;
        }
    }

    /// <summary>The first reason given to stop, or null while the run goes on.</summary>
    public StopReason? StopReason => Volatile.Read(ref stop) is int reason and not Running ? (StopReason)reason : null;

    public void Stop(StopReason reason) => Interlocked.CompareExchange(ref stop, (int)reason, Running);

    /// <summary>Looks at the clock and the token, and says whether the run must end.</summary>
    public bool ShouldStop() => ShouldStop(Settings.Elapsed);

    public bool ShouldStop(TimeSpan elapsed)
    {
        Apply(Settings.Limits, elapsed);

        return Volatile.Read(ref stop) != Running;
    }

    /// <summary>Offers a solution under the rule that the workers last used.</summary>
    public bool Offer(Elite candidate) => Offer(candidate, Pool.Rule);

    /// <summary>Offers a solution, and says whether the pool admitted it.</summary>
    public bool Offer(Elite candidate, PoolRule rule)
    {
        PoolSnapshot? admitted = pool.Offer(candidate, rule);
        if (ReferenceEquals(admitted?.Best, candidate))
        {
            improvements.Enqueue(new Improvement(Settings.Elapsed, candidate.Score, Space.ValueOf(candidate.Score)));
            Apply(proof, Settings.Elapsed);
            Apply(Target, Settings.Elapsed);
        }

        return admitted is not null;
    }

    /// <summary>Records a proven bound on the score, and ends the run if the best solution meets it.</summary>
    public void TightenBound(long bound)
    {
        for (StrongBox<long>? seen = scoreBound; seen is null || bound < seen.Value; seen = Volatile.Read(ref scoreBound))
        {
            Interlocked.CompareExchange(ref scoreBound, new(bound), seen);
        }

        Apply(proof, Settings.Elapsed);
    }

    /// <summary>Creates a worker. Called on its own thread, so that its counters share no cache line with another's.</summary>
    public Worker CreateWorker(int index) => workers[index] = new Worker(this, index);

    /// <summary>Moves on from an epoch that a worker has finished, or stops if more time has stopped paying.</summary>
    public void EndEpoch(Epoch ended)
    {
        long best = Best.Score;
        if (Convergence.Next(ended, best, Search.WorthwhileGain(best)) is not Epoch next)
        {
            Stop(HpcLop.StopReason.Converged);
        }
        else if (ReferenceEquals(Interlocked.CompareExchange(ref epoch, next, ended), ended))
        {
            pool.Restart();
        }
    }

    /// <summary>The new bests in order. Two threads may record theirs out of turn, so only rising scores are kept.</summary>
    public List<Improvement> History()
    {
        List<Improvement> rising = [];
        foreach (Improvement improvement in improvements)
        {
            if (rising.Count == 0 || improvement.Score > rising[^1].Score)
            {
                rising.Add(improvement);
            }
        }

        return rising;
    }

    private void Apply(StopRule rule, TimeSpan elapsed)
    {
        if (rule.Check(elapsed) is StopReason reason)
        {
            Stop(reason);
        }
    }
}
