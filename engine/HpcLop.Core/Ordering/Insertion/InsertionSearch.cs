using HpcLop.Driver;
using HpcLop.Kernels;

namespace HpcLop.Ordering;

/// <summary>The insertion method: annealing and recombination of a pool of orders.</summary>
internal sealed class InsertionSearch(LinearOrdering problem) : ISearch
{
    /// <summary>The most items of a component, whose numbers and places must fit 16-bit lanes.</summary>
    public const int MaxItems = 30_000;

    private readonly InsertionComponent margins = new(problem);

    public SearchMethod Method => SearchMethod.Insert;

    public QStorage Storage => QStorage.Implicit;

    public long FirstEpochIterations => problem.Count * Math.Clamp(400_000_000L / problem.Count / problem.Count, 200, 3000);

    public long WorthwhileGain(long bestScore) => problem.WorthwhileGain(bestScore, 1);

    public void Prepare(SearchRun run)
    {
        if (problem.Count > MaxItems)
        {
            throw new InputException($"the insert method takes up to {MaxItems} items, not {problem.Count}; use --method anneal");
        }

        double nearShare = NearMargins.Share(problem, Permutation.Inverse(run.Best.Genes));
        margins.Build(new ParallelLoop(run.Settings.Threads, run.ShouldStop), nearShare);
    }

    public void Work(Worker worker)
    {
        using ComponentSearch search = new(margins, worker);
        new InsertionWorker(worker, search).Run();
    }

    public void Dispose() => margins.Dispose();
}
