using HpcLop.Driver;
using HpcLop.Kernels;

namespace HpcLop.Parts;

/// <summary>
/// The search of a problem that splits into independent parts. It also accompanies its run, to tidy the result.
/// </summary>
/// <param name="split">Finds the parts, or returns null if the run stops first. It may offer the run a first order.</param>
/// <param name="solveDense">Solves a dense problem; see <see cref="Turn.SearchDense"/>.</param>
internal sealed class PartsSearch(Func<SearchRun, Partition?> split, Func<LinearOrdering, RunSettings, OrderingResult> solveDense)
    : ISearch, ISearchObserver
{
    private const double FirstEpochCost = 1e8;

    private volatile Partition? partition;
    private double cost;

    /// <summary>Null until the problem is split.</summary>
    public Partition? Partition => partition;

    public SearchMethod Method => SearchMethod.Insert;

    public QStorage Storage { get; init; } = QStorage.Sparse;

    public bool IsTeam => true;

    public long FirstEpochIterations { get; private set; } = 1;

    /// <summary>A share of the loss that is left, from 0.3% to 3%, since a large problem's time is dearer.</summary>
    public long WorthwhileGain(long bestScore) =>
        1 + (long)((partition!.Ceiling - bestScore) * 0.003 * Math.Clamp(Math.Sqrt(cost / 2e5), 1, 10));

    public void Prepare(SearchRun run)
    {
        if (split(run) is Partition found)
        {
            cost = found.Parts.Sum(part => part.SweepCost);
            FirstEpochIterations = (long)Math.Clamp(FirstEpochCost / cost, 8, 3000) * found.Parts.Sum(part => part.Count);
            found.OfferBest(run);
            run.TightenBound(found.Bound);
            partition = found;
        }
    }

    public void Work(Worker worker)
    {
        using Crew crew = new(worker.Run.Settings.Threads);
        new PartSchedule(partition!, worker, crew, solveDense).Work();
    }

    public void Tick(SearchRun run)
    {
    }

    /// <summary>The best order may come from outside, or from a search that was cut short. A limit gets a short grace.</summary>
    public void Finish(SearchRun run)
    {
        if (partition is not Partition parts)
        {
            return;
        }

        RunSettings settings = run.Settings;
        TimeSpan grace = settings.Elapsed + TimeSpan.FromMilliseconds(30);
        bool ShouldStop() => settings.Elapsed > grace && settings.IsOver();
        parts.TakeUpBest(run);
        foreach (Part part in parts.Parts.TakeWhile(_ => settings.Options.Iterations != 0 && !ShouldStop()))
        {
            part.Tidy(ShouldStop);
        }

        parts.OfferBest(run);
        run.TightenBound(parts.Bound);
    }

    public void Dispose()
    {
    }
}
