using System.Runtime.CompilerServices;
using HpcLop.Kernels;
using HpcLop.Ordering;

namespace HpcLop.Drawings;

/// <summary>Builds the matrix of crossings among some classes of twins, a row in one pass over their edges.</summary>
internal sealed class CrossingMatrix
{
    private readonly int[] starts;
    private readonly int[] ends;
    private readonly int[] sizes;
    private readonly int width;

    private CrossingMatrix(DrawingCells drawing, List<List<int>> classes)
    {
        int edges = 0;
        starts = [0, .. classes.Select(twins => edges += drawing.EndsOf(twins[0]).Length)];
        ends = [.. classes.SelectMany(twins => drawing.EndsOf(twins[0]).ToArray())];
        sizes = [.. classes.Select(twins => twins.Count)];
        int[] used = [.. ends.Distinct().Order()];
        (ends, width) = (Array.ConvertAll(ends, end => Array.BinarySearch(used, end)), used.Length);
    }

    /// <summary>Returns null if told to stop first.</summary>
    /// <exception cref="InputException">The matrix does not fit in memory.</exception>
    public static LinearOrdering? Of(DrawingCells drawing, List<List<int>> classes, int threads, Func<bool> shouldStop)
    {
        CrossingMatrix source = new(drawing, classes);
        LinearOrdering.CheckCount(classes.Count);
        long[] edges = [.. classes.Select(twins => (long)twins.Count * drawing.EndsOf(twins[0]).Length).OrderDescending()];
        NarrowCells cells = new(classes.Count, Cells.BitsFor(0, edges[0] * edges[1]));
        bool isWhole = new BuildTeam(classes.Count < Cells.LeastForVectors ? 1 : threads, shouldStop).For(classes.Count, () =>
        {
            (long[] row, int[] beyond) = (new long[classes.Count], new int[source.width]);
            return item => cells.Write((long)item * classes.Count, source.Fill(item, row, beyond));
        });
        return isWhole ? new(Weights.Of(cells, WeightScale.Integers), null, Sense.Minimize) : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long[] Fill(int item, long[] row, int[] beyond)
    {
        // For each fixed vertex, how many of the item's edges end to its right.
        int place = 0;
        for (int edge = starts[item]; edge < starts[item + 1]; place = ends[edge++])
        {
            beyond.AsSpan(place..ends[edge]).Fill(starts[item + 1] - edge);
        }

        beyond.AsSpan(place).Clear();
        for (int other = 0, edge = 0; other < row.Length; other++)
        {
            long crossings = 0;
            for (; edge < starts[other + 1]; edge++)
            {
                crossings += beyond[ends[edge]];
            }

            row[other] = other == item ? 0 : crossings * sizes[item] * sizes[other];
        }

        return row;
    }
}
