using HpcLop.Driver;
using HpcLop.Kernels;

namespace HpcLop.Ordering;

/// <summary>The anneal method: all threads, and all processes of a link, cool one order together.</summary>
internal sealed class TeamSearch(Decomposition dense, Crew offered, ITeamLink? link) : ISearch
{
    private readonly LinearOrdering problem = dense.Matrix;

    // Threads without a block would be woken in every phase, so a team that cannot use them all starts a crew of its own.
    private Crew? smaller;
    private TeamMargins? margins;

    public SearchMethod Method => SearchMethod.Anneal;

    public QStorage Storage => QStorage.Implicit;

    public bool IsTeam => true;

    public long FirstEpochIterations => problem.Count * Math.Clamp(400_000_000L / problem.Count / problem.Count, 100, 3000);

    /// <summary>The most threads that work. More than the cores could only wait for each other.</summary>
    public int MostThreads { get; init; } = Environment.ProcessorCount;

    /// <summary>Whether so many bytes can be had.</summary>
    public Func<double, bool> Fits { get; init; } = MemoryBudget.Fits;

    private Crew Crew => smaller ?? offered;

    /// <summary>The threads that can each have a block in every phase.</summary>
    public static int UsefulThreads(int items) => Math.Max(1, TeamMargins.BlocksFor(items) / TeamSweeper.Phases);

    public long WorthwhileGain(long bestScore) => problem.WorthwhileGain(bestScore, 1);

    public void Prepare(SearchRun run)
    {
        if (MarginProfile.Measure(dense, new ParallelLoop(offered.Threads, run.ShouldStop)) is MarginProfile profile)
        {
            int ranks = link?.Ranks ?? 1;
            int threads = Math.Clamp(UsefulThreads(problem.Count) / ranks, 1, MostThreads);
            smaller = threads < offered.Threads ? new(threads) : null;
            margins = new(dense, profile, Crew.Threads);
            margins.Build(Crew, link?.Rank ?? 0, ranks, run.ShouldStop, Fits);
        }
    }

    public void Work(Worker worker)
    {
        if (AgreeOnSeed(worker) is long seed)
        {
            using TeamSweeper sweeper = new(margins!, Crew, link, worker.Run.Settings.Isa, seed);
            double nearShare = NearMargins.Share(problem, Permutation.Inverse(worker.Run.Best.Genes));
            CoolingPlan plan = new(problem.Count, margins!.Profile, nearShare, margins.IsNarrowExact);
            new TeamCooling(worker, sweeper, plan).Run();
        }

        if (!worker.IsDone)
        {
            // Another process has stopped, and the reason follows.
            worker.Run.Stop(worker.Run.Settings.Options.TimeLimit is null ? StopReason.Interrupted : StopReason.Time);
        }
    }

    public void Dispose()
    {
        smaller?.Dispose();
        margins?.Dispose();
    }

    /// <summary>The seed of the first process, or null if one has left.</summary>
    private long? AgreeOnSeed(Worker worker)
    {
        long[] seed = [link is null or { Rank: 0 } ? (long)worker.Rng.NextBits() : long.MinValue];
        return link?.Exchange(seed) == false ? null : seed[0];
    }
}
