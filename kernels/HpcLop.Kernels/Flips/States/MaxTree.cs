using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>A tournament over keys: the lowest index with the greatest key, in O(log n) a change and mostly far less.</summary>
internal sealed class MaxTree
{
    /// <summary>The key of an entry that must not win.</summary>
    public const long Excluded = long.MinValue / 2;

    private readonly int leaves;

    // Node k holds the greater of nodes 2k and 2k + 1. The keys are the last half.
    private readonly long[] nodes;

    public MaxTree(int count)
    {
        leaves = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)Math.Max(1, count));
        nodes = new long[2 * leaves];
        Array.Fill(nodes, Excluded);
    }

    /// <summary>The keys. Call <see cref="Rebuild"/> after writing here.</summary>
    public Span<long> Keys => nodes.AsSpan(leaves);

    /// <summary>The winner, or −1 if every entry is excluded.</summary>
    public int Best
    {
        get
        {
            long top = nodes[1];
            int node = 1;
            while (node < leaves)
            {
                node = (2 * node) + (nodes[2 * node] == top ? 0 : 1);
            }

            return top == Excluded ? -1 : node - leaves;
        }
    }

    public void Rebuild()
    {
        for (int node = leaves - 1; node > 0; node--)
        {
            nodes[node] = Greater(nodes[2 * node], nodes[(2 * node) + 1]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Update(int index, long key)
    {
        long[] tree = nodes;
        for (int node = leaves + index; node > 0 && tree[node] != key; node >>= 1)
        {
            tree[node] = key;
            key = Greater(key, tree[node ^ 1]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Greater(long left, long right) => left - ((left - right) & ((left - right) >> 63));
}
