using HpcLop.Driver;
using HpcLop.Ordering;

namespace HpcLop.Parts;

/// <summary>
/// A problem made of independent parts. Its score is a ceiling less the parts' losses, so their best orders and their bounds
/// combine. It carries both between the parts and a run. Thread-safe.
/// </summary>
internal sealed class Partition
{
    // The run's pool holds whole orders, with at most so many places in all.
    private const int PoolPlaces = 4_000_000;
    private const int MostInPool = 16;

    // Sharing costs a pass over the whole order, so it rests for this many times as long as it took.
    private const int RestPerShare = 50;

    // Solving so few items by subsets costs next to nothing.
    private const int MostTinyItems = 12;

    private readonly Lock gate = new();
    private readonly int[] layout;
    private readonly int[] layoutPlaces;
    private readonly List<Placement> placements;

    // The one part is the problem itself, so a score tells its loss without a pass over the matrix.
    private readonly bool isUnreduced;
    private Elite? seen;
    private TimeSpan nextShare;

    /// <param name="problem">The whole problem.</param>
    /// <param name="layout">An order of its items, which some best order follows except within the parts.</param>
    /// <param name="placements">The parts, each with its items ascending in the layout.</param>
    public Partition(LinearOrdering problem, int[] layout, List<Placement> placements)
    {
        this.layout = layout;
        this.placements = placements;
        layoutPlaces = Permutation.Inverse(layout);
        Parts = [.. placements.Select(placement => placement.Part).OrderBy(part => part.SweepCost)];
        if (Parts is [MatrixPart only] && only.Matrix == problem)
        {
            isUnreduced = true;
            Ceiling = only.Ceiling;
            return;
        }

        Ceiling = problem.ScorePlaces(layoutPlaces);
        foreach (Part part in Parts)
        {
            part.Offer(Permutation.Identity(part.Count));
            Ceiling += part.Best.Loss;
        }
    }

    /// <summary>The parts, smallest first.</summary>
    public Part[] Parts { get; }

    /// <summary>The number of the problem's items.</summary>
    public int Count => layout.Length;

    /// <summary>The most whole orders that a pool should hold.</summary>
    public int PoolRoom => Math.Max(1, PoolPlaces / Count);

    /// <summary>The score if no part lost anything.</summary>
    public long Ceiling { get; }

    public long Bound => Ceiling - Parts.Sum(part => part.ProvedLoss);

    /// <summary>Solves the tiny parts exactly, and then larger ones as far as so many steps allow.</summary>
    public void SolveSmallParts(long steps, Func<bool> shouldStop)
    {
        foreach (Part part in Parts)
        {
            long cost = part.Count <= MostTinyItems ? 0 : SubsetDp.Steps(part.Count);
            if (cost <= steps && !shouldStop())
            {
                steps -= cost;
                part.SolveBySubsets(shouldStop);
            }
        }
    }

    /// <summary>Offers each part its order in a whole solution.</summary>
    public void TakeUp(Elite solution) => placements.ForEach(placement => placement.Part.Offer(OrderIn(placement, solution)));

    /// <summary>Trades best orders with the run, and gives it the bound unless that would change a run that repeats.</summary>
    public void Share(SearchRun run, PoolRule? rule = null)
    {
        lock (gate)
        {
            TimeSpan started = run.Settings.Elapsed;
            if (run.Best is Elite best && !ReferenceEquals(best, seen))
            {
                TakeUp(best);
                seen = best;
            }

            if (Ceiling - Parts.Sum(part => part.Best.Loss) > run.Best.Score)
            {
                seen = Assemble(part => part.Best);
                run.Offer(seen, rule ?? new PoolRule(Math.Min(PoolRoom, MostInPool), 1));
            }

            if (!run.Settings.Repeats || run.Search.Proves || Array.TrueForAll(Parts, part => part.IsSettled))
            {
                run.TightenBound(Bound);
            }

            if (run.Settings.IsWatched && Array.Exists(Parts, part => part.Underway is not null))
            {
                run.Working = Assemble(part => part.Best with { Items = part.Underway ?? part.Best.Items }).Genes.ToArray();
            }

            nextShare = started + ((run.Settings.Elapsed - started) * RestPerShare);
        }
    }

    public void ShareIfDue(SearchRun run, PoolRule? rule = null)
    {
        if (run.Settings.Elapsed >= nextShare)
        {
            Share(run, rule);
        }
    }

    /// <summary>The whole solution in which each part has the given order.</summary>
    public Elite Assemble(Func<Part, PartOrder> orderOf)
    {
        int[] places = [.. layoutPlaces];
        long score = Ceiling;
        foreach ((Part part, int[] starts, _) in placements)
        {
            PartOrder order = orderOf(part);
            score -= order.Loss;
            int place = starts[0];
            foreach (int item in order.Items)
            {
                for (int member = starts[item]; member < starts[item + 1]; member++)
                {
                    places[layout[member]] = place++;
                }
            }
        }

        return new(places, score);
    }

    /// <summary>Has each part go on from its order in these places.</summary>
    public void GoOnFrom(int[] places) => placements.ForEach(placement => placement.Part.Underway = OrderIn(placement, places));

    public PartOrder OrderIn(Part part, Elite solution) => OrderIn(placements.Find(each => each.Part == part)!, solution);

    private static int[] OrderIn(Placement placement, ReadOnlySpan<int> places)
    {
        int[] keys = new int[placement.Anchors.Length];
        for (int item = 0; item < keys.Length; item++)
        {
            keys[item] = places[placement.Anchors[item]];
        }

        int[] order = Permutation.Identity(keys.Length);
        Array.Sort(keys, order);
        return order;
    }

    private PartOrder OrderIn(Placement placement, Elite solution)
    {
        int[] order = OrderIn(placement, solution.Genes);
        return new(order, isUnreduced ? Ceiling - solution.Score : placement.Part.LossOf(order), false);
    }
}
