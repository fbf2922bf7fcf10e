using HpcLop.Driver;
using HpcLop.Ordering;

namespace HpcLop.Parts;

/// <summary>
/// A problem made of independent parts. Its score is a ceiling less the parts' losses, so their best orders and their bounds
/// combine. It carries both between the parts and a run. Thread-safe.
/// </summary>
internal sealed class Partition
{
    // The pool holds whole orders, and only its best is searched further.
    private const int PoolPlaces = 4_000_000;
    private const int MostInPool = 16;

    private readonly Lock gate = new();
    private readonly int[] layout;
    private readonly int[] layoutPlaces;
    private readonly List<Placement> placements;
    private Elite? seen;

    /// <param name="problem">The whole problem.</param>
    /// <param name="layout">An order of its items, which some best order follows except within the parts.</param>
    /// <param name="placements">The parts, each with its items ascending in the layout.</param>
    public Partition(LinearOrdering problem, int[] layout, List<Placement> placements)
    {
        (this.layout, this.placements, layoutPlaces) = (layout, placements, Permutation.Inverse(layout));
        Parts = [.. placements.Select(placement => placement.Part).OrderBy(part => part.SweepCost)];
        Ceiling = problem.ScorePlaces(layoutPlaces);
        foreach (Part part in Parts)
        {
            int[] laid = Permutation.Identity(part.Count);
            long loss = part.LossOf(laid);
            part.Offer(new PartOrder(laid, loss, false));
            Ceiling += loss;
        }
    }

    /// <summary>The parts, smallest first.</summary>
    public Part[] Parts { get; }

    /// <summary>The score if no part lost anything.</summary>
    public long Ceiling { get; }

    public long Bound => Ceiling - Parts.Sum(part => part.ProvedLoss);

    /// <summary>Offers each part its order in the run's best, unless that came from here or was taken up before.</summary>
    public void TakeUpBest(SearchRun run)
    {
        lock (gate)
        {
            Elite best = run.Best;
            if (!ReferenceEquals(best, seen))
            {
                seen = best;
                placements.ForEach(placement => placement.Part.Offer(OrderIn(placement, best.Genes)));
            }
        }
    }

    /// <summary>Gives the run the parts' best orders, if together they beat its best.</summary>
    public void OfferBest(SearchRun run)
    {
        lock (gate)
        {
            TakeUpBest(run);
            PartOrder[] orders = [.. placements.Select(placement => placement.Part.Best)];
            long score = Ceiling - orders.Sum(order => order.Loss);
            if (score > run.Best.Score)
            {
                seen = new Elite(Assemble(index => orders[index].Items), score);
                run.Offer(seen, new PoolRule(Math.Clamp(PoolPlaces / layout.Length, 1, MostInPool), 1));
            }
        }
    }

    /// <summary>The places of all items with each part in its best order, if that scores no less.</summary>
    public int[]? PlacesAsGoodAs(long score) =>
        Ceiling - Parts.Sum(part => part.Best.Loss) >= score ? Assemble(index => placements[index].Part.Best.Items) : null;

    /// <summary>The places of all items, with each part in the order that is under way, or else in its best.</summary>
    public int[] PlacesUnderway() => Assemble(index => placements[index].Part.Underway ?? placements[index].Part.Best.Items);

    public void GoOnFrom(int[] places) => placements.ForEach(placement => placement.Part.Underway = OrderIn(placement, places));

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

    private int[] Assemble(Func<int, int[]> orderOf)
    {
        int[] places = [.. layoutPlaces];
        for (int index = 0; index < placements.Count; index++)
        {
            int[] starts = placements[index].Starts;
            int place = starts[0];
            foreach (int item in orderOf(index))
            {
                for (int member = starts[item]; member < starts[item + 1]; member++)
                {
                    places[layout[member]] = place++;
                }
            }
        }

        return places;
    }
}
