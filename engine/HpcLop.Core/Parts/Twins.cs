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

    /// <summary>The classes of twins, or null if there are too few. Items without any margin are left to presolve.</summary>
    public static List<List<int>>? Find(LinearOrdering problem, Func<bool> shouldStop)
    {
        // A few margins tell most items apart, so only the rest cost a whole row.
        int[] items = Permutation.Identity(problem.Count);
        if (!AreEnough(CountDistinct(problem, items), problem.Count))
        {
            return null;
        }

        List<List<int>> classes = [];
        int weightless = 0;
        foreach (List<int> same in Refine(problem, items, shouldStop))
        {
            bool areTwins = same.Skip(1).All(item =>
                !shouldStop() && Array.TrueForAll(items, other => problem.Margin(item, other) == problem.Margin(same[0], other)));
            if (!areTwins && shouldStop())
            {
                return null;
            }

            classes.AddRange(areTwins ? [same] : same.ConvertAll<List<int>>(item => [item]));
            weightless += same.Count > 1
                && Array.TrueForAll(items, other => problem.Margin(same[0], other) == 0) ? same.Count - 1 : 0;
        }

        return AreEnough(classes.Count + weightless, problem.Count) ? classes : null;
    }

    /// <summary>The problem as one part, with an item for each class. Returns null if told to stop first.</summary>
    public static Partition? Merge(LinearOrdering problem, List<List<int>> classes, int threads, Func<bool> shouldStop)
    {
        Weights weights = Weights.Of(new ComputedCells(classes.Count, Fill), WeightScale.Integers).Copy();
        return !shouldStop() && MatrixPart.Of(new(weights, null), threads, shouldStop) is MatrixPart part
            ? new(problem, [.. classes.SelectMany(twins => twins)], [Placement.OfClasses(part, classes, 0)])
            : null;

        // Twins share their margins but need not share their weights, so a cell is the margin of the side that wins.
        void Fill(int row, int first, Span<long> target)
        {
            target.Clear();
            for (int index = shouldStop() ? target.Length : 0; index < target.Length; index++)
            {
                List<int> other = classes[first + index];
                target[index] = Math.Max(0, problem.Margin(classes[row][0], other[0])) * classes[row].Count * other.Count;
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
        (int[] sample, long[] hashes, int distinct) = (Sample(items), new long[items.Length], 1);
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

    /// <summary>
    /// Splits groups by their margins over some of their own members while that splits them, and then by whole rows.
    /// </summary>
    private static List<List<int>> Refine(LinearOrdering problem, int[] items, Func<bool> shouldStop)
    {
        List<List<int>> refined = [];
        for (Stack<int[]> open = new([items]); open.TryPop(out int[]? group);)
        {
            int[] sample = Sample(group);
            List<List<int>> split = Group(group, item => shouldStop() ? 0 : Hash(problem, item, sample));
            if (split.Count > 1)
            {
                split.ForEach(part => open.Push([.. part]));
                continue;
            }

            refined.AddRange(group.Length == 1 ? split : Group(group, item => shouldStop() ? 0 : Hash(problem, item, items)));
        }

        return refined;
    }

    private static List<List<int>> Group(IEnumerable<int> items, Func<int, long> key) =>
        [.. items.GroupBy(key).Select(group => group.ToList())];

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
