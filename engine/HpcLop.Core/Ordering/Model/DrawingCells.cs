using System.Buffers;
using System.Runtime.CompilerServices;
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

    // How many twins each item stands for.
    private readonly int[] sizes;

    // No fixed vertex has so high a number.
    private readonly int width;

    private DrawingCells(int[] starts, int[] ends, int[] sizes, int width)
        : base(sizes.Length, 64)
    {
        this.starts = starts;
        this.ends = ends;
        this.sizes = sizes;
        this.width = width;
        if (width > ends.Length)
        {
            // Closing the gaps between the fixed vertices keeps the work in step with the edges.
            int[] used = [.. ends.Distinct().Order()];
            this.ends = Array.ConvertAll(ends, end => Array.BinarySearch(used, end));
            this.width = used.Length;
        }
    }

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

            return crossings * sizes[row] * sizes[column];
        }
    }

    /// <summary>
    /// The weights of a drawing. A fixed vertex is any number from 0 that gives its place; the free ones count from 0.
    /// </summary>
    public static Weights WeightsOf(int count, ReadOnlySpan<(int Fixed, int Free)> edges)
    {
        long[] sorted = Array.ConvertAll(edges.ToArray(), edge => ((long)edge.Free << 32) | (uint)edge.Fixed);
        Array.Sort(sorted);
        int[] starts = new int[count + 1];
        foreach ((_, int free) in edges)
        {
            starts[free + 1]++;
        }

        for (int item = 0; item < count; item++)
        {
            starts[item + 1] += starts[item];
        }

        int[] ends = Array.ConvertAll(sorted, edge => (int)edge);
        DrawingCells cells = new(starts, ends, [.. Enumerable.Repeat(1, count)], int.MaxValue);
        int[] places = Permutation.Identity(count);
        long total = cells.SumForward(places) + cells.SumForward(Array.ConvertAll(places, place => -place));
        long degree = places.Max(item => cells.EndsOf(item).Length);
        return new(cells, new CellTotals(0, Math.Min(total, degree * degree), total, 0), WeightScale.Integers);
    }

    /// <summary>The drawing that has an item for each of two or more classes of twins. Its totals only bound a cell.</summary>
    public Weights Merge(int[][] classes)
    {
        List<int> merged = [];
        int[] mergedStarts = new int[classes.Length + 1];
        long[] edges = new long[classes.Length];
        for (int item = 0; item < classes.Length; item++)
        {
            merged.AddRange(EndsOf(classes[item][0]));
            mergedStarts[item + 1] = merged.Count;
            edges[item] = (long)classes[item].Length * EndsOf(classes[item][0]).Length;
        }

        Array.Sort(edges);
        DrawingCells cells = new(mergedStarts, [.. merged], Array.ConvertAll(classes, twins => twins.Length), width);
        return new(cells, new CellTotals(0, edges[^1] * edges[^2], 0, 0), WeightScale.Integers);
    }

    /// <summary>The places of an item's neighbours in the fixed layer, ascending.</summary>
    public ReadOnlySpan<int> EndsOf(int item) => ends.AsSpan(starts[item]..starts[item + 1]);

    /// <summary>Works a row out in one pass over the edges.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ReadOnlySpan<byte> Raw(int row, int first, int length, Span<long> scratch)
    {
        // For each fixed vertex, how many of the row's edges end to its right.
        int[] beyond = ArrayPool<int>.Shared.Rent(width);
        int place = 0;
        for (int edge = starts[row]; edge < starts[row + 1]; edge++)
        {
            beyond.AsSpan(place..ends[edge]).Fill(starts[row + 1] - edge);
            place = ends[edge];
        }

        beyond.AsSpan(place..width).Clear();
        for (int index = 0; index < length; index++)
        {
            long crossings = 0;
            foreach (int end in EndsOf(first + index))
            {
                crossings += beyond[end];
            }

            scratch[index] = crossings * sizes[row] * sizes[first + index];
        }

        ArrayPool<int>.Shared.Return(beyond);
        return MemoryMarshal.AsBytes(scratch[..length]);
    }

    /// <summary>The crossings of an order, counted with a Fenwick tree. Items that share a place do not cross.</summary>
    public long SumForward(ReadOnlySpan<int> places)
    {
        int[] keys = places.ToArray();
        int[] order = Permutation.Identity(Count);
        int[] tree = new int[width + 1];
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
                        tree[node] += sizes[order[drawn]];
                    }
                }
            }

            foreach (int end in EndsOf(order[place]))
            {
                for (int node = end + 1; node <= width; node += node & -node)
                {
                    crossings += (long)tree[node] * sizes[order[place]];
                }
            }
        }

        return crossings;
    }
}
