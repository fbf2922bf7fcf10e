using HpcLop.Parts;

namespace HpcLop.Proofs;

/// <summary>
/// Lets threads search one tree: each explores a subtree, and gives part of it away whenever another is waiting.
/// </summary>
internal sealed class SharedTree(Part part, long rootLoss, Func<bool> shouldStop)
{
    private const int PollMilliseconds = 10;

    // Every unexplored order is in a pending subtree or under a busy search's entry. One lock guards both.
    private readonly object gate = new();
    private readonly List<Subtree> pending = [new([], rootLoss)];
    private readonly Dictionary<BranchAndCut, long> busy = [];
    private int waiting;

    /// <summary>A loss that no order avoids. It equals the part's own when that is proved the best.</summary>
    public long Loss
    {
        get
        {
            lock (gate)
            {
                return pending.Select(subtree => subtree.Loss).Concat(busy.Values).Append(part.Best.Loss).Min();
            }
        }
    }

    /// <summary>Searches on the calling thread until the tree is done or the search must stop.</summary>
    /// <param name="search">This thread's own search.</param>
    /// <param name="onNode">Called after each node, and now and then while waiting.</param>
    public void Work(BranchAndCut search, Action onNode)
    {
        while (Loss < part.Best.Loss && !shouldStop())
        {
            if (Take(search) is Subtree subtree)
            {
                search.Begin(subtree);
                while (search.Step())
                {
                    Share(search);
                    onNode();
                }

                Release(search);
            }

            onNode();
        }
    }

    private Subtree? Take(BranchAndCut search)
    {
        lock (gate)
        {
            if (pending.Count == 0)
            {
                waiting++;
                Monitor.Wait(gate, PollMilliseconds);
                waiting--;
            }

            if (pending is not [.., Subtree subtree])
            {
                return null;
            }

            pending.RemoveAt(pending.Count - 1);
            busy[search] = subtree.Loss;
            return subtree;
        }
    }

    private void Share(BranchAndCut search)
    {
        lock (gate)
        {
            if (waiting > pending.Count && search.GiveAway() is Subtree subtree)
            {
                pending.Add(subtree);
                Monitor.Pulse(gate);
            }

            busy[search] = search.OpenLoss;
        }
    }

    /// <summary>A search that was stopped keeps its entry, which goes on bounding what it left open.</summary>
    private void Release(BranchAndCut search)
    {
        lock (gate)
        {
            busy[search] = search.OpenLoss;
            Monitor.PulseAll(gate);
        }
    }
}
