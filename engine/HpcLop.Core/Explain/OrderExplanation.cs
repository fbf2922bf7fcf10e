using HpcLop.Explain;
using HpcLop.Ordering;

namespace HpcLop;

/// <summary>How well an order fits the weights, what goes against it, and which of its places are arbitrary.</summary>
public sealed class OrderExplanation
{
    private readonly LinearOrdering problem;
    private readonly int[] order;
    private readonly int[] places;
    private TiedItem[]? tiedItems;
    private int[]? weightlessItems;

    /// <summary>Explains an order of the items, which are numbered from 0. It need not be the best order.</summary>
    /// <exception cref="InputException">The order does not hold every item exactly once.</exception>
    public OrderExplanation(LinearOrdering problem, IReadOnlyList<int> order)
    {
        ArgumentNullException.ThrowIfNull(problem);
        // An explanation speaks of the weights as they were given, whichever way they are optimised.
        this.problem = problem = problem.WithSense(Sense.Maximize);
        places = Permutation.CheckedInverse(order, problem.Count);
        this.order = Permutation.Inverse(places);

        (long total, long backward, long arcs) = (0, 0, 0);
        long[] buffer = new long[places.Length];
        for (int item = 0; item < places.Length; item++)
        {
            ReadOnlySpan<long> row = problem.ReadRow(item, buffer);
            int place = places[item];
            for (int other = 0; other < row.Length; other++)
            {
                long weight = row[other] & ((places[other] - place) >> 31);
                total += row[other];
                backward += weight;
                arcs += -weight >>> 63;
            }
        }

        if (problem.IsRounded)
        {
            int[] reversed = [.. this.order];
            Array.Reverse(reversed);
            (AgreeingWeight, BackwardWeight, BackwardArcCount) = (problem.Score(order), problem.Score(reversed), CountArcs());
        }
        else
        {
            AgreeingWeight = problem.Scale.ToDecimal(total - backward);
            (BackwardWeight, BackwardArcCount) = (problem.Scale.ToDecimal(backward), arcs);
        }
    }

    /// <summary>The sum above the diagonal: the order's value.</summary>
    public decimal AgreeingWeight { get; }

    /// <summary>
    /// The sum below the diagonal. For ballots it is the Kemeny distance: the voters' pairwise choices that are overruled.
    /// </summary>
    public decimal BackwardWeight { get; }

    /// <summary>
    /// The degree of linearity: the share, from 0 to 1, of the weight that agrees with the order.
    /// Null where there is no weight, or where negative weights leave a sum below zero.
    /// </summary>
    public double? Linearity => AgreeingWeight >= 0 && BackwardWeight >= 0 && AgreeingWeight + BackwardWeight > 0
        ? (double)(AgreeingWeight / (AgreeingWeight + BackwardWeight))
        : null;

    /// <summary>The number of positive weights below the diagonal.</summary>
    public long BackwardArcCount { get; }

    /// <summary>The items that can move at no cost, by place.</summary>
    public IReadOnlyList<TiedItem> TiedItems => tiedItems ??= TieFinder.Find(problem, order, places);

    /// <summary>The items with no weight over or under any other, by place. They can stand anywhere.</summary>
    public IReadOnlyList<int> WeightlessItems => weightlessItems ??= TieFinder.Weightless(problem, TiedItems);

    /// <summary><see cref="TiedItems"/> without the weightless items, and without moves that pass nothing else.</summary>
    public IReadOnlyList<TiedItem> TiesAmongWeighted() => TieFinder.AmongWeighted(TiedItems, WeightlessItems, order);

    /// <summary>
    /// Up to this many pairs whose later item has more weight over the earlier one than the other way, by the margin that
    /// the order loses, largest first.
    /// </summary>
    public IReadOnlyList<BackwardArc> LargestUpsets(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        return UpsetFinder.Largest(problem, places, count);
    }

    /// <summary>All backward arcs, by the later item's place and then the earlier one's. Removing them leaves no cycle.</summary>
    public IEnumerable<BackwardArc> BackwardArcs()
    {
        for (int later = 1; later < order.Length; later++)
        {
            for (int earlier = 0; earlier < later; earlier++)
            {
                if (IsPositive(order[later], order[earlier]))
                {
                    yield return Arc(order[later], order[earlier]);
                }
            }
        }
    }

    /// <summary>
    /// Up to this many backward arcs, heaviest first. Equal ones come in the order of <see cref="BackwardArcs"/>.
    /// </summary>
    public IReadOnlyList<BackwardArc> HeaviestBackwardArcs(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        SortedSet<BackwardArc> heaviest = new(Comparer<BackwardArc>.Create(CompareArcs));

        // Rounding keeps the order of weights, so an integer below the floor cannot hide a heavier arc.
        long floor = problem.IsRounded ? 0 : 1;
        long[] buffer = new long[order.Length];
        for (int later = 1; later < order.Length && count > 0; later++)
        {
            int from = order[later];
            ReadOnlySpan<long> row = problem.ReadRow(from, buffer);
            foreach (int to in order.AsSpan(0, later))
            {
                if (row[to] >= floor && IsPositive(from, to) && heaviest.Add(Arc(from, to)) && heaviest.Count > count)
                {
                    heaviest.Remove(heaviest.Max!);
                    BackwardArc lightest = heaviest.Max!;
                    floor = problem.Weight(lightest.From, lightest.To) + (problem.IsRounded ? 0 : 1);
                }
            }
        }

        return new List<BackwardArc>(heaviest);
    }

    private int CompareArcs(BackwardArc first, BackwardArc second) =>
        first.Weight != second.Weight ? second.Weight.CompareTo(first.Weight)
        : first.From != second.From ? places[first.From] - places[second.From]
        : places[first.To] - places[second.To];

    private bool IsPositive(int from, int to) => problem.IsRounded ? problem[from, to] > 0 : problem.Weight(from, to) > 0;

    private BackwardArc Arc(int from, int to) =>
        new(from, to, WeightScale.Trim(problem[from, to]), WeightScale.Trim(problem[to, from]));

    private long CountArcs()
    {
        long arcs = 0;
        for (int later = 1; later < order.Length; later++)
        {
            foreach (int to in order.AsSpan(0, later))
            {
                arcs += IsPositive(order[later], to) ? 1 : 0;
            }
        }

        return arcs;
    }
}
