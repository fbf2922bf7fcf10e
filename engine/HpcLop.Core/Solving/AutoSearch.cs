using HpcLop.Driver;
using HpcLop.Ordering;

namespace HpcLop.Solving;

/// <summary>Chooses between a team on one order and a pool of orders, once presolve has shown what is left to search.</summary>
internal sealed class AutoSearch : ISearch
{
    // Below this size a sweep is too short to share, and the pool's kernel runs from the cache.
    private const int LeastTeamItems = 1500;

    // A pool pays once each thread can make this many sweeps for each item. Until then, one long cooling does better.
    private const double PoolSweepsPerItem = 8;

    // The pool's pace, in cells a second, while its matrix fits a usual last cache, and beyond.
    private const double CachedCells = 8e6;
    private const double CachedPace = 1e10;
    private const double UncachedPace = 4e9;

    private readonly LinearOrdering problem;
    private readonly Presolve presolve;
    private readonly RunSettings settings;
    private ISearch chosen;

    public AutoSearch(LinearOrdering problem, Presolve presolve, RunSettings settings)
    {
        (this.problem, this.presolve, this.settings) = (problem, presolve, settings);

        // Processes must agree, and before they meet, so they go by the whole problem.
        bool isTeam = settings.Options.Cluster is ICluster cluster
            && cluster.Greatest(TeamPays(problem.Count, settings) ? 1 : 0, settings.Cancellation) > 0;
        chosen = isTeam ? new TeamSearch(problem, presolve, settings) : new InsertionSearch(problem, presolve);
    }

    public SearchMethod Method => chosen.Method;

    public QStorage Storage => chosen.Storage;

    public bool IsTeam => chosen.IsTeam;

    public long FirstEpochIterations => chosen.FirstEpochIterations;

    /// <summary>Whether a team does better than a pool on a component of so many items.</summary>
    public static bool TeamPays(int items, RunSettings settings)
    {
        if (items < LeastTeamItems)
        {
            return false;
        }

        double cells = (double)items * items;
        double pace = cells <= CachedCells ? CachedPace : UncachedPace;
        double byTime = settings.Options.TimeLimit?.TotalSeconds * pace / cells ?? double.PositiveInfinity;
        double byWork = settings.Options.Iterations / (double)items / settings.Threads ?? double.PositiveInfinity;
        double sweeps = settings.HasLimit ? Math.Min(byTime, byWork) : 0;

        // Threads that a team could not use count for the pool.
        double spare = Math.Max(1, (double)settings.Threads / TeamSearch.UsefulThreads(items));
        return sweeps * spare < PoolSweepsPerItem * items || items > InsertionSearch.MaxItems || !MemoryBudget.Fits(8 * cells);
    }

    public long WorthwhileGain(long bestScore) => chosen.WorthwhileGain(bestScore);

    public void Prepare(SearchRun run)
    {
        presolve.Run(run);
        if (settings.Options.Cluster is null && TeamPays(presolve.IsReady ? presolve.LargestOpen : problem.Count, settings))
        {
            chosen = new TeamSearch(problem, presolve, settings);
        }

        if (!run.ShouldStop())
        {
            chosen.Prepare(run);
        }
    }

    public void Work(Worker worker) => chosen.Work(worker);

    public void Dispose() => chosen.Dispose();
}
