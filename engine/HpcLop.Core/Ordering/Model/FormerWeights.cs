namespace HpcLop.Ordering;

/// <summary>Other forms in which version 0.2 held a problem's weights, and by which its checkpoints know it.</summary>
internal static class FormerWeights
{
    // What an arc costs while a list of them grows.
    private const double BytesPerArc = 40;

    public static IEnumerable<Weights> Of(Weights weights)
    {
        int count = weights.Cells.Count;
        if (weights.Originals is { FormerDecimals: int decimals } originals)
        {
            ComputedCells rounded = new(count, originals.ScaledBy(Floats.PowerOfTen(decimals)));
            yield return weights with { Cells = rounded, Scale = new(decimals, false), Originals = null };
        }

        if (weights.Cells is BallotCells ballots && count <= LinearOrdering.MaxFlatItems)
        {
            yield return new(new ComputedCells(count, ballots.Read), weights.Totals, weights.Scale);
        }

        long mostArcs = (long)Math.Min(ArcWeights.MaxArcs, MemoryBudget.Available / BytesPerArc);
        if (weights.MayHaveBeenArcs && ArcWeights.Thin(weights, mostArcs, () => false) is Weights arcs)
        {
            yield return arcs with { MayHaveBeenArcs = false };
        }
    }
}
