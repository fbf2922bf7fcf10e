using HpcLop.Driver;
using HpcLop.Kernels;

namespace HpcLop.Parts;

/// <summary>The work and the time that one part may use in one round. All the threads of its search share it.</summary>
internal sealed class Turn
{
    private readonly PartSchedule schedule;
    private readonly TimeSpan started;
    private long taken;

    public Turn(PartSchedule schedule, long iterations, TimeSpan? time)
    {
        (this.schedule, started) = (schedule, schedule.Run.Settings.Elapsed);
        (Iterations, Time) = (iterations, time);
    }

    public SearchRun Run => schedule.Run;

    /// <summary>The items that may be examined; <see cref="long.MaxValue"/> where only the time counts.</summary>
    public long Iterations { get; }

    public TimeSpan? Time { get; }

    /// <summary>How far through its cooling the search begins, from 0 to 1.</summary>
    public required double StartProgress { get; init; }

    public required long Seed { get; init; }

    /// <summary>All the run's threads, or null where the turn has only the thread that it is called on.</summary>
    public required Crew? Crew { get; init; }

    private Turn? Whole { get; init; }

    public int Threads => Crew?.Threads ?? 1;

    public long Spent => Math.Min(Iterations, Volatile.Read(ref taken));

    public TimeSpan Elapsed => Run.Settings.Elapsed - started;

    /// <summary>The share of the work or of the time that is gone, whichever is more.</summary>
    public double Progress => Math.Max((double)Spent / Iterations, Elapsed / Time ?? 0);

    /// <summary>Takes up to so many of the iterations, and says how many were left to take.</summary>
    public long Take(long wanted)
    {
        long granted = Math.Clamp(Iterations - (Interlocked.Add(ref taken, wanted) - wanted), 0, wanted);
        if (Whole is not null)
        {
            return Whole.Take(granted);
        }

        schedule.Count(granted);
        return granted;
    }

    /// <summary>Lets the run and its checkpoints know of the part's progress before the turn ends.</summary>
    public void Share() => schedule.ShareIfDue();

    /// <summary>A turn that begins now, with a share of this one's work and time. What it spends counts here too.</summary>
    public Turn Portion(double share) =>
        new(schedule, Iterations == long.MaxValue ? Iterations : (long)(Iterations * share), Time * share)
        {
            Whole = this,
            StartProgress = StartProgress,
            Seed = Seed,
            Crew = Crew,
        };

    /// <summary>Solves a dense problem with the run's instruction set and token.</summary>
    public OrderingResult Solve(LinearOrdering weights, SolveOptions options) =>
        schedule.SolveDense(weights, new RunSettings(options with { Isa = Run.Settings.Isa }, null, Run.Settings.Cancellation));

    /// <summary>Spends the turn on a run of the dense methods over the part's weights.</summary>
    public void SearchDense(Part part, LinearOrdering weights) => new DenseTurn(this, part).Solve(weights);
}
