using System.Diagnostics;
using HpcLop.Kernels;

namespace HpcLop.Driver;

/// <summary>Checked options with their defaults filled in, and the clock of the solve, which starts here.</summary>
internal sealed class RunSettings
{
    public const int MaxThreads = 4096;

    private readonly long started = Stopwatch.GetTimestamp();

    /// <exception cref="InputException">An option is out of range, or two contradict each other.</exception>
    public RunSettings(SolveOptions? options, IProgress<SolveProgress>? progress, CancellationToken cancellation)
    {
        Options = options ?? new SolveOptions();
        Check(Options);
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

    private static void Check(SolveOptions options)
    {
        Require(!(options.TimeLimit < TimeSpan.Zero), "the time limit must not be negative");
        Require(!(options.Iterations < 0), "the iteration limit must not be negative");
        Require(!(options.Penalty <= 0), "the penalty must be positive");
        Require(options.CheckpointEvery > TimeSpan.Zero, "the time between checkpoints must be positive");
        Require(
            options.Method is >= SearchMethod.Auto and <= SearchMethod.Insert
                && options.Storage is >= QStorage.Auto and <= QStorage.Implicit
                && options.Isa is >= Isa.Auto and <= Isa.Scalar,
            "the method, storage or instruction set is unknown");
        Require(
            options.Method != SearchMethod.Insert || (options.Storage == QStorage.Auto && options.Penalty is null),
            "the insert method has no Q, so it takes neither a storage nor a penalty");
        if (options.Threads is < 1 or > MaxThreads)
        {
            throw new InputException($"the number of threads must be from 1 to {MaxThreads}");
        }

        // Auto always passes, and asking would add to every start.
        if (options.Isa != Isa.Auto && !IsaSupport.InHardware(options.Isa))
        {
            throw new InputException(
                $"this CPU lacks {options.Isa.ToString().ToLowerInvariant()}; its best is "
                + $"{IsaSupport.Preferred.ToString().ToLowerInvariant()}");
        }
    }

    private static void Require(bool condition, string message)
    {
        if (!condition)
        {
            throw new InputException(message);
        }
    }
}
