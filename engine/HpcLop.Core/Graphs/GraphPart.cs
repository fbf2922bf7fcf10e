using HpcLop.Driver;
using HpcLop.Kernels;
using HpcLop.Ordering;
using HpcLop.Parts;

namespace HpcLop.Graphs;

/// <summary>
/// A component of a graph that the presolve has left. It is searched as a matrix if it is dense, and else as it is.
/// </summary>
internal sealed class GraphPart(MarginGraph graph) : Part(graph.Count)
{
    private const int MostTinyNodes = 12;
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
    private LinearOrdering? matrix;
    private TimeSpan tidyTime;

    public MarginGraph Graph => graph;

    /// <summary>Whether so many of the pairs have an arc that the dense kernels do better.</summary>
    public bool IsDense => graph.ArcCount > MostThinArcs(Count, MostCellsPerDenseArc) && Count <= LinearOrdering.MaxFlatItems
        && MemoryBudget.Fits(16.0 * Count * Count);

    public LinearOrdering Matrix => matrix ??= graph.ToMatrix();

    public override double SweepCost => (40.0 * Count) + (10.0 * graph.ArcCount);

    /// <summary>The arcs up to which the search on arcs does better: one in so many cells, or a few for each node.</summary>
    public static long MostThinArcs(long nodes, int cellsPerArc) =>
        Math.Max(nodes * nodes / cellsPerArc, Math.Min(FewArcsPerNode * nodes, nodes * nodes / FewArcsPerNode));

    public override long LossOf(int[] order) => graph.LossOf(Permutation.Inverse(order));

    /// <summary>Solves a part of a few nodes exactly, and returns the steps that this took.</summary>
    public int SolveIfTiny()
    {
        if (Count > MostTinyNodes)
        {
            return 0;
        }

        int[] order = Permutation.Identity(Count);
        SubsetDp.Solve(graph.ToMatrix(), order, () => false);
        Offer(new PartOrder(order, LossOf(order), true));
        Settle();
        return (int)SubsetDp.Steps(Count);
    }

    public override void Search(Turn turn)
    {
        // A short turn would not pay for setting up a matrix.
        if (turn.Iterations / Count >= LeastDenseSweeps && !(turn.Time < LeastDenseTime) && IsDense)
        {
            turn.SearchDense(this, Matrix);
            Tidy(turn.Run.ShouldStop);
            return;
        }

        heat ??= new(graph);
        int windows = Math.Min(turn.Threads, graph.ArcCount / LeastArcsPerWindow);
        int[] start = Underway ?? Best.Items;
        if (turn.Crew is null || 2 * windows > turn.Threads)
        {
            Cool(turn, Annealer(new Rng(turn.Seed), turn.Crew, Math.Max(1, windows)), true);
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

    private TimeSpan TidyReserve(Turn turn) => turn.Iterations != long.MaxValue ? TimeSpan.Zero
        : TimeSpan.FromTicks(Math.Min(tidyTime.Ticks, (turn.Run.Settings.Options.TimeLimit!.Value * TidyShare).Ticks));

    private void Report(Turn turn, PartOrder? best, GraphAnnealer? underway)
    {
        bool isKept = underway is not null && turn.Run.Settings.Options.CheckpointPath is not null;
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
