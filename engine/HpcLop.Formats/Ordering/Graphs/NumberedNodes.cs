using System.Globalization;
using System.Runtime.CompilerServices;

namespace HpcLop.Formats;

/// <summary>Numbers the nodes that a list names by whole numbers, in the order in which they appear.</summary>
/// <param name="mostDirect">Ids below it are looked up in a table, and the others are hashed.</param>
internal sealed class NumberedNodes(int mostDirect)
{
    private readonly Dictionary<long, int> hashed = [];
    private readonly List<long> ids = [];

    // By id, the node plus 1.
    private int[] direct = new int[1 << 12];

    public int Count => ids.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(long id) => id < direct.Length && direct[id] > 0 ? direct[id] - 1 : Find(id);

    /// <summary>The ids in ascending order, and each node's place among them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (string[] Labels, int[] Items) Sort()
    {
        long[] sorted = [.. ids];
        Array.Sort(sorted);
        (string[] labels, int[] items) = (new string[Count], new int[Count]);
        for (int item = 0; item < sorted.Length; item++)
        {
            (labels[item], items[Of(sorted[item])]) = (sorted[item].ToString(CultureInfo.InvariantCulture), item);
        }

        return (labels, items);
    }

    private int Find(long id)
    {
        if (id < mostDirect)
        {
            if (id >= direct.Length)
            {
                Array.Resize(ref direct, (int)Math.Min(2 * id, mostDirect));
            }

            direct[id] = Count + 1;
        }
        else if (hashed.TryGetValue(id, out int node))
        {
            return node;
        }
        else
        {
            hashed[id] = Count;
        }

        ids.Add(id);
        return Count - 1;
    }
}
