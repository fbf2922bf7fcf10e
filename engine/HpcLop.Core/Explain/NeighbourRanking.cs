using HpcLop.Driver;
using HpcLop.Ordering;

namespace HpcLop.Explain;

/// <summary>Collects good orders best first: takes the best one waiting, and adds those that are one move away from it.</summary>
internal sealed class NeighbourRanking(LinearOrdering problem, int wanted, CancellationToken token)
{
    // About the most moves that are looked at in all. Past it, items move only to nearby places.
    private const long MoveBudget = 40_000_000;

    private readonly int reach = (int)Math.Clamp(MoveBudget / 2 / wanted / problem.Count, 1, problem.Count);
    private readonly List<(int[] Order, long Score)> found = [];
    private readonly SortedSet<Candidate> waiting = new(Comparer<Candidate>.Create(Candidate.Compare));

    // Equal orders have equal hashes, so none comes twice. A collision could only lose one.
    private readonly HashSet<ulong> seen = [];

    // The score to beat once enough orders are waiting.
    private long floor = long.MinValue;

    public List<(int[] Order, long Score)> Run(int[] own, long score, IReadOnlyList<Elite> pool)
    {
        seen.Add(HashOf(own));
        found.Add((own, score));
        foreach (Elite elite in pool)
        {
            int[] order = Permutation.Inverse(elite.Genes);
            Offer(order, 0, 0, elite.Score, HashOf(order));
        }

        while (found.Count < wanted && !token.IsCancellationRequested)
        {
            Expand(found[^1].Order, found[^1].Score);
            if (waiting.Min is not Candidate next || token.IsCancellationRequested)
            {
                break;
            }

            waiting.Remove(next);
            found.Add((next.ToOrder(), next.Score));
        }

        return found;
    }

    private static ulong Link(int first, int second) => Rng.Mix(((ulong)(uint)first << 32) | (uint)second);

    private static int At(int[] order, int place) => (uint)place < (uint)order.Length ? order[place] : -1;

    // An order is known by which item follows which, and a move changes only three of those links.
    private static ulong HashOf(int[] order)
    {
        ulong hash = 0;
        for (int place = 0; place <= order.Length; place++)
        {
            hash += Link(At(order, place - 1), At(order, place));
        }

        return hash;
    }

    private static ulong Splice(int before, int item, int after) => Link(before, item) + Link(item, after) - Link(before, after);

    private void Expand(int[] order, long score)
    {
        ulong hash = HashOf(order);
        for (int from = 0; from < order.Length && !token.IsCancellationRequested; from++)
        {
            int item = order[from];
            ulong without = hash - Splice(At(order, from - 1), item, At(order, from + 1));
            for (int step = -1; step <= 1; step += 2)
            {
                long moved = score;
                for (int to = from + step; (uint)to < (uint)order.Length && Math.Abs(to - from) <= reach; to += step)
                {
                    moved += step * problem.Margin(order[to], item);
                    if (moved > floor)
                    {
                        int after = step < 0 ? to : to + 1;
                        Offer(order, from, to, moved, without + Splice(At(order, after - 1), item, At(order, after)));
                    }
                }
            }
        }
    }

    private void Offer(int[] parent, int from, int to, long score, ulong hash)
    {
        if (seen.Add(hash))
        {
            waiting.Add(new(parent, from, to, score, seen.Count));
            if (found.Count + waiting.Count > wanted)
            {
                waiting.Remove(waiting.Max!);
                floor = waiting.Max!.Score;
            }
        }
    }

    /// <summary>The parent with one item moved. It is written out only if it is taken.</summary>
    private sealed record Candidate(int[] Parent, int From, int To, long Score, int Serial)
    {
        public static int Compare(Candidate first, Candidate second) =>
            first.Score != second.Score ? second.Score.CompareTo(first.Score) : first.Serial - second.Serial;

        public int[] ToOrder()
        {
            List<int> order = [.. Parent];
            order.RemoveAt(From);
            order.Insert(To, Parent[From]);
            return [.. order];
        }
    }
}
