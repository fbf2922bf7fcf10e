using System.Collections.Concurrent;
using System.Collections.Immutable;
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
    private readonly ConcurrentQueue<string> warnings = new();
    private readonly HashSet<string> said = [];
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
        get => Inner?.Epoch ?? Volatile.Read(ref epoch);
        set => Volatile.Write(ref epoch, value);
    }

    /// <summary>A run on a part of the problem that has taken over this one's schedule, and whose work counts here.</summary>
    public SearchRun? Inner { get; set; }

    /// <summary>The time that went to building after the workers had started.</summary>
    public TimeSpan SetUpTime { get; set; }

    /// <summary>True once the search has failed, and the run has ended with its best so far.</summary>
    public bool HasFailed { get; private set; }

    /// <summary>Told of each new best solution, on the thread that found it.</summary>
    public Action<Elite>? OnBest { get; init; }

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
    public double Progress => Inner?.Progress ?? workers[0]?.Progress ?? Epoch.StartProgress;

    public long Iterations
    {
        get
        {
            long sum = Inner?.Iterations ?? 0;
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

    /// <summary>Ends all work, also a proof that would outlast the search.</summary>
    public void Fail()
    {
        HasFailed = true;
        Stop(HpcLop.StopReason.Interrupted);
    }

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
            OnBest?.Invoke(candidate);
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

    /// <summary>Searches on the calling thread as one of the workers. A failure stops the others.</summary>
    public void Work(int index)
    {
        try
        {
            Worker worker = CreateWorker(index);
            if ((worker.Remaining > 0 || Search.Proves) && !ShouldStop())
            {
                Search.Work(worker);
            }
        }
        catch
        {
            Fail();
            throw;
        }
    }

    /// <inheritdoc cref="ElitePool.Replace"/>
    public void ReplacePool(ImmutableArray<Elite> members, PoolRule rule) => pool.Replace(members, rule);

    /// <summary>Notes trouble from any thread. The caller hears of it once, on the solving thread.</summary>
    public void Warn(string message) => warnings.Enqueue(message);

    public void SayWarnings()
    {
        while (warnings.TryDequeue(out string? warning))
        {
            if (said.Add(warning))
            {
                Settings.Options.OnWarning?.Invoke(warning);
            }
        }
    }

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
            // A new epoch starts from fresh solutions.
            ReplacePool([], Pool.Rule);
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
