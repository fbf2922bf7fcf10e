using HpcLop.Kernels;
using HpcLop.Ordering;

namespace HpcLop.Parts;

/// <summary>
/// Searches a matrix whose items differ widely in size, from heavy to light. No one temperature suits such items: the large ones
/// freeze while the small ones are still noise. So the heaviest are searched alone, the next are put in at their best places, and
/// the search goes on from that order.
/// </summary>
internal sealed class Levels(MatrixPart part)
{
    private const int LeastItems = 500;

    // The heaviest third of the items must hold this share of all sizes.
    private const double LeastHeavyShare = 0.8;

    // The first level gets this share of a turn, and is as large as allows so many sweeps for each of its items.
    private const double FirstShare = 0.4;
    private const double FirstSweepsPerItem = 100;
    private const int LeastFirstItems = 150;

    // Each later level is larger by this factor, and is searched only if its share of the turn allows so many sweeps.
    private const double LevelGrowth = 1.5;
    private const int LeastSweeps = 1500;

    // A fresh order would be far worse than a grown one, so a later level begins this far through its schedule.
    private const double LaterProgress = 0.6;

    // Each time that the order has grown by this factor, it descends for so many sweeps.
    private const double DescentGrowth = 4 / 3.0;
    private const int SweepsWhileGrowing = 2;

    // Placing all the items takes about so many times as long as working out their margins did.
    private const double PlacingCost = 2;

    private readonly int[] bySize = [.. Permutation.Identity(part.Count).OrderByDescending(item => part.Sizes[item])];
    private readonly FloatDescent descent = new(part.Matrix, keepsMargins: true);
    private TimeSpan? placingTime;

    /// <summary>Whether the sizes differ widely enough, and there is room for the margins by which items are placed.</summary>
    public static bool Suit(long[] sizes)
    {
        if (sizes.Length < LeastItems)
        {
            return false;
        }

        double[] falling = [.. sizes.OrderDescending().Select(size => (double)size)];
        return falling[..(sizes.Length / 3)].Sum() >= LeastHeavyShare * falling.Sum() && FloatDescent.HasRoom(sizes.Length);
    }

    public void Search(Turn turn)
    {
        ParallelLoop loop = new(turn.Threads, turn.Run.ShouldStop);
        int[] order = descent.Insert([], bySize[..1], loop);
        placingTime ??= turn.Elapsed * PlacingCost;
        double end = 1 - (placingTime / turn.Time ?? 0);
        List<int> counts = Plan(turn, Math.Max(0, end - turn.Progress));
        for (int level = 0; level < counts.Count; level++)
        {
            order = Grow(order, counts[level], loop);
            double left = Math.Max(0, end - turn.Progress);
            double share = level == 0 && counts.Count > 1 ? FirstShare * left : left / (counts.Count - level);
            order = SearchLevel(order, turn.Portion(share, level == 0 ? turn.StartProgress : LaterProgress));
        }

        order = Grow(order, part.Count, loop);
        descent.Improve(order, loop);
        part.Offer(order);
    }

    /// <summary>How many sweeps over so many items a whole turn allows.</summary>
    private static double SweepsOf(Turn turn, int items) => Math.Min(
        (double)turn.Iterations / items,
        turn.Time?.TotalNanoseconds * turn.Threads / Part.SweepCostOf(items) ?? double.PositiveInfinity);

    /// <summary>
    /// The sizes of the levels that get a search in this share of the turn. More time reaches down to lighter items.
    /// </summary>
    private List<int> Plan(Turn turn, double share)
    {
        int first = LeastFirstItems;
        while (first < part.Count && FirstShare * share * SweepsOf(turn, first) > FirstSweepsPerItem * first)
        {
            first++;
        }

        List<int> counts = [first];
        while (counts[^1] < part.Count)
        {
            int next = (int)Math.Min(part.Count, counts[^1] * LevelGrowth);
            if ((1 - FirstShare) * share / counts.Count * SweepsOf(turn, next) < LeastSweeps)
            {
                break;
            }

            counts.Add(next);
        }

        return counts;
    }

    private int[] Grow(int[] order, int count, ParallelLoop loop)
    {
        while (order.Length < count)
        {
            int next = Math.Min(count, Math.Max(LeastFirstItems, (int)(order.Length * DescentGrowth)));
            order = descent.Insert(order, bySize[order.Length..next], loop);
            descent.Improve(order, loop, SweepsWhileGrowing);
        }

        return order;
    }

    /// <summary>Goes on from the order, or from the part's best one among the same items if that is better.</summary>
    private int[] SearchLevel(int[] order, Turn turn)
    {
        MatrixPart level = new(Decomposition.Of(part.MatrixOf(order, turn.Run.ShouldStop), turn.Run.ShouldStop));
        int[] given = Permutation.Identity(order.Length);
        int[] bestPlaces = Permutation.Inverse(part.Best.Items);
        level.Offer(given);
        level.Offer([.. given.OrderBy(index => bestPlaces[order[index]])]);
        new DenseTurn(turn, level).Search();
        return Array.ConvertAll(level.Best.Items, index => order[index]);
    }
}
