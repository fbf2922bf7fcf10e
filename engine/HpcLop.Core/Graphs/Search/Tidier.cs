using System.Runtime.CompilerServices;
using HpcLop.Ordering;

namespace HpcLop.Graphs;

/// <summary>
/// Takes the last gains out of an order, on the exact margins: no single node has a better place afterwards, and every backward
/// arc closes a cycle with forward ones.
/// </summary>
internal sealed class Tidier
{
    private const int WorkBetweenPolls = 1 << 15;

    // What sorting costs for each node, in entries looked at.
    private const int SortWork = 10;

    private readonly MarginGraph graph;
    private readonly PathFinder finder;
    private readonly long mostWork;
    private readonly Func<bool> shouldStop;

    // Places, spread apart so that nodes fit between them. Neighbours never share one.
    private readonly long[] keys;
    private long[] sorted = [];
    private long[] margins = [];
    private long work;
    private long due;
    private bool isStopped;

    public Tidier(MarginGraph graph, int[] order, long mostWork, Func<bool> shouldStop)
    {
        (this.graph, finder, this.mostWork, this.shouldStop) = (graph, new(graph), mostWork, shouldStop);
        keys = new long[graph.Count];
        Spread(order);
    }

    private long End => (graph.Count + 1L) << 32;

    /// <summary>Returns an order that is no worse, and whether the work was finished.</summary>
    public (int[] Order, bool IsTidy) Run()
    {
        Descend();
        for (bool gained = true; gained;)
        {
            gained = TurnFreeArcs() && Descend();
        }

        return (Sort(), !isStopped);
    }

    private bool MustStop()
    {
        if (work + finder.Work >= due)
        {
            due = work + finder.Work + WorkBetweenPolls;
            isStopped |= due > mostWork || shouldStop();
        }

        return isStopped;
    }

    private void Spread(int[] order)
    {
        for (int place = 0; place < order.Length; place++)
        {
            keys[order[place]] = (place + 1L) << 32;
        }
    }

    private int[] Sort()
    {
        int[] order = Permutation.Identity(keys.Length);
        Array.Sort(keys, order);
        Spread(order);
        work += (long)SortWork * order.Length;
        return order;
    }

    /// <summary>Moves nodes to their best gaps until none gains, and says whether any did.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Descend()
    {
        bool[] isCalm = new bool[graph.Count];
        bool anyMoved = false;
        for (bool moved = true; moved && !isStopped; anyMoved |= moved)
        {
            moved = false;
            for (int node = 0; node < graph.Count && !MustStop(); node++)
            {
                if (!isCalm[node] && Improve(node))
                {
                    moved = true;
                    foreach (int neighbour in graph.Neighbours.AsSpan(graph.Starts[node], graph.Degree(node)))
                    {
                        isCalm[neighbour] = false;
                    }
                }

                isCalm[node] = true;
            }
        }

        return anyMoved;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Improve(int node)
    {
        (int start, int degree, long present, long most) = (graph.Starts[node], graph.Degree(node), 0, 0);
        Reserve(degree);
        work += degree;
        for (int index = 0; index < degree; index++)
        {
            (sorted[index], margins[index]) = (keys[graph.Neighbours[start + index]], graph.Margins[start + index]);
            present -= sorted[index] < keys[node] ? margins[index] : 0;
            most -= Math.Min(0, margins[index]);
        }

        if (present == most)
        {
            return false;
        }

        Array.Sort(sorted, margins, 0, degree);
        (long gain, long best, int gap) = (0, 0, 0);
        for (int index = 0; index < degree; index++)
        {
            gain -= margins[index];
            (best, gap) = gain > best ? (gain, index + 1) : (best, gap);
        }

        if (best == present)
        {
            return false;
        }

        long low = gap == 0 ? 0 : sorted[gap - 1];
        long room = (gap == degree ? End : sorted[gap]) - low;
        if (room < 2)
        {
            Sort();
            return Improve(node);
        }

        keys[node] = low + (room / 2);
        return true;
    }

    /// <summary>Turning an arc keeps all forward arcs, so one that was found to close a cycle still does at the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TurnFreeArcs()
    {
        bool turned = false;
        for (int tail = 0; tail < graph.Count; tail++)
        {
            for (int entry = graph.Starts[tail]; entry < graph.Middles[tail] && !MustStop(); entry++)
            {
                int head = graph.Neighbours[entry];
                while (keys[head] < keys[tail]
                    && !finder.Find(head, tail, int.MaxValue, new Window(keys, keys[head], keys[tail])))
                {
                    Span<int> closed = finder.Closed(out bool followsHead);
                    MovePast(closed, followsHead ? keys[tail] : keys[head], followsHead ? 1 : -1);
                    turned = true;
                }
            }
        }

        return turned && !isStopped;
    }

    /// <summary>
    /// Moves nodes, in their order, to just past a key in one direction; or only makes room, if there is too little.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MovePast(Span<int> nodes, long key, int direction)
    {
        Reserve(nodes.Length);
        long room = direction > 0 ? End - key : key;
        for (int index = 0; index < nodes.Length; index++)
        {
            sorted[index] = direction * keys[nodes[index]];
            work += SortWork + graph.Degree(nodes[index]);
            foreach (int neighbour in graph.Neighbours.AsSpan(graph.Starts[nodes[index]], graph.Degree(nodes[index])))
            {
                long distance = direction * (keys[neighbour] - key);
                room = distance > 0 ? Math.Min(room, distance) : room;
            }
        }

        if (room <= nodes.Length)
        {
            Sort();
            return;
        }

        sorted.AsSpan(0, nodes.Length).Sort(nodes);
        for (int index = 0; index < nodes.Length; index++)
        {
            keys[nodes[index]] = key + (direction * (index + 1) * (room / (nodes.Length + 1)));
        }
    }

    private void Reserve(int length)
    {
        if (sorted.Length < length)
        {
            (sorted, margins) = (new long[2 * length], new long[2 * length]);
        }
    }

    /// <summary>The forward arcs between two keys.</summary>
    private readonly struct Window(long[] keys, long low, long high) : PathFinder.IFilter
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Admits(int node, int entry, int neighbour, bool along) => along
            ? (ulong)(keys[neighbour] - keys[node]) <= (ulong)(high - keys[node])
            : (ulong)(keys[node] - keys[neighbour]) <= (ulong)(keys[node] - low);
    }
}
