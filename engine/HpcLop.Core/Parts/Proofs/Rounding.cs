using HpcLop.Bounds;
using HpcLop.Ordering;

namespace HpcLop.Proofs;

/// <summary>Turns a relaxation's fractional order into an order.</summary>
internal static class Rounding
{
    /// <summary>Sorts the items by how much of each pair they win, and moves each to its best place while that pays.</summary>
    public static int[] Of(Margins margins, Func<int, double> levelOfPair, Func<bool> shouldStop)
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
                moved |= MoveToBestPlace(margins, order, place);
            }
        }

        return order;
    }

    private static bool MoveToBestPlace(Margins margins, int[] order, int place)
    {
        int item = order[place];
        (int target, long best) = (place, 0);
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
