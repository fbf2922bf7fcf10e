using HpcLop.Driver;
using HpcLop.Kernels;
using HpcLop.Ordering;
using HpcLop.Parts;
using HpcLop.Proofs;

namespace HpcLop.Graphs;

/// <summary>
/// A part that holds its margins as arcs. It is searched as a matrix if it is dense, and else as it is.
/// </summary>
internal sealed class GraphPart(MarginGraph graph) : Part(graph.Count)
{
    private const int MostCellsPerDenseArc = 20;
    private const int FewArcsPerNode = 10;
    private const int LeastDenseSweeps = 64;
    private const int LeastArcsPerWindow = 8000;
    private const int NodesPerBatch = 2048;
    private const int Reports = 50;

    // The most of a time limit that is kept for tidying.
    private const double TidyShare = 0.1;

    private static readonly TimeSpan LeastDenseTime = TimeSpan.FromMilliseconds(2);

    private GraphHeat? heat;
    private TimeSpan tidyTime;

    public MarginGraph Graph => graph;

    /// <summary>Whether so many of the pairs have an arc that the dense kernels do better.</summary>
    public override bool IsDense => graph.ArcCount > MostThinArcs(Count, MostCellsPerDenseArc)
        && Count <= LinearOrdering.MaxFlatItems && MemoryBudget.Fits(16.0 * Count * Count);

    public override double SweepCost => (40.0 * Count) + (10.0 * graph.ArcCount);

    /// <summary>The arcs up to which the search on arcs does better: one in so many cells, or a few for each node.</summary>
    public static long MostThinArcs(long nodes, int cellsPerArc) =>
        Math.Max(nodes * nodes / cellsPerArc, Math.Min(FewArcsPerNode * nodes, nodes * nodes / FewArcsPerNode));

    public override long LossOf(int[] order) => graph.LossOf(Permutation.Inverse(order));

    public override LinearOrdering MatrixOf(int[] items, Func<bool> shouldStop) =>
        Submatrix.Store(graph.WeightsAmong(items), Sense.Maximize, shouldStop);

    /// <summary>Packs cycles, always from the best order so far. Each step looks for one.</summary>
    public override IEnumerable<long> Bounds(int attempt) =>
        new CyclePacking(graph, Best.Items, attempt).Steps(followsOrder: attempt % 2 == 1)
            .Concat(attempt < FirstAttempts ? [] : base.Bounds(attempt - FirstAttempts));

    public override void Prove(ProofContext context)
    {
        if (!IsSolved && !GraphProof.TryOnArcs(this, context))
        {
            base.Prove(context);
        }
    }

    public override void Search(Turn turn)
    {
        // A short turn would not pay for setting up a matrix.
        bool isLong = turn.Iterations / Count >= LeastDenseSweeps && !(turn.Time < LeastDenseTime);
        if (turn.NeedsTeam || (isLong && IsDense))
        {
            base.Search(turn);
            Tidy(turn.Run.ShouldStop);
            return;
        }

        heat ??= new(graph);
        int windows = Math.Min(turn.Threads, graph.ArcCount / LeastArcsPerWindow);
        int[] start = Underway ?? Best.Items;
        if (2 * windows > turn.Threads)
        {
            Cool(turn, Annealer(new Rng(turn.Seed), turn.Crew, windows), true);
        }
        else
        {
            // The steps of a small graph are too short to share, so each thread cools an order of its own.
            turn.Crew.Run(turn.Threads, (_, copy) => Cool(turn, Annealer(new Rng(turn.Seed, copy), null, 1), copy == 0));
        }

        Underway = turn.Run.ShouldStop() ? Underway : null;

        GraphAnnealer Annealer(Rng rng, Crew? crew, int ranges) =>
            new(graph, heat.Pulls, start, rng, crew, ranges, turn.Run.ShouldStop);
    }

    public override void Tidy(Func<bool> shouldStop)
    {
        if (!Best.IsTidy)
        {
            OfferTidied(Best.Items, long.MaxValue, shouldStop);
        }
    }

    private void Cool(Turn turn, GraphAnnealer annealer, bool isFirst)
    {
        Restarts.Run(this, turn, annealer, heat!);
        TimeSpan? time = turn.Time - TidyReserve(turn);
        double begun = Math.Min(0.99, ProgressOf(turn, time));
        long batch = Count * Math.Clamp(Math.Min(NodesPerBatch, turn.Iterations / 256) / Count, 1, NodesPerBatch);
        PartOrder? best = null;
        (int reports, long sweeps) = (1, 0);
        for (double progress; !turn.Run.ShouldStop() && (progress = ProgressOf(turn, time)) < 1;)
        {
            long work = turn.Take(batch);
            double cooled = (Math.Max(progress, (double)turn.Spent / turn.Iterations) - begun) / (1 - begun);
            cooled = turn.StartProgress + ((1 - turn.StartProgress) * cooled);
            float temperature = heat!.TemperatureAt(cooled);
            for (; work > 0 && annealer.Step((int)Math.Min(work, Count), temperature); work -= Count, sweeps++)
            {
                // A small graph's best order comes and goes by chance; a large one's loss falls steadily.
                bool looks = (Count <= NodesPerBatch && cooled > 0.3) || (work <= Count && progress * Reports >= reports);
                best = looks ? Better(best, annealer) : best;
            }

            if (work > 0)
            {
                Report(turn, best, null);
                return;
            }

            if (progress * Reports >= reports && sweeps > 16 * reports)
            {
                reports = (int)(progress * Reports) + 1;
                Report(turn, best, isFirst ? annealer : null);
            }
        }

        if (sweeps > 0)
        {
            // A run without a clock must not spend more on tidying each round than on searching it.
            TimeSpan started = turn.Elapsed;
            long mostWork = turn.Iterations == long.MaxValue ? long.MaxValue : 1_000_000 + (sweeps * graph.ArcCount / 2);
            bool isTidy = OfferTidied(
                Better(best, annealer).Items, mostWork, () => turn.Run.ShouldStop() || turn.Elapsed > turn.Time * 1.2);
            tidyTime = (turn.Elapsed - started) * (isTidy ? 2 : 20);
        }
    }

    private static double ProgressOf(Turn turn, TimeSpan? time) =>
        time <= TimeSpan.Zero ? 1 : Math.Max((double)turn.Spent / turn.Iterations, turn.Elapsed / time ?? 0);

    private static PartOrder Better(PartOrder? best, GraphAnnealer annealer) =>
        annealer.Loss is long loss && best?.Loss <= loss ? best : new(annealer.Order.ToArray(), loss, false);

    private TimeSpan TidyReserve(Turn turn)
    {
        TimeSpan? most = (turn.Run.Settings.Options.TimeLimit ?? turn.Time) * TidyShare;
        return turn.Iterations != long.MaxValue ? TimeSpan.Zero : most < tidyTime ? most.Value : tidyTime;
    }

    private void Report(Turn turn, PartOrder? best, GraphAnnealer? underway)
    {
        bool isKept = underway is not null && turn.Run.Settings.IsWatched;
        Underway = isKept ? underway!.Order.ToArray() : Underway;
        if ((best is not null && Offer(best)) || isKept)
        {
            turn.Share();
        }
    }

    private bool OfferTidied(int[] order, long mostWork, Func<bool> shouldStop)
    {
        (order, bool isTidy) = shouldStop() ? (order, false) : new Tidier(graph, order, mostWork, shouldStop).Run();
        Offer(new PartOrder(order, LossOf(order), isTidy));
        return isTidy;
    }
}
