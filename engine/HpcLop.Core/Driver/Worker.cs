namespace HpcLop.Driver;

/// <summary>One thread's view of a run: its random numbers, its share of the work and its place in the schedule.</summary>
internal sealed class Worker
{
    private readonly long quota;
    private readonly TimeSpan started;
    private Rng rng;
    private long iterations;
    private long iterationsBeforeEpoch;

    public Worker(SearchRun run, int index)
    {
        Run = run;
        Index = index;
        RunSettings settings = run.Settings;

        // A resumed run must not replay the draws that led to its checkpoint.
        rng = new Rng(settings.Seed ^ BitConverter.DoubleToInt64Bits(run.Epoch.StartProgress), index);
        started = settings.Elapsed;
        long? limit = settings.Options.Iterations is long all ? settings.Options.Cluster?.ShareOf(all) ?? all : null;
        quota = (limit / run.WorkerCount) + (index < limit % run.WorkerCount ? 1 : 0) ?? long.MaxValue;
        Epoch = run.Epoch;
        Progress = Epoch.StartProgress;
    }

    public SearchRun Run { get; }

    public int Index { get; }

    public ref Rng Rng => ref rng;

    public long Iterations => Volatile.Read(ref iterations);

    /// <summary>The iterations that this worker may still make.</summary>
    public long Remaining => quota - iterations;

    /// <summary>The epoch as of the last <see cref="Spend"/>.</summary>
    public Epoch Epoch { get; private set; }

    /// <summary>
    /// How far the epoch has come, from 0 to 1, as of the last <see cref="Spend"/>. Only a time limit ties it to the clock.
    /// </summary>
    public double Progress { get; private set; }

    /// <summary>True once <see cref="Spend"/> has returned false.</summary>
    public bool IsDone { get; private set; }

    /// <summary>The iterations that this worker can expect in the whole epoch, judging by its pace so far.</summary>
    public double ExpectedIterations =>
        !Run.Settings.HasLimit ? EpochLength
        : Progress > Epoch.StartProgress ? iterations / (Progress - Epoch.StartProgress)
        : 0;

    private double EpochLength => Math.ScaleB(Run.Search.FirstEpochIterations, Epoch.Index);

    /// <summary>Counts work done, and returns false when the worker must end. Call it every 10 µs to 10 ms.</summary>
    public bool Spend(long work)
    {
        Volatile.Write(ref iterations, iterations + work);
        TimeSpan elapsed = Run.Settings.Elapsed;
        Progress = Run.Settings.HasLimit ? ProgressToLimit(elapsed) : ProgressInEpoch();
        IsDone = Run.ShouldStop(elapsed) || iterations >= quota;
        return !IsDone;
    }

    /// <summary>Offers a solution, and says whether the pool admitted it. The genes are copied only if it may.</summary>
    public bool Offer(ReadOnlySpan<int> genes, long score, PoolRule rule) =>
        Run.Pool.MayAdmit(score, rule) && Run.Offer(new Elite(genes, score), rule);

    private double ProgressToLimit(TimeSpan elapsed)
    {
        double share = Run.Settings.Options.Iterations is null ? 0 : (double)iterations / Math.Max(1, quota);
        if (Run.Settings.Options.TimeLimit is TimeSpan limit)
        {
            share = Math.Max(share, (double)(elapsed - started).Ticks / Math.Max(1, (limit - started).Ticks));
        }

        return Epoch.StartProgress + ((1 - Epoch.StartProgress) * Math.Min(1, share));
    }

    private double ProgressInEpoch()
    {
        double progress = Epoch.StartProgress + ((iterations - iterationsBeforeEpoch) / EpochLength);
        if (progress >= 1)
        {
            Run.EndEpoch(Epoch);
        }

        if (ReferenceEquals(Run.Epoch, Epoch))
        {
            return Math.Min(1, progress);
        }

        Epoch = Run.Epoch;
        iterationsBeforeEpoch = iterations;
        return 0;
    }
}
