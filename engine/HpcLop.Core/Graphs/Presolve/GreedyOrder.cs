using System.Runtime.CompilerServices;

namespace HpcLop.Graphs;

/// <summary>
/// The order of Eades, Lin and Smyth, in time that follows the arcs: sinks go to the back, sources to the front, and when there
/// are neither, the node whose weight out most exceeds its weight in.
/// </summary>
internal sealed class GreedyOrder
{
    private const int LevelsPerMargin = 8;
    private const int MostLevels = 1 << 16;
    private const int Placed = -1;

    private readonly MarginGraph graph;
    private readonly Node[] nodes;

    // The first node of each level. The two highest hold the sources and the sinks.
    private readonly int[] firsts;
    private readonly int middle;
    private readonly double scale;
    private int highest;

    private GreedyOrder(MarginGraph graph)
    {
        this.graph = graph;
        nodes = new Node[graph.Count];
        (double total, long largest) = (1, 0);
        for (int node = 0; node < nodes.Length; node++)
        {
            (long lead, long weight) = (0, 0);
            foreach (long margin in graph.Margins.AsSpan(graph.Starts[node], graph.Degree(node)))
            {
                (lead, weight) = (lead + margin, weight + Math.Abs(margin));
            }

            int arcsOut = graph.Middles[node] - graph.Starts[node];
            nodes[node] = new() { Lead = lead, ArcsOut = arcsOut, ArcsIn = graph.Degree(node) - arcsOut };
            (total, largest) = (total + weight, Math.Max(largest, weight));
        }

        scale = Math.Min(1, LevelsPerMargin * 2.0 * graph.ArcCount / total);
        middle = (int)Math.Min(MostLevels, largest * scale);
        firsts = new int[(2 * middle) + 3];
        Array.Fill(firsts, -1);
    }

    private int Sinks => firsts.Length - 1;

    /// <summary>Each node's place.</summary>
    public static int[] PlacesOf(MarginGraph graph, StopPoll poll) => new GreedyOrder(graph).Run(poll);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Run(StopPoll poll)
    {
        for (int node = 0; node < nodes.Length; node++)
        {
            Link(node, LevelOf(nodes[node]));
        }

        int[] places = new int[nodes.Length];
        for (int front = 0, back = nodes.Length - 1; front <= back;)
        {
            int level = firsts[Sinks] >= 0 ? Sinks : firsts[Sinks - 1] >= 0 ? Sinks - 1 : HighestLevel();
            int node = firsts[level];
            places[node] = level == Sinks ? back-- : front++;
            Unlink(node);
            poll.Pass(graph.Degree(node));
            for (int entry = graph.Starts[node]; entry < graph.Starts[node + 1]; entry++)
            {
                int neighbour = graph.Neighbours[entry];
                ref Node other = ref nodes[neighbour];
                if (other.Level != Placed)
                {
                    other.Lead += graph.Margins[entry];
                    (entry < graph.Middles[node] ? ref other.ArcsIn : ref other.ArcsOut)--;
                    Unlink(neighbour);
                    Link(neighbour, LevelOf(other));
                }
            }
        }

        return places;
    }

    private int HighestLevel()
    {
        highest = firsts.AsSpan(0, highest + 1).LastIndexOfAnyExcept(-1);
        return highest;
    }

    private int LevelOf(in Node node) =>
        node.ArcsOut == 0 ? Sinks : node.ArcsIn == 0 ? Sinks - 1 : middle + (int)Math.Clamp(node.Lead * scale, -middle, middle);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Link(int node, int level)
    {
        (nodes[node].Level, nodes[node].Previous, nodes[node].Next) = (level, -1, firsts[level]);
        if (firsts[level] >= 0)
        {
            nodes[firsts[level]].Previous = node;
        }

        firsts[level] = node;
        highest = level < Sinks - 1 ? Math.Max(highest, level) : highest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Unlink(int node)
    {
        ref Node own = ref nodes[node];
        (own.Previous >= 0 ? ref nodes[own.Previous].Next : ref firsts[own.Level]) = own.Next;
        if (own.Next >= 0)
        {
            nodes[own.Next].Previous = own.Previous;
        }

        own.Level = Placed;
    }

    private struct Node
    {
        public long Lead;
        public int ArcsOut;
        public int ArcsIn;
        public int Level;
        public int Previous;
        public int Next;
    }
}
