using CommunityToolkit.HighPerformance;

namespace HpcLop.Explain;

/// <summary>Finds the places to which each item can move at no cost.</summary>
internal static class TieFinder
{
    // Items are taken a block at a time, so that their columns are read in whole cache lines.
    private const int BlockSize = 24;

    public static TiedItem[] Find(LinearOrdering problem, int[] order, int[] places)
    {
        int count = problem.Count;
        long[,] margins = new long[BlockSize, count];
        long[] buffer = new long[count];
        TiedItem[] byPlace = new TiedItem[count];
        for (int first = 0; first < count; first += BlockSize)
        {
            int lanes = Math.Min(BlockSize, count - first);
            for (int place = 0; place < count; place++)
            {
                for (int lane = 0; lane < lanes; lane++)
                {
                    margins[lane, place] = problem.Weight(order[place], first + lane);
                }
            }

            for (int item = first; item < first + lanes; item++)
            {
                Span<long> margin = margins.GetRowSpan(item - first);
                ReadOnlySpan<long> row = problem.ReadRow(item, buffer);
                for (int place = 0; place < count; place++)
                {
                    margin[place] -= row[order[place]];
                }

                int home = places[item];
                byPlace[home] = new(item, home, Reach(problem, order, margin, home, -1), Reach(problem, order, margin, home, 1));
            }
        }

        return Array.FindAll(byPlace, item => item.FirstPlace != item.LastPlace);
    }

    /// <summary>Only an item that can stand both first and last can be weightless.</summary>
    public static int[] Weightless(LinearOrdering problem, IReadOnlyList<TiedItem> ties)
    {
        int[] items = new int[ties.Count];
        int found = 0;
        foreach (TiedItem tie in ties)
        {
            bool weightless = tie.FirstPlace == 0 && tie.LastPlace == problem.Count - 1;
            for (int other = 0; weightless && other < problem.Count; other++)
            {
                weightless = other == tie.Item || (problem.IsRounded
                    ? problem[tie.Item, other] == 0 && problem[other, tie.Item] == 0
                    : problem.Weight(tie.Item, other) == 0 && problem.Weight(other, tie.Item) == 0);
            }

            items[found] = tie.Item;
            found += weightless ? 1 : 0;
        }

        Array.Resize(ref items, found);
        return items;
    }

    /// <summary>Cuts the places of weightless items off the ends of each range.</summary>
    public static IReadOnlyList<TiedItem> AmongWeighted(IReadOnlyList<TiedItem> ties, IReadOnlyList<int> weightless, int[] order)
    {
        if (weightless.Count == 0)
        {
            return ties;
        }

        // For each place, the nearest that holds an item with weight: at or after it, and at or before it.
        HashSet<int> apart = [.. weightless];
        (int[] next, int[] previous) = (new int[order.Length], new int[order.Length]);
        for (int place = 0, back = order.Length - 1; back >= 0; place++, back--)
        {
            previous[place] = place > 0 && apart.Contains(order[place]) ? previous[place - 1] : place;
            next[back] = place > 0 && apart.Contains(order[back]) ? next[back + 1] : back;
        }

        return
        [
            .. ties.Where(tie => !apart.Contains(tie.Item) && next[tie.FirstPlace] != previous[tie.LastPlace])
                .Select(tie => tie with { FirstPlace = next[tie.FirstPlace], LastPlace = previous[tie.LastPlace] }),
        ];
    }

    /// <summary>The furthest place in one direction at which the margins that were passed add up to zero.</summary>
    private static int Reach(LinearOrdering problem, int[] order, ReadOnlySpan<long> margins, int home, int step)
    {
        // Rounding can hide up to one unit for each item passed; the originals then decide.
        long errorPerStep = problem.IsRounded ? 1 : 0;
        (int reach, long sum, long error) = (home, 0, 0);
        for (int place = home + step; (uint)place < (uint)margins.Length; place += step)
        {
            sum += margins[place];
            error += errorPerStep;
            if ((ulong)(sum + error) <= (ulong)(2 * error))
            {
                reach = place;
            }
        }

        return problem.IsRounded ? ReachOnOriginals(problem, order, home, reach, step) : reach;
    }

    private static int ReachOnOriginals(LinearOrdering problem, int[] order, int home, int furthest, int step)
    {
        (int reach, decimal sum) = (home, 0);
        for (int place = home + step; place != furthest + step; place += step)
        {
            sum += problem[order[place], order[home]] - problem[order[home], order[place]];
            reach = sum == 0 ? place : reach;
        }

        return reach;
    }
}
