using HpcLop.Driver;

namespace HpcLop.Core.Tests;

/// <summary>Summaries of runs that never took place, for testing what comes after a search.</summary>
internal static class Summaries
{
    public static RunSummary Finished(params Elite[] pool) => new()
    {
        Stop = StopReason.Proved,
        Elapsed = TimeSpan.Zero,
        TimeToBest = TimeSpan.Zero,
        SearchTime = TimeSpan.Zero,
        Iterations = 0,
        Seed = 0,
        Threads = 1,
        Isa = Isa.Scalar,
        Method = SearchMethod.Insert,
        Storage = QStorage.Implicit,
        Best = pool[0],
        ScoreBound = WeightScale.MaxTotal,
        Elites = pool,
        History = [],
    };
}
