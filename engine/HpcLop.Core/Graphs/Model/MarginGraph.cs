using System.Runtime.CompilerServices;
using HpcLop.Ordering;

namespace HpcLop.Graphs;

/// <summary>
/// The majority graph: an arc i → j of weight c_ij − c_ji wherever that is positive, whatever the signs of the weights. An
/// order's loss is the weight of its backward arcs. Each arc has an entry at both its ends; a node's arcs out come first.
/// </summary>
internal sealed class MarginGraph
{
    public const int BytesPerArc = 24;

    private MarginGraph(int count, int entries)
    {
        Starts = new int[count + 1];
        Middles = new int[count];
        Neighbours = GC.AllocateUninitializedArray<int>(entries);
        Margins = GC.AllocateUninitializedArray<long>(entries);
    }

    public int Count => Middles.Length;

    public int ArcCount => Starts[^1] / 2;

    /// <summary>Where each node's entries begin, and last their number.</summary>
    public int[] Starts { get; }

    /// <summary>Where each node's arcs in begin.</summary>
    public int[] Middles { get; }

    public int[] Neighbours { get; }

    /// <summary>What the node gains by standing before the neighbour: an arc's weight out, and its negative in.</summary>
    public long[] Margins { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static MarginGraph Of(ArcCells arcs, int sign, StopPoll poll)
    {
        MarginGraph graph = new(arcs.Count, 2 * arcs.ArcCount);
        (int[] starts, int[] heads, long[] weights) = (arcs.Starts, arcs.Heads, arcs.Weights);
        int[] ends = new int[arcs.Count + 1];
        for (int from = 0; from < arcs.Count; from++)
        {
            poll.Pass(starts[from + 1] - starts[from]);
            ends[from + 1] += starts[from + 1] - starts[from];
            for (int arc = starts[from]; arc < starts[from + 1]; arc++)
            {
                ends[heads[arc] + 1]++;
            }
        }

        for (int node = 0; node < arcs.Count; node++)
        {
            ends[node + 1] += ends[node];
        }

        for (int from = 0; from < arcs.Count; from++)
        {
            poll.Pass(starts[from + 1] - starts[from]);
            for (int arc = starts[from]; arc < starts[from + 1]; arc++)
            {
                (int own, int other) = (ends[from]++, ends[heads[arc]]++);
                (graph.Neighbours[own], graph.Margins[own]) = (heads[arc], sign * weights[arc]);
                (graph.Neighbours[other], graph.Margins[other]) = (from, -sign * weights[arc]);
            }
        }

        // Merging only shortens a node's entries, so they are written back over those that have been read.
        RowMerger row = new(graph);
        for (int node = 0, entry = 0; node < arcs.Count; node++)
        {
            poll.Pass(ends[node] - entry);
            for (; entry < ends[node]; entry++)
            {
                row.Add(graph.Neighbours[entry], graph.Margins[entry]);
            }

            row.WriteAs(node);
        }

        return graph;
    }

    public int Degree(int node) => Starts[node + 1] - Starts[node];

    /// <summary>The graph on groups of nodes, with parallel and opposite arcs merged, and without the loops.</summary>
    /// <param name="members">The nodes that take part, by ascending group.</param>
    /// <param name="groups">Each node's group. Those of the members are a run of numbers in which no other node's lies.</param>
    /// <param name="poll">Ends the work early.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public MarginGraph Quotient(ReadOnlySpan<int> members, int[] groups, StopPoll poll)
    {
        (int first, int count, int entries) = (groups[members[0]], groups[members[^1]] - groups[members[0]] + 1, 0);
        foreach (int member in members)
        {
            entries += Degree(member);
        }

        MarginGraph graph = new(count, entries);
        RowMerger row = new(graph);
        for (int group = 0, index = 0; group < count; group++)
        {
            for (; index < members.Length && groups[members[index]] == first + group; index++)
            {
                poll.Pass(Degree(members[index]));
                for (int entry = Starts[members[index]]; entry < Starts[members[index] + 1]; entry++)
                {
                    int other = groups[Neighbours[entry]] - first;
                    if ((uint)other < (uint)count && other != group)
                    {
                        row.Add(other, Margins[entry]);
                    }
                }
            }

            row.WriteAs(group);
        }

        return graph;
    }

    /// <summary>The weight of the arcs whose head has a smaller key than their tail.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long LossOf(int[] keys)
    {
        (int[] neighbours, long[] margins, long loss) = (Neighbours, Margins, 0);
        for (int node = 0; node < Count; node++)
        {
            for (int entry = Starts[node], end = Middles[node], key = keys[node]; entry < end; entry++)
            {
                loss += margins[entry] & ((keys[neighbours[entry]] - key) >> 31);
            }
        }

        return loss;
    }

    /// <summary>The arcs among some nodes as the cells of a matrix. Its totals only bound a cell.</summary>
    public Weights WeightsAmong(int[] nodes)
    {
        int[] numbers = new int[Count];
        Array.Fill(numbers, -1);
        for (int number = 0; number < nodes.Length; number++)
        {
            numbers[nodes[number]] = number;
        }

        ComputedCells cells = new(nodes.Length, (row, first, target) =>
        {
            target.Clear();
            for (int entry = Starts[nodes[row]]; entry < Middles[nodes[row]]; entry++)
            {
                if (numbers[Neighbours[entry]] - first is int column and >= 0 && column < target.Length)
                {
                    target[column] = Margins[entry];
                }
            }
        });
        return new(cells, new(0, Margins.Take(2 * ArcCount).DefaultIfEmpty().Max(), 0, 0), WeightScale.Integers);
    }

    /// <summary>Adds up one node's margins by neighbour, and writes them as the graph's next entries.</summary>
    private sealed class RowMerger(MarginGraph graph)
    {
        // For each neighbour, its place in the row if the row has it there.
        private readonly int[] slots = new int[graph.Count];
        private (int Node, long Margin)[] row = new (int, long)[16];
        private int length;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int node, long margin)
        {
            int slot = slots[node];
            if (slot < length && row[slot].Node == node)
            {
                row[slot].Margin += margin;
                return;
            }

            if (length == row.Length)
            {
                Array.Resize(ref row, 2 * length);
            }

            (slots[node], row[length]) = (length, (node, margin));
            length++;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void WriteAs(int node)
        {
            graph.Middles[node] = Write(graph.Starts[node], 1);
            graph.Starts[node + 1] = Write(graph.Middles[node], -1);
            length = 0;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private int Write(int entry, int sign)
        {
            foreach ((int other, long margin) in row.AsSpan(0, length))
            {
                if (sign * margin > 0)
                {
                    (graph.Neighbours[entry], graph.Margins[entry++]) = (other, margin);
                }
            }

            return entry;
        }
    }
}
