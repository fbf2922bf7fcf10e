using HpcLop.Graphs;
using HpcLop.Ordering;
using HpcLop.Parts;

namespace HpcLop.Drawings;

/// <summary>
/// Splits a drawing into independent parts before any matrix is built. Vertices with the same neighbours become one item. Of
/// two whose spans do not overlap, the left one comes first for free, so only overlapping pairs are compared.
/// </summary>
internal sealed class DrawingSplit(DrawingCells drawing, int threads, Func<bool> shouldStop)
{
    // A stretch with more pairs than this is dense, and is left to the presolve of its matrix.
    private const long MostOverlaps = 4_000_000;

    private readonly List<int> layout = [];
    private readonly List<Placement> placements = [];

    /// <summary>The order by the mean place of each vertex's neighbours, which is a good one at once.</summary>
    public int[] BarycentrePlaces() => Permutation.Inverse([.. Enumerable.Range(0, drawing.Count).OrderBy(Barycentre)]);

    /// <summary>Returns null if told to stop first.</summary>
    public Partition? Split(LinearOrdering problem)
    {
        List<List<int>> classes = FindTwins();
        for (int first = 0, end = 1, right = -1; end <= classes.Count; end++)
        {
            right = Math.Max(right, Right(classes[end - 1]));
            if (end == classes.Count || Left(classes[end]) >= right)
            {
                if (!Components(classes[first..end]).All(TryAdd))
                {
                    return null;
                }

                first = end;
            }
        }

        return new(problem, [.. layout], placements);
    }

    private int Left(List<int> twins) => drawing.EndsOf(twins[0]) is [int left, ..] ? left : -1;

    private int Right(List<int> twins) => drawing.EndsOf(twins[0]) is [.., int right] ? right : -1;

    private double Barycentre(int item)
    {
        double sum = 0;
        foreach (int end in drawing.EndsOf(item))
        {
            sum += end;
        }

        return sum / Math.Max(1, drawing.EndsOf(item).Length);
    }

    /// <summary>The classes, by their leftmost and then their rightmost neighbour.</summary>
    private List<List<int>> FindTwins()
    {
        Comparer<int> byEnds = Comparer<int>.Create((a, b) => drawing.EndsOf(a).SequenceCompareTo(drawing.EndsOf(b)));
        List<List<int>> classes = [];
        foreach (int item in Enumerable.Range(0, drawing.Count).Order(byEnds))
        {
            if (classes.Count == 0 || byEnds.Compare(classes[^1][0], item) != 0)
            {
                classes.Add([]);
            }

            classes[^1].Add(item);
        }

        return [.. classes.OrderBy(Left).ThenBy(Right)];
    }

    /// <summary>The strongly connected components of a stretch's majority graph, in their sequence.</summary>
    private IEnumerable<List<List<int>>> Components(List<List<int>> stretch)
    {
        int count = stretch.Count;
        int[] lefts = [.. stretch.Select(Left)];
        int[] clear = [.. stretch.Select((twins, index) => FirstFrom(lefts, index + 1, Right(twins)))];
        if (count == 1 || clear.Select((end, index) => (long)end - index - 1).Sum() > MostOverlaps)
        {
            return [stretch];
        }

        // Node count + k stands for all items from k on, so one arc takes an item to all that lie clear of it.
        List<(int From, int To)> arcs = [];
        for (int index = 0; index < count && !shouldStop(); index++)
        {
            arcs.AddRange([(index, count + clear[index]), (count + index, index), (count + index, count + index + 1)]);
            for (int other = index + 1; other < clear[index]; other++)
            {
                long lead = drawing[stretch[other][0], stretch[index][0]] - drawing[stretch[index][0], stretch[other][0]];
                if (lead != 0)
                {
                    arcs.Add(lead > 0 ? (index, other) : (other, index));
                }
            }
        }

        StopPoll never = new(() => false);
        int[] components =
            StrongComponents.Of(MarginGraph.Of(LinearOrdering.FromArcs((2 * count) + 1, arcs).Arcs!, 1, never), never, out _);
        return stretch.Index().GroupBy(twins => components[twins.Index], twins => twins.Item)
            .OrderBy(component => component.Key).Select(component => component.ToList());
    }

    private static int FirstFrom(int[] ascending, int first, int least)
    {
        for (int end = ascending.Length; first < end;)
        {
            int middle = (first + end) / 2;
            (first, end) = ascending[middle] < least ? (middle + 1, end) : (first, middle);
        }

        return first;
    }

    private bool TryAdd(List<List<int>> component)
    {
        List<List<int>> classes = [.. component.OrderBy(twins => Barycentre(twins[0]))];
        if (classes.Count > 1)
        {
            if (CrossingMatrix.Of(drawing, classes, threads, shouldStop) is not LinearOrdering matrix
                || MatrixPart.Of(matrix, threads, shouldStop) is not MatrixPart part)
            {
                return false;
            }

            placements.Add(Placement.OfClasses(part, classes, layout.Count));
        }

        classes.ForEach(layout.AddRange);
        return !shouldStop();
    }
}
