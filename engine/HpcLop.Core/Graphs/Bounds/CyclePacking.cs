using System.Collections;
using System.Runtime.CompilerServices;
using HpcLop.Driver;
using HpcLop.Ordering;

namespace HpcLop.Graphs;

/// <summary>
/// A lower bound on a graph's loss from cycles of any length. Every order turns an arc of each cycle backward, so cycles that
/// share out the arcs' weights add up to a bound. It takes short cycles first, since they use up the least.
/// </summary>
internal sealed class CyclePacking(MarginGraph graph, int[] order, long seed)
{
    private static readonly int[] PathLengths = [2, 3, 4, 5, 6, 8, 12, 20, int.MaxValue];

    private readonly PathFinder finder = new(graph);
    private readonly int[] places = Permutation.Inverse(order);

    // By entry, at both ends of an arc.
    private readonly BitArray spent = new(2 * graph.ArcCount);

    // By the entry at the tail: what is left of the arcs that are partly used.
    private readonly Dictionary<int, long> left = [];
    private readonly List<(int Node, int Entry)> cycle = [];
    private readonly List<(int Out, int In)> entries = [];
    private long loss;

    /// <summary>Each step looks for one cycle, and gives the bound so far.</summary>
    /// <param name="followsOrder">
    /// Whether to begin with the cycles that have only one backward arc. A packing that proves the order best has no others.
    /// </param>
    public IEnumerable<long> Steps(bool followsOrder)
    {
        foreach (bool forwardOnly in followsOrder ? new[] { true, false } : [false])
        {
            // Every cycle has a backward arc, so only those need closing.
            (int Tail, int Entry)[] arcs = BackwardArcs();
            int count = arcs.Length;
            foreach (int length in PathLengths)
            {
                int kept = 0;
                for (int index = 0; index < count; index++)
                {
                    (int tail, int entry) = arcs[index];
                    Unspent filter = new(spent, forwardOnly ? places : null, places[graph.Neighbours[entry]], places[tail]);
                    while (!spent[entry] && finder.Find(graph.Neighbours[entry], tail, length, filter))
                    {
                        Pack(tail, entry);
                        yield return loss;
                    }

                    arcs[kept] = (tail, entry);
                    kept += spent[entry] || finder.IsExhausted ? 0 : 1;
                    yield return loss;
                }

                count = kept;
            }
        }
    }

    private (int Tail, int Entry)[] BackwardArcs()
    {
        List<(int, int)> found = [];
        for (int tail = 0; tail < graph.Count; tail++)
        {
            for (int entry = graph.Starts[tail]; entry < graph.Middles[tail]; entry++)
            {
                if (places[graph.Neighbours[entry]] < places[tail] && !spent[entry])
                {
                    found.Add((tail, entry));
                }
            }
        }

        (int, int)[] arcs = [.. found];
        new Rng(seed).Shuffle(arcs.AsSpan());
        return arcs;
    }

    private void Pack(int tail, int closing)
    {
        cycle.Clear();
        entries.Clear();
        cycle.Add((tail, closing));
        finder.AddPathTo(cycle);
        long amount = long.MaxValue;
        foreach ((int node, int entry) in cycle)
        {
            int other = graph.Neighbours[entry];
            int twin = Array.IndexOf(graph.Neighbours, node, graph.Starts[other], graph.Degree(other));
            entries.Add(graph.Margins[entry] > 0 ? (entry, twin) : (twin, entry));
            amount = Math.Min(amount, LeftOf(entries[^1].Out));
        }

        foreach ((int atTail, int atHead) in entries)
        {
            long rest = LeftOf(atTail) - amount;
            if (rest > 0)
            {
                left[atTail] = rest;
            }
            else
            {
                spent[atTail] = spent[atHead] = true;
                left.Remove(atTail);
            }
        }

        loss += amount;
    }

    private long LeftOf(int entry) => left.TryGetValue(entry, out long rest) ? rest : graph.Margins[entry];

    /// <summary>The arcs with weight left and, if there are places, only the forward ones between two of them.</summary>
    private readonly struct Unspent(BitArray spent, int[]? places, int low, int high) : PathFinder.IFilter
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Admits(int node, int entry, int neighbour, bool along) => !spent[entry] && (places is null || (along
            ? places[neighbour] > places[node] && places[neighbour] <= high
            : places[neighbour] < places[node] && places[neighbour] >= low));
    }
}
