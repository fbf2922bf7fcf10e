using HpcLop.Driver;
using HpcLop.Ordering;

namespace HpcLop.Parts;

/// <summary>
/// Items with the same margin over every item. Whichever of two stands better, the other loses nothing by joining it, so some
/// best order keeps them together, and they can be searched as one item of their summed weights.
/// </summary>
internal static class Twins
{
    private const int SampledItems = 24;
    private const int SampledRun = 6;

    // Fewer twins than one in so many items do not pay for a second matrix.
    private const int ItemsPerTwin = 16;

    /// <summary>A matrix's classes of twins, or null if there are too few or it was told to stop.</summary>
    public static int[][]? Find(LinearOrdering problem, Func<bool> shouldStop)
    {
        // A few margins tell most items apart, so only the rest cost a whole row.
        int[] items = Permutation.Identity(problem.Count);
        if (!AreEnough(CountDistinct(problem, items), problem.Count))
        {
            return null;
        }

        int[][] classes = [.. Refine(problem, items, shouldStop).SelectMany(group => Classes(
            group,
            item => group.Length == 1 || shouldStop() ? item : Hash(problem, item, items),
            (item, twin) => !shouldStop() && HasMargins(item, other => problem.Margin(twin, other))))];

        // Items without any margin become components of their own, so merging them gains nothing.
        int weightless = classes.Where(twins => twins.Length > 1 && !shouldStop() && HasMargins(twins[0], _ => 0))
            .Sum(twins => twins.Length - 1);
        return !shouldStop() && AreEnough(classes.Length + weightless, problem.Count) ? classes : null;

        bool HasMargins(int item, Func<int, long> over) =>
            Array.TrueForAll(items, other => problem.Margin(item, other) == over(other));
    }

    /// <summary>Groups items into classes of twins, given a hash that twins share and the test itself.</summary>
    public static int[][] Classes(int[] items, Func<int, long> hash, Func<int, int, bool> areTwins) =>
    [
        .. items.Select(item => (Item: item, Hash: hash(item)))
            .GroupBy(each => each, each => each.Item, EqualityComparer<(int Item, long Hash)>.Create(
                (first, second) => first.Hash == second.Hash && areTwins(first.Item, second.Item),
                each => each.Hash.GetHashCode()))
            .Select(twins => twins.ToArray()),
    ];

    /// <summary>The matrix that has an item for each class.</summary>
    /// <exception cref="OperationCanceledException">It was told to stop.</exception>
    public static LinearOrdering Merge(LinearOrdering problem, int[][] classes, Func<bool> shouldStop)
    {
        Weights merged = Weights.Of(new ComputedCells(classes.Length, Fill), WeightScale.Integers);
        return Submatrix.Store(merged, Sense.Maximize, shouldStop);

        // Twins share their margins but need not share their weights, so a cell is the margin of the side that wins.
        void Fill(int row, int first, Span<long> target)
        {
            if (target.Length > 1 && shouldStop())
            {
                throw new OperationCanceledException();
            }

            for (int index = 0; index < target.Length; index++)
            {
                int[] other = classes[first + index];
                target[index] = Math.Max(0, problem.Margin(classes[row][0], other[0])) * classes[row].Length * other.Length;
            }
        }
    }

    private static bool AreEnough(int classes, int items) => (items - classes) * ItemsPerTwin >= items;

    private static int[] Sample(int[] items)
    {
        int[] sample = new int[SampledItems];
        for (int index = 0; index < sample.Length; index++)
        {
            // In runs, which share their cache lines.
            sample[index] = items[(((long)(index / SampledRun) * SampledRun * items.Length / SampledItems)
                + (index % SampledRun)) % items.Length];
        }

        return sample;
    }

    private static int CountDistinct(LinearOrdering problem, int[] items)
    {
        int[] sample = Sample(items);
        long[] hashes = new long[items.Length];
        int distinct = 1;
        foreach (int item in items)
        {
            hashes[item] = Hash(problem, item, sample);
        }

        Array.Sort(hashes);
        for (int index = 1; index < hashes.Length; index++)
        {
            distinct += hashes[index] == hashes[index - 1] ? 0 : 1;
        }

        return distinct;
    }

    /// <summary>Splits groups by their margins over some of their own members, while that splits them.</summary>
    private static IEnumerable<int[]> Refine(LinearOrdering problem, int[] items, Func<bool> shouldStop)
    {
        for (Stack<int[]> open = new([items]); open.TryPop(out int[]? group) && !shouldStop();)
        {
            int[] sample = Sample(group);
            int[][] split = Classes(group, item => Hash(problem, item, sample), (_, _) => true);
            if (split.Length > 1)
            {
                Array.ForEach(split, open.Push);
            }
            else
            {
                yield return group;
            }
        }
    }

    private static long Hash(LinearOrdering problem, int item, int[] others)
    {
        long hash = 0;
        foreach (int other in others)
        {
            hash += (long)Rng.Mix((ulong)other + 1) * problem.Margin(item, other);
        }

        return hash;
    }
}
