using HpcLop.Ordering;

namespace HpcLop.Parts;

/// <summary>Lays a problem's items out from first to last, as a reduction finds its parts.</summary>
/// <param name="shouldStop">Ends the work with an <see cref="OperationCanceledException"/>.</param>
internal sealed class Layout(Func<bool> shouldStop)
{
    private readonly List<int> items = [];
    private readonly List<Placement> placements = [];

    /// <summary>Whether the matrices' parts may be searched in windows.</summary>
    public bool AllowsWindows { get; init; }

    /// <summary>Whether those whose items differ widely in size may be searched in levels.</summary>
    public bool AllowsLevels { get; init; }

    /// <summary>Each item as a class of its own.</summary>
    public static int[][] Singly(int count) => Array.ConvertAll<int, int[]>(Permutation.Identity(count), item => [item]);

    /// <summary>Adds classes of items that stay together, and the part that orders them if there is more than one.</summary>
    public Layout Add(int[][] classes, Part? part)
    {
        int[] starts = new int[classes.Length + 1];
        int[] anchors = new int[classes.Length];
        starts[0] = items.Count;
        for (int index = 0; index < classes.Length; index++)
        {
            items.AddRange(classes[index]);
            starts[index + 1] = items.Count;
            anchors[index] = classes[index][0];
        }

        if (classes.Length > 1)
        {
            placements.Add(new(part!, starts, anchors));
        }

        return this;
    }

    /// <summary>Adds a matrix that has an item for each class, as a part for each of its components.</summary>
    public Layout AddComponents(int[][] classes, LinearOrdering matrix)
    {
        Decomposition dense = Decomposition.Of(matrix, shouldStop);
        if (dense.Components.Count == 1)
        {
            bool usesLevels = AllowsLevels && Levels.Suit(dense.Sizes);
            return Add(classes, new MatrixPart(dense) { MayUseWindows = AllowsWindows, UsesLevels = usesLevels });
        }

        foreach (int[] component in dense.Components)
        {
            int[][] own = Array.ConvertAll(component, item => classes[item]);
            if (own.Length == 1)
            {
                Add(own, null);
            }
            else
            {
                AddComponents(own, Submatrix.Of(matrix, component, shouldStop));
            }
        }

        return this;
    }

    public Partition ToPartition(LinearOrdering problem) =>
        shouldStop() ? throw new OperationCanceledException() : new(problem, items.ToArray(), placements);
}
