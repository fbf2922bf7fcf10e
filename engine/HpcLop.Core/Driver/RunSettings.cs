using System.Diagnostics;
using HpcLop.Kernels;

namespace HpcLop.Driver;

/// <summary>Checked options with their defaults filled in, and the clock of the solve, which starts here.</summary>
internal sealed class RunSettings
{
    private readonly long started = Stopwatch.GetTimestamp();

    public RunSettings(SolveOptions options, IProgress<SolveProgress>? progress, CancellationToken cancellation)
    {
        Options = options;
        Limits = StopRule.Any(StopRule.OnCancel(cancellation), options.AlsoStop, StopRule.After(options.TimeLimit));
        Progress = progress;
        Cancellation = cancellation;
        Threads = Options.Threads ?? Environment.ProcessorCount;
        Seed = Options.Seed ?? Random.Shared.Next();
        Isa = Options.Isa == Isa.Auto ? IsaSupport.Preferred : Options.Isa;
    }

    public SolveOptions Options { get; }

    public IProgress<SolveProgress>? Progress { get; }

    public CancellationToken Cancellation { get; }

    public int Threads { get; }

    public long Seed { get; }

    public Isa Isa { get; }

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(started);

    public bool HasLimit => Options.TimeLimit is not null || Options.Iterations is not null;

    /// <summary>A run with a limit of work is meant to repeat, so nothing that arrives by the clock may change it.</summary>
    public bool Repeats => Options.Iterations is not null;

    /// <summary>Whether a checkpoint or another process may look at the run while it goes on.</summary>
    public bool IsWatched => Options.CheckpointPath is not null || Options.Observers.Count > 0;

    /// <summary>The token and the time limit, which every step of a solve obeys.</summary>
    public StopRule Limits { get; }

    public bool IsOver() => Limits.Check(Elapsed) is not null;
}
