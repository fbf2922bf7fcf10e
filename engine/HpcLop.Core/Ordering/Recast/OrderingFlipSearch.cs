using HpcLop.Driver;
using HpcLop.Flips;
using HpcLop.Kernels;

namespace HpcLop.Ordering;

/// <summary>The xqx method for orderings: MSTR on the recast, and nothing else.</summary>
internal sealed class OrderingFlipSearch : ISearch
{
    private readonly LinearOrdering problem;
    private readonly TransitivitySource source;
    private readonly long cacheBytes;
    private OrderingRecast recast = null!;
    private IQMatrix? matrix;

    /// <exception cref="InputException">Q does not fit.</exception>
    public OrderingFlipSearch(LinearOrdering problem, RunSettings settings)
    {
        this.problem = problem;
        if (problem.Count > InsertionSearch.MaxItems)
        {
            throw new InputException($"the xqx method takes up to {InsertionSearch.MaxItems} items; use --method anneal");
        }

        source = new TransitivitySource(problem.Count);
        Storage = settings.Options.Storage == QStorage.Auto ? QStorage.Implicit : settings.Options.Storage;
        if (Storage == QStorage.Implicit)
        {
            double bytes = OrderingRecast.BytesFor(problem.Count) + (6.0 * source.Count * settings.Threads);
            MemoryBudget.Require(bytes, $"the recast of {problem.Count} items", "use fewer threads or --method insert");
        }
        else
        {
            cacheBytes = QStorages.Require(
                source, Storage, settings.Threads, "use --storage implicit or --method insert, which store no Q");
        }
    }

    public SearchMethod Method => SearchMethod.Xqx;

    public QStorage Storage { get; }

    public long FirstEpochIterations => Math.Clamp(20L * source.Count, 20_000, Math.Max(200_000, source.Count));

    private bool Anneals => recast.FixedWeights is null;

    public long WorthwhileGain(long bestScore) => problem.WorthwhileGain(bestScore, 1.4);

    public void Prepare(SearchRun run)
    {
        recast = new OrderingRecast(problem, run.Settings.Options.Penalty, run.ShouldStop);
        if (Storage != QStorage.Implicit && !run.ShouldStop())
        {
            matrix = QStorages.Create(source, Storage);
            ParallelLoop loop = new(run.Settings.Threads, run.ShouldStop);
            if (matrix.Build(source, loop) && Anneals && matrix is PackedQ packed)
            {
                packed.PrepareSweeps(loop);
            }
        }
    }

    public void Work(Worker worker)
    {
        using FlipState state = recast.CreateState(matrix, worker.Run.Settings.Isa, cacheBytes);
        OrderingFlipModel model = new(recast, state);
        int items = recast.Pairs.Items;
        new MstrWorker(model, worker, new FlipTuning
        {
            Tenure = items / 4,
            Patience = 20 * items,
            Perturbation = items,
            Anneals = Anneals,
            TabuShare = Math.Min(0.02, 1.0 / items),
            FirstSweeps = 16,
            MaxSweeps = 300 * items,
            Growth = 4,
            LongestShare = 0.9,
        }).Run();
    }

    public void Dispose() => matrix?.Dispose();
}
