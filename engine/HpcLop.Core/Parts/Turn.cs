using HpcLop.Driver;
using HpcLop.Kernels;

namespace HpcLop.Parts;

/// <summary>The work, the time and the threads that one part may use at a stretch. All its threads share it.</summary>
/// <param name="scheduler">Who gives it.</param>
/// <param name="iterations">The items that may be examined; <see cref="long.MaxValue"/> where they do not count.</param>
/// <param name="time">Null where the time does not count.</param>
/// <param name="count">Told of the iterations that are taken.</param>
internal sealed class Turn(Scheduler scheduler, long iterations, TimeSpan? time, Action<long> count)
{
    private readonly TimeSpan started = scheduler.Run.Settings.Elapsed;
    private long taken;

    public Scheduler Scheduler => scheduler;

    public SearchRun Run => scheduler.Run;

    public long Iterations => iterations;

    public TimeSpan? Time => time;

    /// <summary>How far through its cooling the search begins, from 0 to 1.</summary>
    public double StartProgress { get; init; }

    public required long Seed { get; init; }

    public required Crew Crew { get; init; }

    /// <summary>True for a turn that lasts the rest of the run, whose pool and epochs are then the run's.</summary>
    public bool IsWholeRun { get; init; }

    /// <summary>The other processes, if they take the turn as one team with this one.</summary>
    public ITeamLink? Link => IsWholeRun ? scheduler.Link : null;

    /// <summary>Whether nothing but the team on a matrix will do.</summary>
    public bool NeedsTeam => Link is not null || Run.Settings.Options.Method == SearchMethod.Anneal;

    public int Threads => Crew.Threads;

    public long Spent => Math.Min(Iterations, Volatile.Read(ref taken));

    public TimeSpan Elapsed => Run.Settings.Elapsed - started;

    /// <summary>The share of the work or of the time that is gone, whichever is more.</summary>
    public double Progress => Math.Max((double)Spent / Iterations, Elapsed / Time ?? 0);

    /// <summary>Takes up to so many of the iterations, and says how many were left to take.</summary>
    public long Take(long wanted)
    {
        long takenBefore = Interlocked.Add(ref taken, wanted) - wanted;
        long granted = Math.Clamp(Iterations - takenBefore, 0, wanted);
        count(granted);
        return granted;
    }

    /// <summary>Lets the run and its checkpoints know of the part's progress before the turn ends.</summary>
    public void Share()
    {
        if (Run.Settings.Repeats)
        {
            scheduler.Partition.Share(Run);
        }
        else
        {
            scheduler.Partition.ShareIfDue(Run);
        }
    }

    /// <summary>A turn that begins now, with a share of this one's work and time. What it spends counts here too.</summary>
    public Turn Portion(double share, double? startProgress = null, long? seed = null) =>
        new(scheduler, IterationsIn(share), Time * share, work => Take(work))
        {
            StartProgress = startProgress ?? StartProgress,
            Seed = seed ?? Seed,
            Crew = Crew,
        };

    private long IterationsIn(double share) => Iterations == long.MaxValue ? Iterations : (long)Math.Ceiling(Iterations * share);
}
