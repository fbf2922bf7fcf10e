using HpcLop.Driver;

namespace HpcLop;

/// <summary>What every solve reports, whatever the kind of problem.</summary>
public abstract class SolveResult
{
    private protected SolveResult(decimal value, decimal? bound, SolveStatus status, RunSummary run)
    {
        Value = value;
        Bound = bound;
        Status = status;
        Run = run;
    }

    /// <summary>The objective, recomputed from the problem's own weights.</summary>
    public decimal Value { get; }

    /// <summary>A proven bound on the best possible value, if there is one.</summary>
    public decimal? Bound { get; }

    /// <summary>Whether the solution is proved optimal.</summary>
    public SolveStatus Status { get; }

    /// <summary>Why the search ended.</summary>
    public StopReason Stop => Run.Stop;

    /// <summary>The time of the whole solve.</summary>
    public TimeSpan Elapsed => Run.Elapsed;

    /// <summary>The time from the start until the solution was first found.</summary>
    public TimeSpan TimeToBest => Run.TimeToBest;

    /// <summary>The time of the search alone, without building Q.</summary>
    public TimeSpan SearchTime => Run.SearchTime;

    /// <summary>The work done, summed over threads. See <see cref="SolveOptions.Iterations"/>.</summary>
    public long Iterations => Run.Iterations;

    /// <summary>The seed that was used.</summary>
    public long Seed => Run.Seed;

    /// <summary>The number of search threads.</summary>
    public int Threads => Run.Threads;

    /// <summary>The kernels that ran; never <see cref="Isa.Auto"/>.</summary>
    public Isa Isa => Run.Isa;

    /// <summary>The method that ran; never <see cref="SearchMethod.Auto"/>.</summary>
    public SearchMethod Method => Run.Method;

    /// <summary>How Q was held; never <see cref="QStorage.Auto"/>.</summary>
    public QStorage Storage => Run.Storage;

    /// <summary>Each new best feasible value with the time at which it was found, on the weights that the search uses.</summary>
    public IReadOnlyList<(TimeSpan Elapsed, decimal Value)> History =>
        [.. Run.History.Select(improvement => (improvement.Elapsed, improvement.Value!.Value))];

    internal RunSummary Run { get; }
}
