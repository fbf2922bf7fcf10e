namespace HpcLop.Quadratic;

/// <summary>
/// What the pairs' totals and the variables' own terms tell the search. <see cref="Qubo"/> documents the members.
/// </summary>
internal sealed class QuboStatistics
{
    // Both bounds use xy ≤ (x + y)/2 on positive pairs. On negative ones the first uses xy ≥ 0, and the second
    // xy ≥ (x + y − 1)/2, which for a Max-Cut graph gives the sum of its positive edges.
    public QuboStatistics(long[] linear, PairTotals totals)
    {
        long twiceFirst = 0, twiceSecond = 0, twiceNegative = 0;
        for (int i = 0; i < linear.Length; i++)
        {
            long positive = totals.Positive[i];
            long negative = totals.Negative[i];
            long twiceField = (2 * linear[i]) + positive + negative;
            MaxGain = Math.Max(MaxGain, Math.Max(linear[i] + positive, -(linear[i] + negative)));
            HasMirror &= twiceField == 0;
            twiceFirst += Math.Max(0, (2 * linear[i]) + positive);
            twiceSecond += Math.Max(0, twiceField);
            twiceNegative -= negative;
        }

        TrivialBound = Math.Min(twiceFirst, twiceSecond + (twiceNegative / 2)) / 2;
    }

    public long MaxGain { get; }

    public long TrivialBound { get; }

    public bool HasMirror { get; } = true;
}
