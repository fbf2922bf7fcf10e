using HpcLop.Bounds;

namespace HpcLop.Proofs;

/// <summary>
/// For margins that span more digits than a double holds. It counts the held pairs' loss exactly and gives the rest to a
/// fresh ascent, which spends its bits on the free pairs alone: once the heavy pairs are held, the light ones come into view.
/// </summary>
internal sealed class RescalingRelaxation(Margins margins, Func<bool> shouldStop) : IRelaxation
{
    private readonly sbyte[] held = new sbyte[Pairs.CountOf(margins.Count)];
    private AscentRelaxation? free;
    private long heldLoss;

    public void Hold(int pair, int direction) => held[pair] = (sbyte)direction;

    public long Solve(long cutoff)
    {
        long heaviest = 0;
        heldLoss = 0;
        for (int first = 0, pair = 0; first < margins.Count; first++)
        {
            for (int second = first + 1; second < margins.Count; second++, pair++)
            {
                heldLoss += Math.Max(0, -held[pair] * margins[first, second]);
                heaviest = Math.Max(heaviest, held[pair] == 0 ? Math.Abs(margins[first, second]) : 0);
            }
        }

        if (heldLoss >= cutoff)
        {
            return heldLoss;
        }

        CycleAscent ascent = new(margins);
        AscentRelaxation.Converge(
            ascent, ascent.Load(Math.Min(heaviest, cutoff - heldLoss), held), cutoff - heldLoss, shouldStop);
        free = new AscentRelaxation(margins, ascent, shouldStop);
        return heldLoss + ascent.Loss;
    }

    public double Level(int pair) => free!.Level(pair);

    public void FindImplied(long cutoff, Span<sbyte> directions) => free!.FindImplied(cutoff - heldLoss, directions);

    public void Dispose()
    {
    }
}
