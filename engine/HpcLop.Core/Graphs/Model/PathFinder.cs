using System.Runtime.CompilerServices;

namespace HpcLop.Graphs;

/// <summary>Finds a shortest path by a breadth-first search from both its ends.</summary>
internal sealed class PathFinder(MarginGraph graph)
{
    private readonly Visit[] visits = new Visit[graph.Count];
    private readonly Side ahead = new(true);
    private readonly Side behind = new(false);
    private int stamp;
    private (int Node, int Entry) meeting;

    /// <summary>Says which arcs a path may take.</summary>
    public interface IFilter
    {
        /// <summary>Whether the search may go from a node to a neighbour, along the arc or else against it.</summary>
        bool Admits(int node, int entry, int neighbour, bool along);
    }

    /// <summary>The entries that were looked at in all.</summary>
    public long Work { get; private set; }

    /// <summary>After a search has failed: true if no path of any length exists.</summary>
    public bool IsExhausted => ahead.Frontier == 0 || behind.Frontier == 0;

    public bool Find<TFilter>(int from, int to, int mostArcs, TFilter filter)
        where TFilter : struct, IFilter
    {
        if (stamp > int.MaxValue - 2)
        {
            Array.Clear(visits);
            stamp = 0;
        }

        ahead.Begin(from, ++stamp, visits);
        behind.Begin(to, ++stamp, visits);
        for (int arcs = 0; arcs < mostArcs && !IsExhausted; arcs++)
        {
            if (ahead.Frontier <= behind.Frontier ? Widen(ahead, behind.Mark, filter) : Widen(behind, ahead.Mark, filter))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>After finding that there is no path: all that its start reaches, or else all that reaches its end.</summary>
    public Span<int> Closed(out bool ofStart)
    {
        ofStart = ahead.Frontier == 0;
        Side side = ofStart ? ahead : behind;
        return side.Nodes.AsSpan(0, side.Length);
    }

    /// <summary>Adds the arcs of the path that was found, each as one of its ends and its entry there.</summary>
    public void AddPathTo(List<(int Node, int Entry)> arcs)
    {
        arcs.Add(meeting);
        foreach (int end in (ReadOnlySpan<int>)[meeting.Node, graph.Neighbours[meeting.Entry]])
        {
            for (Visit visit = visits[end]; visit.Parent >= 0; visit = visits[visit.Parent])
            {
                arcs.Add((visit.Parent, visit.Entry));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Widen<TFilter>(Side side, int goal, TFilter filter)
        where TFilter : struct, IFilter
    {
        (int[] neighbours, bool along, int mark) = (graph.Neighbours, side.Along, side.Mark);
        for (int levelEnd = side.Length; side.Done < levelEnd; side.Done++)
        {
            int node = side.Nodes[side.Done];
            (int entry, int end) =
                along ? (graph.Starts[node], graph.Middles[node]) : (graph.Middles[node], graph.Starts[node + 1]);
            for (Work += 1 + end - entry; entry < end; entry++)
            {
                int other = neighbours[entry];
                if (filter.Admits(node, entry, other, along) && visits[other].Mark != mark)
                {
                    if (visits[other].Mark == goal)
                    {
                        meeting = (node, entry);
                        return true;
                    }

                    visits[other] = new(mark, node, entry);
                    side.Add(other);
                }
            }
        }

        return false;
    }

    private readonly record struct Visit(int Mark, int Parent, int Entry);

    private sealed class Side(bool along)
    {
        private int[] nodes = new int[16];

        public bool Along => along;

        public int[] Nodes => nodes;

        public int Mark { get; private set; }

        public int Length { get; private set; }

        public int Done { get; set; }

        public int Frontier => Length - Done;

        public void Begin(int node, int mark, Visit[] visits)
        {
            (nodes[0], Length, Done, Mark) = (node, 1, 0, mark);
            visits[node] = new(mark, -1, -1);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int node)
        {
            if (Length == nodes.Length)
            {
                Array.Resize(ref nodes, 2 * Length);
            }

            nodes[Length++] = node;
        }
    }
}
