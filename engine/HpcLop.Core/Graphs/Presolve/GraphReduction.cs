using System.Runtime.CompilerServices;
using HpcLop.Ordering;
using HpcLop.Parts;

namespace HpcLop.Graphs;

/// <summary>
/// The exact presolve of a graph. It splits the graph into strong components, merges nodes within them, cancels the opposite
/// arcs that this makes, and does the same again with each component that has changed. What is left are the parts.
/// </summary>
internal sealed class GraphReduction
{
    // A graph can be built to give up one node a round, so the rounds end after this much work.
    private const int MostPasses = 40;
    private const long LeastWork = 100_000_000;

    // A large component gets no further round once one has merged less than one node in so many.
    private const int LargeArcs = 2_000_000;
    private const int LeastShrinkage = 50;

    private readonly StopPoll poll;
    private readonly int[] layout;
    private readonly List<Placement> placements = [];
    private readonly Stack<Piece> pieces = [];

    // The run of items that each anchor stands for, as a chain.
    private readonly (int First, int Last, int Size)[] runs;
    private readonly int[] next;

    private GraphReduction(MarginGraph graph, StopPoll poll)
    {
        this.poll = poll;
        (layout, next, runs) = (new int[graph.Count], new int[graph.Count], new (int, int, int)[graph.Count]);
        for (int item = 0; item < graph.Count; item++)
        {
            runs[item] = (item, item, 1);
        }

        pieces.Push(new(graph, Permutation.Identity(graph.Count), 0));
    }

    /// <summary>Splits a sparse problem.</summary>
    /// <param name="problem">A sparse problem.</param>
    /// <param name="shouldStop">Ends the work with an <see cref="OperationCanceledException"/>.</param>
    /// <param name="isLate">Ends the rounds early, and leaves parts that could still be reduced.</param>
    /// <param name="onGreedy">If given, it gets the places of a greedy order before the rounds begin.</param>
    /// <exception cref="InputException">The search does not fit in memory.</exception>
    public static Partition Split(
        LinearOrdering problem, Func<bool> shouldStop, Func<bool> isLate, Action<int[]>? onGreedy = null)
    {
        ArcCells arcs = problem.Arcs!;
        MemoryBudget.Require(
            (2.0 * MarginGraph.BytesPerArc * arcs.ArcCount) + (120.0 * arcs.Count),
            $"the search over {arcs.ArcCount} arcs",
            "use a larger machine");
        ReleaseMemory(arcs);
        GraphReduction reduction = Begin(problem, new StopPoll(shouldStop), onGreedy);
        long mostWork = Math.Max(LeastWork, 2L * MostPasses * (arcs.ArcCount + (long)arcs.Count));
        while (reduction.pieces.Count > 0)
        {
            reduction.ReduceNext(() => reduction.poll.Work > mostWork || isLate());
        }

        ReleaseMemory(arcs);
        return new(problem, reduction.layout, reduction.placements);
    }

    /// <summary>Reading and reducing leave garbage of the graph's own size, which the next step must not add to.</summary>
    private static void ReleaseMemory(ArcCells arcs)
    {
        if (arcs.ArcCount > LargeArcs)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }

    // Kept apart, so that no frame holds on to the whole graph once it is reduced.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static GraphReduction Begin(LinearOrdering problem, StopPoll poll, Action<int[]>? onGreedy)
    {
        MarginGraph graph = MarginGraph.Of(problem.Arcs!, problem.Sign, poll);
        onGreedy?.Invoke(GreedyOrder.PlacesOf(graph, poll));
        return new(graph, poll);
    }

    /// <summary>The indices by ascending key, and where those of each key begin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (int[] Nodes, int[] Starts) SortBy(ReadOnlySpan<int> keys, int keyCount)
    {
        (int[] nodes, int[] starts) = (new int[keys.Length], new int[keyCount + 1]);
        foreach (int key in keys)
        {
            starts[key]++;
        }

        for (int key = 0; key < keyCount; key++)
        {
            starts[key + 1] += starts[key];
        }

        for (int node = keys.Length - 1; node >= 0; node--)
        {
            nodes[--starts[keys[node]]] = node;
        }

        return (nodes, starts);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReduceNext(Func<bool> isLast)
    {
        (MarginGraph graph, int[] anchors, int offset) = pieces.Pop();
        int[] components = StrongComponents.Of(graph.Starts, graph.Middles, graph.Neighbours, poll, out int componentCount);
        Contraction contraction = new(graph, components, poll);
        contraction.Run((leader, node, follows) => Join(anchors[leader], anchors[node], follows));

        // The nodes that stay are numbered component by component, and the others take their leader's number.
        (int[] nodes, int[] componentStarts) = SortBy(components, componentCount);
        (int[] groups, int[] groupAnchors, int groupCount) = (new int[graph.Count], new int[graph.Count], 0);
        foreach (int node in nodes)
        {
            if (contraction.LeaderOf(node) == node)
            {
                (groups[node], groupAnchors[groupCount]) = (groupCount, anchors[node]);
                groupCount++;
            }
        }

        for (int node = 0; node < graph.Count; node++)
        {
            groups[node] = groups[contraction.LeaderOf(node)];
        }

        nodes = SortBy(groups, groupCount).Nodes;
        for (int component = 0; component < componentCount; component++)
        {
            ReadOnlySpan<int> members = nodes.AsSpan(componentStarts[component]..componentStarts[component + 1]);
            ReadOnlySpan<int> own = groupAnchors.AsSpan(groups[members[0]]..(groups[members[^1]] + 1));
            if (own.Length == 1)
            {
                offset = Lay(own[0], offset);
                continue;
            }

            MarginGraph reduced = own.Length == graph.Count ? graph : graph.Quotient(members, groups, poll);
            bool hardlyShrank = reduced.ArcCount > LargeArcs && members.Length - own.Length < members.Length / LeastShrinkage;
            if (own.Length == members.Length || hardlyShrank || isLast())
            {
                offset = Place(new(reduced, own.ToArray(), offset));
                continue;
            }

            pieces.Push(new(reduced, own.ToArray(), offset));
            foreach (int anchor in own)
            {
                offset += runs[anchor].Size;
            }
        }
    }

    private void Join(int anchor, int other, bool follows)
    {
        (int early, int late) = follows ? (anchor, other) : (other, anchor);
        next[runs[early].Last] = runs[late].First;
        runs[anchor] = (runs[early].First, runs[late].Last, runs[early].Size + runs[late].Size);
    }

    /// <summary>Writes an anchor's run into the layout, and returns the place after it.</summary>
    private int Lay(int anchor, int place)
    {
        for (int item = runs[anchor].First, end = place + runs[anchor].Size; place < end; item = next[item])
        {
            layout[place++] = item;
        }

        return place;
    }

    private int Place(Piece piece)
    {
        int[] starts = new int[piece.Anchors.Length + 1];
        starts[0] = piece.Offset;
        for (int node = 0; node < piece.Anchors.Length; node++)
        {
            starts[node + 1] = Lay(piece.Anchors[node], starts[node]);
        }

        placements.Add(new(new GraphPart(piece.Graph), starts, piece.Anchors));
        return starts[^1];
    }

    /// <summary>A graph on some anchors, whose runs fill the layout from the offset on.</summary>
    private sealed record Piece(MarginGraph Graph, int[] Anchors, int Offset);
}
