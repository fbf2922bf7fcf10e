using HpcLop.Driver;
using HpcLop.Kernels;

namespace HpcLop.Ordering;

/// <summary>The insertion method: presolve, then annealing and recombination on the components that are left.</summary>
internal sealed class InsertionSearch(LinearOrdering problem, Presolve presolve) : ISearch
{
    /// <summary>The most items of a component, whose numbers and places must fit 16-bit lanes.</summary>
    public const int MaxItems = 30_000;

    private readonly List<InsertionComponent> components = [];

    public SearchMethod Method => SearchMethod.Insert;

    public QStorage Storage => QStorage.Implicit;

    public long FirstEpochIterations => problem.Count * Math.Clamp(400_000_000L / problem.Count / problem.Count, 200, 3000);

    public long WorthwhileGain(long bestScore) => problem.WorthwhileGain(bestScore, 1);

    public void Prepare(SearchRun run)
    {
        presolve.Run(run);
        if (presolve.LargestOpen > MaxItems)
        {
            throw new InputException(
                $"the insert method takes up to {MaxItems} items, not {presolve.LargestOpen}; use --method anneal");
        }

        BuildTeam team = new(run.Settings.Threads, run.ShouldStop);
        for (int index = 0; index < presolve.OpenComponents.Count && !run.ShouldStop(); index++)
        {
            components.Add(new InsertionComponent(problem, presolve.OpenComponents[index], presolve.OpenOffsets[index]));
            components[^1].Build(team, NearMargins.Share(problem, presolve.OpenComponents[index], presolve.Places));
        }
    }

    public void Work(Worker worker)
    {
        using InsertionWorker search = new(worker, presolve, components);
        search.Run();
    }

    public void Dispose() => components.ForEach(component => component.Dispose());
}
