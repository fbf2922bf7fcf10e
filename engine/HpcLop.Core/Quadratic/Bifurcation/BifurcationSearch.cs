using HpcLop.Driver;
using HpcLop.Kernels;

namespace HpcLop.Quadratic;

/// <summary>The bifurcation method: all threads, and all processes, move one point by products with the packed triangle.</summary>
internal sealed class BifurcationSearch(Qubo problem, RunSettings settings) : ISearch
{
    private const int FirstEpochSteps = 100;

    private readonly ITeamLink? link = settings.Options.Cluster?.JoinTeam(TeamFields.ExchangeLength(problem.Count), adds: true);
    private QuboTriangle? triangle;
    private Crew? crew;
    private TeamFields? fields;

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
            int useful = TriangleProduct.UsefulThreads(triangle.View.Triangle);
            crew = new(Math.Min(useful, Math.Min(settings.Threads, MostThreads)));
            fields = new(triangle.View, crew, settings.Isa, link);
            Spectrum = Spectrum.Measure(problem, fields, run.ShouldStop);
        }
    }

    public void Work(Worker worker)
    {
        new BifurcationWorker(problem, worker, fields!, Spectrum!).Run();
        if (!worker.IsDone)
        {
            // Another process has stopped, and the reason follows.
            worker.Run.Stop(settings.Options.TimeLimit is null ? StopReason.Interrupted : StopReason.Time);
        }
    }

    public void Dispose()
    {
        crew?.Dispose();
        fields?.Dispose();
        triangle?.Dispose();
    }
}
