using HpcLop.Driver;
using HpcLop.Kernels;

namespace HpcLop.Quadratic;

/// <summary>
/// The bifurcation method: all threads, and all processes, move one point by products with the packed triangle.
/// </summary>
internal sealed class BifurcationSearch(Qubo problem, RunSettings settings) : ISearch
{
    private const int FirstEpochSteps = 100;

    private readonly ITeamLink? link = settings.Options.Cluster?.JoinTeam(TeamFields.ExchangeLength(problem.Count), adds: true);
    private QuboTriangle? triangle;

    public SearchMethod Method => SearchMethod.Bifurcation;

    public QStorage Storage => QStorage.Packed;

    public bool IsTeam => true;

    public long FirstEpochIterations => (long)FirstEpochSteps * problem.Count;

    /// <summary>The most threads that work. More than the cores could only wait for each other.</summary>
    public int MostThreads { get; init; } = Environment.ProcessorCount;

    /// <summary>Null until the search is prepared.</summary>
    public Spectrum? Spectrum { get; private set; }

    public long WorthwhileGain(long bestScore) => QuboSpace.WorthwhileGain(bestScore);

    public void Prepare(SearchRun run)
    {
        run.TightenBound(problem.TrivialBound);
        if (triangle is not null || run.ShouldStop())
        {
            return;
        }

        triangle = new(problem, settings.Threads, run.ShouldStop, link?.Rank ?? 0, link?.Ranks ?? 1);
        if (!run.ShouldStop())
        {
            using Crew crew = CreateCrew(run);
            using TeamFields fields = new(triangle.View, crew, settings.Isa, link);
            Spectrum = Spectrum.Measure(problem, fields, run.ShouldStop);
        }
    }

    public void Work(Worker worker)
    {
        Lead(worker, long.MaxValue);
        if (!worker.IsDone)
        {
            // Another process has stopped, and the reason follows.
            worker.Run.Stop(settings.Options.TimeLimit is null ? StopReason.Interrupted : StopReason.Time);
        }
    }

    /// <summary>Leads the run's threads until it stops, or for about so many steps.</summary>
    public void Lead(Worker worker, long mostSteps)
    {
        using Crew crew = CreateCrew(worker.Run);
        using TeamFields fields = new(triangle!.View, crew, settings.Isa, link);
        new BifurcationWorker(problem, worker, fields, Spectrum!, mostSteps).Run();
    }

    public void Dispose() => triangle?.Dispose();

    private Crew CreateCrew(SearchRun run) =>
        new(Math.Min(TriangleProduct.UsefulThreads(triangle!.View.Triangle), Math.Min(run.Settings.Threads, MostThreads)));
}
