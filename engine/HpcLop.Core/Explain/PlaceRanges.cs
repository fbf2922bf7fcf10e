namespace HpcLop;

/// <summary>How far each item strays from its place: by itself at no cost, and in the orders that are nearly as good.</summary>
public sealed class PlaceRanges
{
    private const int OrdersWanted = 100;
    private const int MostPlacesCompared = 3_000_000;

    // An order is nearly as good if it loses at most this share of the value.
    private const double Tolerance = 0.01;

    private readonly (int First, int Last)[] equal;
    private readonly (int First, int Last)[] near;

    /// <summary>Looks at the result's ties, at its runners-up and at the other orders that its search kept.</summary>
    /// <exception cref="InputException">The result is not one of this problem.</exception>
    public PlaceRanges(LinearOrdering problem, OrderingResult result, OrderExplanation explanation)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(result);
        ArgumentNullException.ThrowIfNull(explanation);
        int[] places = Ordering.Permutation.CheckedInverse(result.Order, problem.Count);
        equal = Array.ConvertAll(places, place => (place, place));
        foreach (TiedItem tied in explanation.TiesAmongWeighted())
        {
            equal[tied.Item] = (tied.FirstPlace, tied.LastPlace);
        }

        near = [.. equal];

        // A weightless item pushes the others along wherever it stands, so they are compared without it.
        HashSet<int> weightless = [.. explanation.WeightlessItems];
        int[] slots = [.. Enumerable.Range(0, places.Length).Where(place => !weightless.Contains(result.Order[place]))];
        long score = problem.ScorePlaces(places);
        int wanted = Math.Clamp(MostPlacesCompared / problem.Count, 1, OrdersWanted);
        List<(int[] Order, long Score)> orders = BestOrders.Search(problem, result, wanted, problem.Cancellation);

        // In a large problem the best hundred differ only in detail. The pool's members show what else is nearly as good.
        foreach (Driver.Elite elite in result.Run.Elites)
        {
            int[] order = Ordering.Permutation.Inverse(elite.Genes);
            if (!orders.Exists(other => other.Order.AsSpan().SequenceEqual(order)))
            {
                orders.Add((order, elite.Score));
            }
        }

        foreach ((int[] order, long other) in orders)
        {
            double loss = other >= score ? 0 : (score - other) / Math.Abs((double)score);
            if (loss <= Tolerance)
            {
                OrderCount++;
                LargestLoss = Math.Max(LargestLoss, loss);
                Widen([.. order.Where(item => !weightless.Contains(item))], slots);
            }
        }
    }

    /// <summary>For each item, the range of its tie, as <see cref="OrderExplanation.TiesAmongWeighted"/> gives it.</summary>
    public IReadOnlyList<(int First, int Last)> Equal => equal;

    /// <summary>The same for the best orders found. It includes <see cref="Equal"/>.</summary>
    public IReadOnlyList<(int First, int Last)> Near => near;

    /// <summary>How many orders were found within 1% of the value.</summary>
    public int OrderCount { get; }

    /// <summary>The share of the value that the worst of those orders loses.</summary>
    public double LargestLoss { get; }

    private void Widen(int[] order, int[] slots)
    {
        for (int place = 0; place < order.Length; place++)
        {
            (int first, int last) = near[order[place]];
            near[order[place]] = (Math.Min(first, slots[place]), Math.Max(last, slots[place]));
        }
    }
}
