using HpcLop.Explain;
using HpcLop.Ordering;

namespace HpcLop;

/// <summary>How well an order fits the weights, what goes against it, and which of its places are arbitrary.</summary>
public sealed class OrderExplanation
{
    private const int MostStoredItems = 5000;

    private readonly LinearOrdering problem;
    private readonly int[] order;
    private readonly int[] places;
    private readonly ArcExplainer? sparse;
    private LinearOrdering? stored;
    private TiedItem[]? tiedItems;
    private int[]? weightlessItems;
    private long? backwardArcCount;

    /// <summary>Explains an order of the items, which are numbered from 0. It need not be the best order.</summary>
    /// <exception cref="InputException">The order does not hold every item exactly once.</exception>
    public OrderExplanation(LinearOrdering problem, IReadOnlyList<int> order)
    {
        ArgumentNullException.ThrowIfNull(problem);
        // An explanation speaks of the weights as they were given, whichever way they are optimised.
        this.problem = problem = problem.WithSense(Sense.Maximize);
        places = Permutation.CheckedInverse(order, problem.Count);
        this.order = Permutation.Inverse(places);

        sparse = problem.Arcs is ArcCells cells ? new(problem, cells, this.order, places) : null;

        if (problem.IsRounded)
        {
            int[] reversed = [.. this.order];
            Array.Reverse(reversed);
            (AgreeingWeight, BackwardWeight) = (problem.Score(order), problem.Score(reversed));
        }
        else
        {
            long forward = problem.ScorePlaces(places);
            (AgreeingWeight, BackwardWeight) = (problem.ValueOf(forward), problem.ValueOf(problem.TotalWeight - forward));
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
    public long BackwardArcCount =>
        backwardArcCount ??= problem.IsRounded ? BackwardPairs().LongCount() : sparse?.CountBackward() ?? CountBackwardCells();

    /// <summary>The items that can move at no cost, by place.</summary>
    public IReadOnlyList<TiedItem> TiedItems => tiedItems ??= sparse?.Ties() ?? TieFinder.Find(Matrix, order, places);

    /// <summary>The items with no weight over or under any other, by place. They can stand anywhere.</summary>
    public IReadOnlyList<int> WeightlessItems =>
        weightlessItems ??= sparse?.Weightless() ?? TieFinder.Weightless(Matrix, TiedItems);

    /// <summary>The weights. A drawing's are slow to work out one by one, so where they are few they are stored.</summary>
    private LinearOrdering Matrix => stored ??= problem is { Drawing: not null, Count: <= MostStoredItems }
        ? Submatrix.Store(problem.Weights, problem.Sense, () => problem.Cancellation.IsCancellationRequested)
            .WithCancellation(problem.Cancellation)
        : problem;

    /// <summary><see cref="TiedItems"/> without the weightless items, and without moves that pass nothing else.</summary>
    public IReadOnlyList<TiedItem> TiesAmongWeighted() => TieFinder.AmongWeighted(TiedItems, WeightlessItems, order);

    /// <summary>
    /// Up to this many pairs whose later item has more weight over the earlier one than the other way, by the margin that
    /// the order loses, largest first.
    /// </summary>
    public IReadOnlyList<BackwardArc> LargestUpsets(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        return UpsetFinder.Largest(Matrix, places, count, sparse);
    }

    /// <summary>All backward arcs, by the later item's place and then the earlier one's. Removing them leaves no cycle.</summary>
    public IEnumerable<BackwardArc> BackwardArcs() => BackwardPairs().Select(pair => Arc(pair.From, pair.To));

    /// <summary>
    /// Up to this many backward arcs, heaviest first. Equal ones come in the order of <see cref="BackwardArcs"/>.
    /// </summary>
    public IReadOnlyList<BackwardArc> HeaviestBackwardArcs(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        SortedSet<BackwardArc> heaviest = new(Comparer<BackwardArc>.Create(CompareArcs));

        // Rounding keeps the order of weights, so an integer below the floor cannot hide a heavier arc.
        long floor = problem.IsRounded ? 0 : 1;
        foreach ((int from, int to) in count == 0 ? [] : BackwardPairs())
        {
            if (Matrix.Weight(from, to) >= floor && heaviest.Add(Arc(from, to)) && heaviest.Count > count)
            {
                heaviest.Remove(heaviest.Max!);
                BackwardArc lightest = heaviest.Max!;
                floor = Matrix.Weight(lightest.From, lightest.To) + (problem.IsRounded ? 0 : 1);
            }
        }

        return new List<BackwardArc>(heaviest);
    }

    private int CompareArcs(BackwardArc first, BackwardArc second) =>
        first.Weight != second.Weight ? second.Weight.CompareTo(first.Weight)
        : first.From != second.From ? places[first.From] - places[second.From]
        : places[first.To] - places[second.To];

    private bool IsPositive(int from, int to) => problem.IsRounded ? Matrix[from, to] > 0 : Matrix.Weight(from, to) > 0;

    private BackwardArc Arc(int from, int to) =>
        new(from, to, WeightScale.Trim(Matrix[from, to]), WeightScale.Trim(Matrix[to, from]));

    private IEnumerable<(int From, int To)> BackwardPairs() =>
        sparse?.Backward().Where(pair => IsPositive(pair.From, pair.To)) ?? BackwardCells();

    private IEnumerable<(int From, int To)> BackwardCells()
    {
        for (int later = 1; later < order.Length; later++)
        {
            for (int earlier = 0; earlier < later; earlier++)
            {
                if (IsPositive(order[later], order[earlier]))
                {
                    yield return (order[later], order[earlier]);
                }
            }
        }
    }

    private long CountBackwardCells()
    {
        long arcs = 0;
        long[] buffer = new long[places.Length];
        for (int item = 0; item < places.Length; item++)
        {
            ReadOnlySpan<long> row = Matrix.ReadRow(item, buffer);
            int place = places[item];
            for (int other = 0; other < row.Length; other++)
            {
                long weight = row[other] & ((places[other] - place) >> 31);
                arcs += -weight >>> 63;
            }
        }

        return arcs;
    }
}
