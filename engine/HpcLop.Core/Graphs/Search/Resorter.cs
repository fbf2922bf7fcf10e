using System.Runtime.CompilerServices;
using HpcLop.Driver;

namespace HpcLop.Graphs;

/// <summary>
/// One thread's move of all that depends on what: it draws a fresh topological order of the forward arcs, by depth-first
/// searches from random roots. No forward arc turns backward, a whole path shifts at once, and a backward arc that closes no
/// cycle has a fair chance of turning forward. A range of keys can be sorted apart from the others.
/// </summary>
internal sealed class Resorter(MarginGraph graph, int[] keys)
{
    private readonly ulong[] waiting = new ulong[(graph.Count + 63) / 64];
    private int[] roots = new int[16];
    private (int Node, int Entry)[] path = new (int, int)[16];

    /// <summary>Writes the nodes whose keys are in a range into their places of the order.</summary>
    /// <param name="low">The least key of the range.</param>
    /// <param name="high">The key after it.</param>
    /// <param name="along">Whether the searches go along the arcs, which pushes nodes back, or against them.</param>
    /// <param name="rng">Draws the roots.</param>
    /// <param name="order">The whole order.</param>
    /// <param name="shouldStop">Asked now and then in a large graph; the order is then undefined.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sort(int low, int high, bool along, Rng rng, int[] order, Func<bool> shouldStop)
    {
        (int below, int count) = Gather(low, high);
        rng.Shuffle(roots.AsSpan(0, count));
        (int[] neighbours, int[] known, ulong[] open) = (graph.Neighbours, keys, waiting);
        ReadOnlySpan<int> firsts = along ? graph.Starts : graph.Middles;
        ReadOnlySpan<int> ends = along ? graph.Middles : graph.Starts.AsSpan(1);
        (int place, int step, int flip) = along ? (below + count - 1, -1, 0) : (below, 1, -1);
        foreach (int root in roots.AsSpan(0, count))
        {
            if ((open[root >> 6] >> root & 1) == 0)
            {
                continue;
            }

            open[root >> 6] ^= 1UL << root;
            for (int node = root, entry = firsts[root], depth = 0; ;)
            {
                (int end, int key, int other) = (ends[node], known[node] ^ flip, 0);
                for (; entry < end; entry++)
                {
                    other = neighbours[entry];
                    if (((int)(open[other >> 6] >> other) & ((known[other] ^ flip) > key ? 1 : 0)) != 0)
                    {
                        break;
                    }
                }

                if (entry < end)
                {
                    open[other >> 6] ^= 1UL << other;
                    path[depth++] = (node, entry + 1);
                    (node, entry) = (other, firsts[other]);
                    continue;
                }

                order[place] = node;
                place += step;
                if ((place & 0xFFFF) == 0xFFFE && shouldStop())
                {
                    return;
                }

                if (depth == 0)
                {
                    break;
                }

                (node, entry) = path[--depth];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Below, int Count) Gather(int low, int high)
    {
        (int below, int count) = (0, 0);
        for (int word = 0; word < waiting.Length; word++)
        {
            if (count + 64 >= roots.Length)
            {
                Array.Resize(ref roots, Math.Min(2 * count, keys.Length) + 128);
            }

            ulong bits = 0;
            int[] found = roots;
            for (int node = word * 64, end = Math.Min(node + 64, keys.Length); node < end; node++)
            {
                int inside = (uint)(keys[node] - low) < (uint)(high - low) ? 1 : 0;
                found[count] = node;
                count += inside;
                below += keys[node] < low ? 1 : 0;
                bits |= (ulong)inside << node;
            }

            waiting[word] = bits;
        }

        path = path.Length < count ? new (int, int)[roots.Length] : path;
        return (below, count);
    }
}
