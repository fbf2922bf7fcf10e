namespace HpcLop.Kernels.Checks;

/// <summary>
/// Ternary entries with groups to find. The variables lie on a square grid in a random order. Those in one line across or down
/// share an entry, each line across has one with a line down, and a few stray entries break the pattern.
/// </summary>
internal sealed class GroupedEntries
{
    private readonly Random random;
    private readonly int side;
    private readonly int[] places;
    private readonly int[] signs;

    public GroupedEntries(Random random, int count)
    {
        this.random = random;
        side = (int)Math.Ceiling(Math.Sqrt(count));
        places = [.. Enumerable.Range(0, count)];
        random.Shuffle(places);
        signs = random.GetItems([-1, 1], side);
    }

    /// <summary>Draws the entry of two variables.</summary>
    public int Next(int one, int other)
    {
        (int across, int down) = Math.DivRem(places[one], side);
        (int otherAcross, int otherDown) = Math.DivRem(places[other], side);
        return random.Next(side * places.Length) == 0 ? random.Next(-1, 2)
            : across == otherAcross ? signs[across]
            : down == otherDown ? signs[down]
            : across == otherDown ? -signs[across]
            : down == otherAcross ? -signs[down]
            : 0;
    }
}
