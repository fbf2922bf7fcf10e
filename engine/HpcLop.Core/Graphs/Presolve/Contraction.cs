using System.Runtime.CompilerServices;

namespace HpcLop.Graphs;

/// <summary>
/// Merges nodes into their neighbours. A node whose only arc in is at least as heavy as all its arcs out loses nothing by
/// standing right after that arc's tail, wherever it stood; likewise the other way round. A merge only adds up the tallies of
/// the two nodes, so it takes constant time and may allow the next.
/// </summary>
internal sealed class Contraction
{
    private readonly int[] leaders;
    private readonly Tally[] ins;
    private readonly Tally[] outs;

    /// <summary>Tallies the arcs within the components; the others point forward in some best order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Contraction(MarginGraph graph, int[] components, StopPoll poll)
    {
        leaders = Ordering.Permutation.Identity(graph.Count);
        (ins, outs) = (new Tally[graph.Count], new Tally[graph.Count]);
        for (int node = 0; node < graph.Count; node++)
        {
            poll.Pass(graph.Degree(node));
            for (int entry = graph.Starts[node]; entry < graph.Starts[node + 1]; entry++)
            {
                (int other, long margin) = (graph.Neighbours[entry], graph.Margins[entry]);
                if (components[other] == components[node])
                {
                    (margin > 0 ? ref outs[node] : ref ins[node]).Add(new(1, Math.Abs(margin), node, other));
                }
            }
        }
    }

    /// <summary>
    /// Makes all the merges, and tells of each: the node that stays, the one that joins it, and whether after it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Action<int, int, bool> onMerge)
    {
        for (int first = 0; first < leaders.Length; first++)
        {
            for (int node = first; leaders[node] == node;)
            {
                bool follows = ins[node].Arcs == 1 && ins[node].Weight >= outs[node].Weight;
                (Tally[] only, Tally[] others) = follows ? (ins, outs) : (outs, ins);
                Tally arc = only[node];
                int leader = arc.Arcs == 1 && arc.Weight >= others[node].Weight ? LeaderOf(arc.FarEnds) : node;
                if (leader == node)
                {
                    break;
                }

                others[leader].Add(new(-1, -arc.Weight, arc.FarEnds, arc.NearEnds));
                others[leader].Add(others[node]);
                leaders[node] = leader;
                onMerge(leader, node, follows);
                node = leader;
            }
        }
    }

    /// <summary>The node that stands for this one.</summary>
    public int LeaderOf(int node)
    {
        while (leaders[node] != node)
        {
            node = leaders[node] = leaders[leaders[node]];
        }

        return node;
    }

    /// <summary>A node's arcs on one side. The ends are combined by exclusive or, so those of a last arc can be read.</summary>
    private record struct Tally(int Arcs, long Weight, int NearEnds, int FarEnds)
    {
        public void Add(Tally other) =>
            this = new(Arcs + other.Arcs, Weight + other.Weight, NearEnds ^ other.NearEnds, FarEnds ^ other.FarEnds);
    }
}
