namespace HpcLop.Explain;

/// <summary>Finds the pairs in which an order gives up more than it gains.</summary>
internal static class UpsetFinder
{
    // Pairs are taken a square at a time, so that both of their weights are in the cache.
    private const int BlockSize = 64;

    public static List<BackwardArc> Largest(LinearOrdering problem, int[] places, int count, ArcExplainer? sparse)
    {
        SortedSet<BackwardArc> largest = new(Comparer<BackwardArc>.Create((first, second) =>
            Loss(first) != Loss(second) ? Loss(second).CompareTo(Loss(first))
            : first.From != second.From ? places[first.From] - places[second.From]
            : places[first.To] - places[second.To]));

        // Rounding can move each margin by a unit.
        long error = problem.IsRounded ? 2 : 0;
        (long floor, BackwardArc? least) = (1 - error, null);
        if (count > 0)
        {
            sparse?.FindUpsets(() => floor, Offer);
        }

        for (int top = 0; top < places.Length && count > 0 && sparse is null; top += BlockSize)
        {
            for (int left = 0; left <= top; left += BlockSize)
            {
                for (int item = top; item < Math.Min(top + BlockSize, places.Length); item++)
                {
                    for (int other = left; other < Math.Min(left + BlockSize, item); other++)
                    {
                        long margin = problem.Margin(item, other) * (places[item] > places[other] ? 1 : -1);
                        if (margin >= floor)
                        {
                            Offer(places[item] > places[other] ? (item, other) : (other, item), margin);
                        }
                    }
                }
            }
        }

        return [.. largest];

        void Offer((int From, int To) pair, long margin)
        {
            (int from, int to) = pair;
            if (error == 0 && margin == floor && least is not null && places[from] > places[least.From])
            {
                return;
            }

            BackwardArc arc = new(from, to, WeightScale.Trim(problem[from, to]), WeightScale.Trim(problem[to, from]));
            if (Loss(arc) > 0 && largest.Add(arc) && largest.Count > count)
            {
                largest.Remove(largest.Max!);
                least = largest.Max!;
                floor = problem.Margin(least.From, least.To) - error;
            }
        }
    }

    private static decimal Loss(BackwardArc arc) => arc.Weight - arc.OppositeWeight;
}
