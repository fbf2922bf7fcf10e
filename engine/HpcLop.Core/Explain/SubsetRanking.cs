namespace HpcLop.Explain;

/// <summary>
/// Lists a small problem's orders from the best down. A table holds the best value of every subset of the items, so the best
/// completion of any prefix is known, and each further order is the best unused branch off an earlier one.
/// </summary>
internal sealed class SubsetRanking
{
    public const int MaxItems = 20;

    private const int HalfBits = MaxItems / 2;
    private const int HalfMask = (1 << HalfBits) - 1;

    private readonly int count;
    private readonly long[] best;

    // An item's weight over a set, looked up in two halves: [half of the set][item].
    private readonly long[] overLow;
    private readonly long[] overHigh;

    public SubsetRanking(LinearOrdering problem)
    {
        count = problem.Count;
        overLow = SumsOverSubsets(problem, 0, Math.Min(count, HalfBits));
        overHigh = SumsOverSubsets(problem, HalfBits, Math.Max(0, count - HalfBits));
        best = new long[1 << count];
        for (int set = 1; set < best.Length; set++)
        {
            long value = long.MinValue;
            for (int rest = set; rest != 0; rest &= rest - 1)
            {
                value = Math.Max(value, BestLedBy(int.TrailingZeroCount(rest), set));
            }

            best[set] = value;
        }
    }

    public List<(int[] Order, long Score)> Best(int wanted)
    {
        List<(int[] Order, long Score)> found = [];

        // A branch keeps a number of an earlier order's items and then takes another. Its priority is minus its score.
        PriorityQueue<(int[] Parent, int Kept, int Next), long> branches = new();
        for (int item = 0; item < count; item++)
        {
            branches.Enqueue((new int[count], 0, item), -BestLedBy(item, best.Length - 1));
        }

        while (found.Count < wanted && branches.TryDequeue(out (int[] Parent, int Kept, int Next) branch, out long priority))
        {
            int[] order = [.. branch.Parent];
            order[branch.Kept] = branch.Next;
            int set = best.Length - 1;
            foreach (int item in order.AsSpan(0, branch.Kept + 1))
            {
                set ^= 1 << item;
            }

            for (int place = branch.Kept + 1; place < count; set ^= 1 << order[place++])
            {
                order[place] = -1;
                for (int rest = set; rest != 0; rest &= rest - 1)
                {
                    int item = int.TrailingZeroCount(rest);
                    long loss = best[set] - BestLedBy(item, set);
                    if (loss == 0 && order[place] < 0)
                    {
                        order[place] = item;
                    }
                    else
                    {
                        branches.Enqueue((order, place, item), priority + loss);
                    }
                }
            }

            found.Add((order, -priority));
        }

        return found;
    }

    private static long[] SumsOverSubsets(LinearOrdering problem, int firstItem, int bits)
    {
        int count = problem.Count;
        long[] sums = new long[count << bits];
        for (int set = 1; set < 1 << bits; set++)
        {
            for (int item = 0; item < count; item++)
            {
                long weight = problem.Weight(item, firstItem + int.TrailingZeroCount(set));
                sums[(set * count) + item] = sums[((set & (set - 1)) * count) + item] + weight;
            }
        }

        return sums;
    }

    private long BestLedBy(int item, int set) =>
        overLow[((set & HalfMask) * count) + item] + overHigh[((set >> HalfBits) * count) + item] + best[set ^ (1 << item)];
}
