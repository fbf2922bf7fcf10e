using HpcLop.Driver;

namespace HpcLop;

/// <summary>Limits and choices for one solve. With no limit, the search stops when more time has stopped paying.</summary>
public sealed record SolveOptions
{
    internal const int MostThreads = 4096;

    /// <summary>The most threads that can be asked for.</summary>
    public static int MaxThreads => MostThreads;
    /// <summary>The wall-clock limit, which covers building Q.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>
    /// A limit of work, summed over threads: flips for <see cref="SearchMethod.Xqx"/>, one for each variable in a step of
    /// <see cref="SearchMethod.Bifurcation"/>, and items examined for the others. With one thread, a seed and no time limit, the
    /// result repeats on every ISA.
    /// </summary>
    public long? Iterations { get; init; }

    /// <summary>Stop at a value at least this good.</summary>
    public decimal? Target { get; init; }

    /// <summary>The number of search threads; by default, every core that the process may use.</summary>
    public int? Threads { get; init; }

    /// <summary>The random seed; by default a fresh one, which the result reports.</summary>
    public long? Seed { get; init; }

    /// <summary>The search method.</summary>
    public SearchMethod Method { get; init; }

    /// <summary>How Q is held. Naming a storage implies <see cref="SearchMethod.Xqx"/>.</summary>
    public QStorage Storage { get; init; }

    /// <summary>
    /// Fixes the penalty P, in the weights' unit, and implies <see cref="SearchMethod.Xqx"/>. By default the search varies it.
    /// </summary>
    public decimal? Penalty { get; init; }

    /// <summary>Forces a kernel; an error where the CPU lacks it.</summary>
    public Isa Isa { get; init; }

    /// <summary>
    /// A solution to begin from: items from 0, first to last, or each variable's value. The result is never worse.
    /// </summary>
    public IReadOnlyList<int>? Start { get; init; }

    /// <summary>
    /// For a QUBO: makes so many independent runs, whose seeds count up from the seed, and gives the best as the result. They
    /// share the time limit equally, and each has the whole limit of work.
    /// </summary>
    public int? Samples { get; init; }

    /// <summary>A file that the search is saved to as it goes, and resumed from if it exists.</summary>
    public string? CheckpointPath { get; init; }

    /// <summary>The time between checkpoints.</summary>
    public TimeSpan CheckpointEvery { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>Receives trouble that does not end the run, such as a checkpoint that could not be written.</summary>
    public Action<string>? OnWarning { get; init; }

    /// <summary>Extra companions of the search, such as migration between machines.</summary>
    internal IReadOnlyList<ISearchObserver> Observers { get; init; } = [];

    /// <summary>A further limit, such as the end of the run that this one is a turn of.</summary>
    internal StopRule AlsoStop { get; init; } = StopRule.Any();

    /// <summary>The other processes, under MPI.</summary>
    internal ICluster? Cluster { get; init; }

    internal bool AsksForQ => Storage != QStorage.Auto || Penalty is not null;
}
