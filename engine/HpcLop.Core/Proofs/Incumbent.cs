using HpcLop.Bounds;
using HpcLop.Ordering;

namespace HpcLop.Proofs;

/// <summary>The best known order of one component, in the component's own numbering. Thread-safe.</summary>
internal sealed class Incumbent(Margins margins)
{
    private readonly Lock gate = new();
    private long loss = long.MaxValue;

    public int[] Order { get; private set; } = Permutation.Identity(margins.Count);

    /// <summary>The order's loss; <see cref="long.MaxValue"/> before the first offer.</summary>
    public long Loss => Volatile.Read(ref loss);

    public void Offer(int[] order)
    {
        long offered = margins.LossOf(order);
        lock (gate)
        {
            if (offered < loss)
            {
                Order = order;
                Volatile.Write(ref loss, offered);
            }
        }
    }

    /// <summary>
    /// Sorts the items by how much of each pair they win, moves each to its best place while that pays, and offers that.
    /// </summary>
    public void OfferRounded(Func<int, double> levelOfPair, Func<bool> shouldStop)
    {
        double[] defeats = new double[margins.Count];
        for (int first = 0, pair = 0; first < margins.Count; first++)
        {
            for (int second = first + 1; second < margins.Count; second++, pair++)
            {
                double level = levelOfPair(pair);
                defeats[first] -= level;
                defeats[second] += level;
            }
        }

        int[] order = Permutation.Identity(margins.Count);
        Array.Sort(defeats, order);
        for (bool moved = true; moved && !shouldStop();)
        {
            moved = false;
            for (int place = 0; place < order.Length; place++)
            {
                moved |= MoveToBestPlace(order, place);
            }
        }

        Offer(order);
    }

    private bool MoveToBestPlace(int[] order, int place)
    {
        (int item, int target, long best) = (order[place], place, 0);
        for (int step = -1; step <= 1; step += 2)
        {
            long gain = 0;
            for (int other = place + step; (uint)other < (uint)order.Length; other += step)
            {
                gain -= step * margins[item, order[other]];
                if (gain > best)
                {
                    (target, best) = (other, gain);
                }
            }
        }

        for (int step = Math.Sign(target - place); place != target; place += step)
        {
            order[place] = order[place + step];
        }

        order[target] = item;
        return best > 0;
    }
}
