using System.Runtime.InteropServices;
using HpcLop.Graphs;
using HpcLop.Ordering;
using HpcLop.Parts;

namespace HpcLop.Drawings;

/// <summary>
/// Splits a drawing into independent parts before any matrix is built. Vertices with the same neighbours become one item. Of
/// two whose spans do not overlap, the left one comes first for free, so only overlapping pairs are compared.
/// </summary>
/// <param name="drawing">The drawing.</param>
/// <param name="shouldStop">Ends the work with an <see cref="OperationCanceledException"/>.</param>
internal sealed class DrawingSplit(DrawingCells drawing, Func<bool> shouldStop)
{
    // A stretch is compared pair by pair if it has at most so many overlaps, or so many for each item.
    private const long MostOverlaps = 4_000_000;
    private const long MostOverlapsPerItem = 128;

    // A component in which less than one pair in so many overlaps is a band.
    private const int PairsPerOverlap = 8;
    private const int BytesPerCell = 6;

    private readonly Layout layout = new(shouldStop) { AllowsWindows = true };
    private readonly StopPoll poll = new(shouldStop);

    /// <summary>The order by the mean place of each vertex's neighbours, which is a good one at once.</summary>
    public int[] BarycentreOrder() => [.. Enumerable.Range(0, drawing.Count).OrderBy(Barycentre)];

    public Partition Split(LinearOrdering problem)
    {
        int[][] twins = Twins.Classes(Permutation.Identity(drawing.Count), HashOfEnds, HaveSameEnds);
        int[][] classes = [.. twins.OrderBy(Left).ThenBy(Right)];
        for (int first = 0, end = 1, right = -1; end <= classes.Length; end++)
        {
            right = Math.Max(right, Right(classes[end - 1]));
            if (end == classes.Length || Left(classes[end]) >= right)
            {
                Array.ForEach(Components(classes[first..end]), Add);
                first = end;
            }
        }

        return layout.ToPartition(problem);
    }

    private static long CountOverlaps(int[] clear) => clear.Select((end, index) => (long)end - index - 1).Sum();

    private static bool AreFew(int[] clear) => CountOverlaps(clear) <= Math.Max(MostOverlaps, MostOverlapsPerItem * clear.Length);

    private int Left(int[] twins) => drawing.EndsOf(twins[0]) is [int left, ..] ? left : -1;

    private int Right(int[] twins) => drawing.EndsOf(twins[0]) is [.., int right] ? right : -1;

    private bool HaveSameEnds(int first, int second) => drawing.EndsOf(first).SequenceEqual(drawing.EndsOf(second));

    private long HashOfEnds(int item)
    {
        poll.Pass(drawing.EndsOf(item).Length);
        HashCode hash = default;
        hash.AddBytes(MemoryMarshal.AsBytes(drawing.EndsOf(item)));
        return hash.ToHashCode();
    }

    private double Barycentre(int item)
    {
        double sum = 0;
        foreach (int end in drawing.EndsOf(item))
        {
            sum += end;
        }

        return sum / Math.Max(1, drawing.EndsOf(item).Length);
    }

    /// <summary>For each of some classes that ascend by their left end, the first later one that lies clear of it.</summary>
    private int[] FirstClear(int[][] classes)
    {
        // Doubled, so that the search never meets its key and always tells where that would stand.
        long[] lefts = Array.ConvertAll(classes, twins => 2L * Left(twins));
        return [.. classes.Select((twins, index) => Math.Max(index + 1, ~Array.BinarySearch(lefts, (2L * Right(twins)) - 1)))];
    }

    /// <summary>Visits each pair that overlaps, with its crossings as it stands and the other way round.</summary>
    private void ForOverlaps(int[][] classes, int[] clear, Action<int, int, long, long> visit)
    {
        for (int index = 0; index < classes.Length; index++)
        {
            int item = classes[index][0];
            for (int other = index + 1; other < clear[index]; other++)
            {
                poll.Pass(drawing.EndsOf(item).Length);
                long pairs = (long)classes[index].Length * classes[other].Length;
                visit(index, other, pairs * drawing[item, classes[other][0]], pairs * drawing[classes[other][0], item]);
            }
        }
    }

    /// <summary>The strongly connected components of a stretch's majority graph, in their sequence.</summary>
    private int[][][] Components(int[][] stretch)
    {
        int count = stretch.Length;
        if (count == 1 || FirstClear(stretch) is not int[] clear || !AreFew(clear))
        {
            return [stretch];
        }

        // Node count + k stands for all items from k on, so one arc takes an item to all that lie clear of it.
        List<int> tails = new((int)CountOverlaps(clear) + (3 * count));
        List<int> heads = new(tails.Capacity);
        for (int index = 0; index < count; index++)
        {
            tails.AddRange([index, count + index, count + index]);
            heads.AddRange([count + clear[index], index, count + index + 1]);
        }

        ForOverlaps(stretch, clear, (index, other, kept, turned) =>
        {
            if (kept != turned)
            {
                tails.Add(kept < turned ? index : other);
                heads.Add(kept < turned ? other : index);
            }
        });
        (int[] arcs, int[] starts) = GraphReduction.SortBy(CollectionsMarshal.AsSpan(tails), (2 * count) + 1);
        foreach (ref int arc in arcs.AsSpan())
        {
            arc = heads[arc];
        }

        int[] components = StrongComponents.Of(starts, starts[1..], arcs, poll, out _);
        return [.. stretch.Index().GroupBy(twins => components[twins.Index], twins => twins.Item)
            .OrderBy(component => component.Key).Select(component => component.ToArray())];
    }

    private void Add(int[][] component)
    {
        poll.Pass(component.Length);
        if (component.Length == 1)
        {
            layout.Add(component, null);
            return;
        }

        int[][] classes = [.. component.OrderBy(twins => Barycentre(twins[0]))];
        int[] clear = FirstClear(component);
        double cells = (double)classes.Length * classes.Length;
        bool isLongBand = classes.Length > InsertionSearch.MaxItems && CountOverlaps(clear) < cells / 2 / PairsPerOverlap;
        if (!isLongBand && MemoryBudget.Fits(BytesPerCell * cells))
        {
            layout.AddComponents(classes, Submatrix.Store(drawing.Merge(classes), Sense.Minimize, shouldStop));
            return;
        }

        long fewest = 0;
        if (AreFew(clear))
        {
            ForOverlaps(component, clear, (_, _, kept, turned) => fewest += Math.Min(kept, turned));
        }

        layout.Add(classes, new BandPart(drawing, classes, fewest));
    }
}
