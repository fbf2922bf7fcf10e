using HpcLop.Driver;
using HpcLop.Kernels;

namespace HpcLop.Ordering;

/// <summary>The anneal method: presolve, and then all threads, and all processes, cool one order together.</summary>
internal sealed class TeamSearch(LinearOrdering problem, Presolve presolve, RunSettings settings) : ISearch
{
    private readonly ITeamLink? link = settings.Options.Cluster?.JoinTeam(TeamSweeper.ExchangeLength(problem.Count));
    private Crew? crew;
    private OpenItems? open;
    private TeamMargins? margins;

    public SearchMethod Method => SearchMethod.Anneal;

    public QStorage Storage => QStorage.Implicit;

    public bool IsTeam => true;

    public long FirstEpochIterations => problem.Count * Math.Clamp(400_000_000L / problem.Count / problem.Count, 100, 3000);

    /// <summary>The most threads that work. More than the cores could only wait for each other.</summary>
    public int MostThreads { get; init; } = Environment.ProcessorCount;

    /// <summary>Whether so many bytes can be had.</summary>
    public Func<double, bool> Fits { get; init; } = MemoryBudget.Fits;

    /// <summary>The threads that can each have a block in every phase.</summary>
    public static int UsefulThreads(int items) => Math.Max(1, TeamMargins.BlocksFor(items) / TeamSweeper.Phases);

    public long WorthwhileGain(long bestScore) => problem.WorthwhileGain(bestScore, 1);

    public void Prepare(SearchRun run)
    {
        presolve.Run(run);
        if (run.ShouldStop())
        {
            return;
        }

        open = new(problem, presolve);
        BuildTeam team = new(settings.Threads, run.ShouldStop);
        if (MarginProfile.Measure(problem, presolve.Parts!, open.Items, team) is MarginProfile profile)
        {
            int ranks = link?.Ranks ?? 1;
            crew = new(Math.Clamp(UsefulThreads(open.Count) / ranks, 1, Math.Min(settings.Threads, MostThreads)));
            margins = new(problem, presolve.Parts!, open.Items, profile, crew.Threads);
            margins.Build(crew, link?.Rank ?? 0, ranks, run.ShouldStop, Fits);
        }
    }

    public void Work(Worker worker)
    {
        if (AgreeOnSeed(worker) is long seed)
        {
            using TeamSweeper sweeper = new(margins!, crew!, link, settings.Isa, seed);
            double nearShare = NearMargins.Share(problem, open!.Items, presolve.Places);
            new TeamWorker(worker, sweeper, new(open.Count, margins!.Profile, nearShare, margins.IsNarrowExact), open).Run();
        }

        if (!worker.IsDone)
        {
            // Another process has stopped, and the reason follows.
            worker.Run.Stop(worker.Run.Settings.Options.TimeLimit is null ? StopReason.Interrupted : StopReason.Time);
        }
    }

    public void Dispose()
    {
        crew?.Dispose();
        margins?.Dispose();
    }

    /// <summary>The seed of the first process, or null if one has left.</summary>
    private long? AgreeOnSeed(Worker worker)
    {
        long[] seed = [link is null or { Rank: 0 } ? (long)worker.Rng.NextBits() : long.MinValue];
        return link?.Exchange(seed) == false ? null : seed[0];
    }
}
