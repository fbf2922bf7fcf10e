using System.Runtime.InteropServices;
using HpcLop.Kernels;

namespace HpcLop.Ordering;

/// <summary>
/// A two-layer drawing, whose items are the vertices of the free layer. A cell counts the crossings between two vertices'
/// edges when the row's stands before the column's. Only the edges are kept.
/// </summary>
internal sealed class DrawingCells : Cells
{
    private readonly int[] starts;
    private readonly int[] ends;

    private DrawingCells(int count, ReadOnlySpan<(int Fixed, int Free)> edges)
        : base(count, 64)
    {
        (starts, ends) = (new int[count + 1], new int[edges.Length]);
        foreach ((_, int free) in edges)
        {
            starts[free]++;
        }

        for (int item = 1; item <= count; item++)
        {
            starts[item] += starts[item - 1];
        }

        // From the last fixed vertex down, so that each item's ends come out ascending, and with no gaps in their numbers.
        (int Fixed, int Free)[] sorted = edges.ToArray();
        Array.Sort(sorted);
        Width = sorted.Where((edge, index) => index == 0 || edge.Fixed != sorted[index - 1].Fixed).Count();
        for (int index = sorted.Length - 1, end = Width; index >= 0; index--)
        {
            end -= index == sorted.Length - 1 || sorted[index].Fixed != sorted[index + 1].Fixed ? 1 : 0;
            ends[--starts[sorted[index].Free]] = end;
        }
    }

    /// <summary>The number of fixed vertices that have an edge.</summary>
    public int Width { get; }

    public override bool IsStored => false;

    public override long this[int row, int column]
    {
        get
        {
            ReadOnlySpan<int> later = EndsOf(column);
            (long crossings, int passed) = (0, 0);
            foreach (int end in EndsOf(row))
            {
                while (passed < later.Length && later[passed] < end)
                {
                    passed++;
                }

                crossings += passed;
            }

            return crossings;
        }
    }

    /// <summary>
    /// The weights of a drawing. A fixed vertex is any number that gives its place; the free ones count from 0.
    /// </summary>
    public static Weights WeightsOf(int count, ReadOnlySpan<(int Fixed, int Free)> edges)
    {
        DrawingCells cells = new(count, edges);
        int[] places = Permutation.Identity(count);
        long total = cells.SumForward(places) + cells.SumForward(Array.ConvertAll(places, place => -place));
        long degree = places.Max(item => cells.EndsOf(item).Length);
        return new(cells, new CellTotals(0, Math.Min(total, degree * degree), total, 0), WeightScale.Integers);
    }

    /// <summary>The places of an item's neighbours in the fixed layer, ascending.</summary>
    public ReadOnlySpan<int> EndsOf(int item) => ends.AsSpan(starts[item]..starts[item + 1]);

    public override ReadOnlySpan<byte> Raw(int row, int first, int length, Span<long> scratch)
    {
        for (int index = 0; index < length; index++)
        {
            scratch[index] = this[row, first + index];
        }

        return MemoryMarshal.AsBytes(scratch[..length]);
    }

    /// <summary>The crossings of an order, counted with a Fenwick tree. Items that share a place do not cross.</summary>
    public long SumForward(ReadOnlySpan<int> places)
    {
        (int[] keys, int[] order, int[] tree) = (places.ToArray(), Permutation.Identity(Count), new int[Width + 1]);
        Array.Sort(keys, order);
        long crossings = 0;
        for (int place = 0, drawn = 0; place < Count; place++)
        {
            for (; keys[drawn] < keys[place]; drawn++)
            {
                foreach (int end in EndsOf(order[drawn]))
                {
                    for (int node = end; node > 0; node &= node - 1)
                    {
                        tree[node]++;
                    }
                }
            }

            foreach (int end in EndsOf(order[place]))
            {
                for (int node = end + 1; node <= Width; node += node & -node)
                {
                    crossings += tree[node];
                }
            }
        }

        return crossings;
    }
}
