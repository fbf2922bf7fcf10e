using HpcLop.Driver;
using HpcLop.Flips;
using HpcLop.Kernels;

namespace HpcLop.Quadratic;

/// <summary>MSTR on a general QUBO, over the genes of <see cref="QuboSpace"/>.</summary>
internal sealed class QuboFlipSearch : ISearch
{
    // Past this size, building and paging in twice the memory costs more than the square saves.
    private const double MostSquareBytes = 1e9;

    // A packed model is searched as it is, unless a square beside it is this small.
    private const double MostSecondCopyBytes = 1e8;

    private readonly Qubo problem;
    private readonly QuboSource source;
    private readonly long cacheBytes;
    private PairGraph? graph;
    private IQMatrix? matrix;

    /// <exception cref="InputException">An option has no meaning for a QUBO, or Q does not fit.</exception>
    public QuboFlipSearch(Qubo problem, RunSettings settings)
    {
        SolveOptions options = settings.Options;
        if (options.Storage == QStorage.Implicit)
        {
            throw new InputException("a QUBO has no implicit storage: it needs one that holds Q");
        }

        this.problem = problem;
        source = new QuboSource(problem);
        Storage = options.Storage != QStorage.Auto ? options.Storage : QStorages.FastestThatFits(source, Preferred);
        cacheBytes = QStorages.Require(source, Storage, settings.Threads, "--storage auto picks one that fits, if any does");
    }

    public SearchMethod Method => SearchMethod.Xqx;

    public QStorage Storage { get; }

    public long FirstEpochIterations =>
        Math.Clamp((IsSparse ? 2000L : 100L) * problem.Count, 20_000, Math.Max(20_000_000, 20L * problem.Count));

    private bool IsSparse => problem.IsSparse;

    private QStorage Preferred =>
        IsSparse ? QStorage.Sparse
        : SquareQ.BytesFor(source.Count, source.EntryBits) < (source.Packed is null ? MostSquareBytes : MostSecondCopyBytes)
            ? QStorage.Square
        : QStorage.Packed;

    public long WorthwhileGain(long bestScore) => QuboSpace.WorthwhileGain(bestScore);

    public void Prepare(SearchRun run)
    {
        run.TightenBound(problem.TrivialBound);
        if (matrix is null && !run.ShouldStop())
        {
            graph = IsSparse ? PairGraph.TryRead(problem, run.ShouldStop) : null;
            matrix = QStorages.Create(source, Storage);
            matrix.Build(source, new ParallelLoop(run.Settings.Threads, run.ShouldStop));
        }
    }

    public void Work(Worker worker)
    {
        using FlipState state =
            matrix!.CreateState(worker.Run.Settings.Isa, FlipState.LaneBitsFor(problem.MaxGain), cacheBytes);
        QuboEncoding encoding = new(problem, state, worker.Run);
        if (worker.Index == 0 && QuboEnumeration.Suits(problem, worker))
        {
            QuboEnumeration.Run(state, worker);
            return;
        }

        new MstrWorker(encoding, new QuboStarts(encoding, worker, graph), worker, new TabuTuning
        {
            Tenure = Math.Min(problem.Count / 140, 100),
            Patience = Math.Clamp(problem.Count, 100, 50_000) * 2,
            Perturbation = Math.Clamp(problem.Count / 12, 2, 256),
            Anneals = true,
            TabuShare = IsSparse ? 0.002 : 0.03,
            MostTabuShare = IsSparse ? 0.02 : 1,
        }).Run();
    }

    public void Dispose() => matrix?.Dispose();
}
