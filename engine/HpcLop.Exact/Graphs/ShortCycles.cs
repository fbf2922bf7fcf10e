using System.Runtime.CompilerServices;

namespace HpcLop.Exact.Graphs;

/// <summary>Finds the cycles whose arcs' levels add up to less than one, by a search for shortest paths from each node.</summary>
internal sealed class ShortCycles(ArcGraph graph)
{
    private const double Tolerance = 1e-4;

    // Of two cycles that are violated alike, the one with fewer arcs is the better row.
    private const double ArcCost = 1e-3;

    private readonly PriorityQueue<int, double> queue = new();
    private readonly (int Source, int Arc, double Length, double Cost)[] visits = new (int, int, double, double)[graph.Nodes];
    private readonly List<int> path = [];

    /// <summary>If any cycle is clearly violated, it finds one. Up to one is found for each arc.</summary>
    public HashSet<Cover> Find(double[] levels, Func<bool> shouldStop)
    {
        HashSet<Cover> found = [];
        foreach (double arcCost in (ReadOnlySpan<double>)[ArcCost, 0])
        {
            Array.Fill(visits, (-1, 0, 0, 0));
            for (int source = 0; source < graph.Nodes && (source % 64 != 63 || !shouldStop()); source++)
            {
                Search(source, levels, arcCost, found);
            }

            if (found.Count > 0)
            {
                break;
            }
        }

        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(int source, double[] levels, double arcCost, HashSet<Cover> found)
    {
        // A search for any cycle at all need not pass the nodes that were sources before.
        int lowest = arcCost == 0 ? source : 0;
        queue.Clear();
        queue.Enqueue(source, 0);
        visits[source] = (source, -1, 0, 0);
        for (int settled = 0, most = int.MaxValue; settled < most && queue.TryDequeue(out int node, out double cost); settled++)
        {
            for (int arc = graph.Starts[node]; arc < graph.Starts[node + 1] && cost <= visits[node].Cost; arc++)
            {
                (int head, double length, double next) =
                    (graph.Heads[arc], visits[node].Length + levels[arc], cost + levels[arc] + arcCost);
                if (length > 1 - Tolerance || head < lowest)
                {
                    continue;
                }

                if (head == source)
                {
                    found.Add(CycleThrough(arc));
                    most = Math.Min(most, 2 * settled);
                }
                else if (visits[head].Source != source || next < visits[head].Cost)
                {
                    visits[head] = (source, arc, length, next);
                    queue.Enqueue(head, next);
                }
            }
        }
    }

    private Cover CycleThrough(int closing)
    {
        path.Clear();
        for (int arc = closing; arc >= 0; arc = visits[graph.Tails[arc]].Arc)
        {
            path.Add(arc);
        }

        path.Sort();
        return new([.. path], 1);
    }
}
