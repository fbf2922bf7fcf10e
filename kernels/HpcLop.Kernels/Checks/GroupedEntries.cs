namespace HpcLop.Kernels.Checks;

/// <summary>
/// Ternary entries with groups to find. The variables are pairs of items, in a random order. Two that share an item have its
/// random sign, negated if it is first in only one of them. A few stray entries break the pattern.
/// </summary>
internal sealed class GroupedEntries
{
    private readonly Random random;
    private readonly (int First, int Second)[] pairs;
    private readonly int[] signs;

    public GroupedEntries(Random random, int count)
    {
        this.random = random;
        PairIndex index = new((int)Math.Sqrt(2 * count) + 2);
        pairs = [.. Enumerable.Range(0, count).Select(index.Pair)];
        random.Shuffle(pairs);
        signs = random.GetItems([-1, 1], index.Items);
    }

    /// <summary>Draws the entry of two variables.</summary>
    public int Next(int one, int other)
    {
        (int first, int second) = pairs[one];
        (int otherFirst, int otherSecond) = pairs[other];
        return random.Next(signs.Length * pairs.Length) == 0 ? random.Next(-1, 2)
            : first == otherFirst ? signs[first]
            : second == otherSecond ? signs[second]
            : first == otherSecond ? -signs[first]
            : second == otherFirst ? -signs[second]
            : 0;
    }
}
