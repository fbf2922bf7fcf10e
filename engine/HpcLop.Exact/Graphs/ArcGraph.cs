using HpcLop.Graphs;
using HpcLop.Ordering;

namespace HpcLop.Exact.Graphs;

/// <summary>A graph's arcs, numbered from 0 by their tails.</summary>
internal sealed class ArcGraph
{
    public ArcGraph(MarginGraph graph)
    {
        Starts = new int[graph.Count + 1];
        (Tails, Heads, Weights) = (new int[graph.ArcCount], new int[graph.ArcCount], new long[graph.ArcCount]);
        for (int node = 0, arc = 0; node < graph.Count; Starts[++node] = arc)
        {
            for (int entry = graph.Starts[node]; entry < graph.Middles[node]; entry++, arc++)
            {
                (Tails[arc], Heads[arc], Weights[arc]) = (node, graph.Neighbours[entry], graph.Margins[entry]);
                for (long rest = Weights[arc]; rest != 0;)
                {
                    (Step, rest) = (rest, Step % rest);
                }
            }
        }
    }

    public int Nodes => Starts.Length - 1;

    public int Arcs => Heads.Length;

    public int[] Starts { get; }

    public int[] Tails { get; }

    public int[] Heads { get; }

    public long[] Weights { get; }

    /// <summary>Every loss is a multiple of it.</summary>
    public long Step { get; }

    /// <summary>An order that follows the kept arcs, and the guide wherever they leave a choice or form a cycle.</summary>
    public (int[] Order, bool HadCycle) Sort(Func<int, bool> isKept, int[] guide)
    {
        (int[] waiting, int[] places, int[] order) = (new int[Nodes], Permutation.Inverse(guide), new int[Nodes]);
        for (int arc = 0; arc < Arcs; arc++)
        {
            waiting[Heads[arc]] += isKept(arc) ? 1 : 0;
        }

        PriorityQueue<int, int> ready = new(guide.Where(node => waiting[node] == 0).Select(node => (node, places[node])));
        bool hadCycle = false;
        for (int place = 0, stuck = 0; place < Nodes; place++)
        {
            if (!ready.TryDequeue(out int node, out _))
            {
                stuck = Array.FindIndex(guide, stuck, other => waiting[other] > 0);
                (node, waiting[guide[stuck]], hadCycle) = (guide[stuck], 0, true);
            }

            order[place] = node;
            for (int arc = Starts[node]; arc < Starts[node + 1]; arc++)
            {
                if (isKept(arc) && --waiting[Heads[arc]] == 0)
                {
                    ready.Enqueue(Heads[arc], places[Heads[arc]]);
                }
            }
        }

        return (order, hadCycle);
    }
}
