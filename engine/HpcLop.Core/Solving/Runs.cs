using HpcLop.Checkpoints;
using HpcLop.Driver;

namespace HpcLop.Solving;

/// <summary>What every solve begins with, and the companions that every run gets.</summary>
internal static class Runs
{
    /// <summary>Checks the options and starts the clock.</summary>
    /// <exception cref="InputException">An option is out of range, or two contradict each other.</exception>
    public static RunSettings Begin(
        SolveOptions? options, IProgress<SolveProgress>? progress, CancellationToken cancellation, bool isQubo = false)
    {
        options ??= new();
        OptionRules.Check(options);
        if (!isQubo)
        {
            OptionRules.CheckForOtherThanQubos(options);
        }

        return new(options, progress, cancellation);
    }

    /// <summary>Runs a search to its end, with counters, checkpoints and progress.</summary>
    /// <param name="space">The kind of problem.</param>
    /// <param name="search">The method; the caller disposes of it.</param>
    /// <param name="settings">The options and the clock.</param>
    /// <param name="first">Valid genes, so that there is a result however early the run stops.</param>
    /// <param name="observers">Companions that belong to the kind of problem.</param>
    public static RunSummary Drive(
        ISolutionSpace space,
        ISearch search,
        RunSettings settings,
        ReadOnlySpan<int> first,
        params ReadOnlySpan<ISearchObserver> observers)
    {
        using ThreadLimit threads = new(settings.Options.Threads);
        using MetricsPublisher metrics = new();
        List<ISearchObserver> all = [metrics, .. observers, .. settings.Options.Observers];
        using Checkpointer? checkpointer = settings.Options.CheckpointPath is string path ? new(path) : null;
        if (checkpointer is not null)
        {
            all.Add(checkpointer);
        }

        if (settings.Progress is not null)
        {
            all.Add(new ProgressReporter(settings.Progress));
        }

        return SearchDriver.Run(new SearchRun(space, search, settings, new Elite(first, space.Evaluate(first))), all);
    }
}
