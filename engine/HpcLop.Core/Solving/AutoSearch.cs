using HpcLop.Driver;
using HpcLop.Ordering;

namespace HpcLop.Solving;

/// <summary>Chooses between a team on one order and a pool of orders, for a turn on a matrix.</summary>
internal static class AutoSearch
{
    /// <summary>Below this size a sweep is too short to share, and the pool's kernel runs from the cache.</summary>
    public const int LeastTeamItems = 1500;

    // A pool pays once each thread can make this many sweeps for each item. Until then, one long cooling does better.
    private const double PoolSweepsPerItem = 8;

    // The pool's pace, in cells a second, while its matrix fits a usual last cache, and beyond.
    private const double CachedCells = 8e6;
    private const double CachedPace = 1e10;
    private const double UncachedPace = 4e9;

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
}
