using HpcLop.Kernels;

namespace HpcLop.Ordering;

/// <summary>
/// An ordering problem as max K·Σ D_ij·x_ij − P·(3-cycles of x), where x_ij = 1 puts i before j. The integers K and P stand
/// for the penalty P / K. No gain exceeds K·max|D| + P·n, which fixes the width of the lanes.
/// </summary>
internal sealed class OrderingRecast
{
    private const long ObjectiveLimit = 1L << 61;

    private readonly long totalMargin;

    /// <param name="problem">The problem.</param>
    /// <param name="penalty">A fixed penalty in the weights' unit, or null to let the search vary it.</param>
    /// <param name="shouldStop">Asked between strips of the matrix; see <see cref="IsWhole"/>.</param>
    /// <exception cref="InputException">The fixed penalty could make a sum overflow.</exception>
    public OrderingRecast(LinearOrdering problem, decimal? penalty, Func<bool>? shouldStop = null)
    {
        Pairs = new PairIndex(problem.Count);
        Margins = new long[Pairs.Count];
        for (int strip = 0; strip < problem.Count; strip += 64)
        {
            if (strip > 0 && shouldStop?.Invoke() == true)
            {
                return;
            }

            for (int first = 0; first < Math.Min(problem.Count, strip + 64); first++)
            {
                for (int second = Math.Max(strip, first + 1); second < Math.Min(problem.Count, strip + 64); second++)
                {
                    long backward = problem.Weight(second, first);
                    long margin = problem.Weight(first, second) - backward;
                    Margins[Pairs.Of(first, second)] = margin;
                    long size = (margin ^ (margin >> 63)) - (margin >> 63);
                    (Constant, totalMargin, MaxMargin) = (Constant + backward, totalMargin + size, Math.Max(MaxMargin, size));
                }
            }
        }

        MeanMargin = Math.Max(1.0, totalMargin) / Math.Max(1, Pairs.Count);
        TrivialBound = Constant;
        double squares = 0;
        foreach (long margin in Margins)
        {
            TrivialBound += margin & ~(margin >> 63);
            squares += (double)margin * margin;
        }

        Dispersion = Math.Max(1, Math.Sqrt(squares / Math.Max(1, Pairs.Count)) / MeanMargin);

        FixedWeights = penalty is decimal given ? Exactly(given, problem.Scale) : null;
        (long scale, long price) = FixedWeights ?? (1, Math.Min(MaxMargin + 1, MaxPenalty));
        LaneBits = FlipState.LaneBitsFor((scale * MaxMargin) + (price * problem.Count));
        IsWhole = true;
    }

    /// <summary>False if the building was stopped, which leaves nothing to use.</summary>
    public bool IsWhole { get; }

    public PairIndex Pairs { get; }

    /// <summary>D_ij = c_ij − c_ji for each variable.</summary>
    public long[] Margins { get; }

    /// <summary>The value when every x_ij is 0: the sum below the diagonal.</summary>
    public long Constant { get; }

    /// <summary>Σ max(c_ij, c_ji).</summary>
    public long TrivialBound { get; }

    public long MaxMargin { get; }

    public double MeanMargin { get; }

    /// <summary>
    /// The root mean square of the margins over their mean size: 1.25 if they are normal, and more with heavy tails.
    /// </summary>
    public double Dispersion { get; }

    /// <summary>K and P, if the penalty is fixed.</summary>
    public (long Scale, long Penalty)? FixedWeights { get; }

    public int LaneBits { get; }

    // There are fewer than n³/8 cycles, so this keeps their cost, and P·n, within the limit.
    private long MaxPenalty => ObjectiveLimit / (1 + Pairs.Items + ((long)Pairs.Items * Pairs.Items * Pairs.Items / 8));

    private long MaxScale => Math.Max(1, ObjectiveLimit / Math.Max(1, totalMargin));

    public static double BytesFor(int items) => 4.0 * items * (items - 1);

    /// <summary>One thread's gains: over a stored Q, or from the closed form if there is none.</summary>
    public FlipState CreateState(IQMatrix? matrix, Isa isa, long cacheBytes) =>
        matrix?.CreateState(isa, LaneBits, cacheBytes) ?? ImplicitFlipState.Create(Pairs, Margins, isa, LaneBits);

    /// <summary>The finest K and P that stand for about this penalty and keep every gain within the lanes.</summary>
    public (long Scale, long Penalty) WeightsFor(double penalty)
    {
        long limit = FlipState.GainLimit(LaneBits);
        penalty = Math.Min(penalty, MaxMargin + 1.0);
        double room = Math.Min((limit - Pairs.Items) / (MaxMargin + (penalty * Pairs.Items)), MaxPenalty / penalty);
        long scale = Math.Clamp((long)(0.999 * room), 1, MaxScale);
        long most = Math.Min(MaxPenalty, (limit - (scale * MaxMargin)) / Pairs.Items);
        return (scale, Math.Clamp((long)Math.Round(penalty * scale), 1, most));
    }

    private (long Scale, long Penalty) Exactly(decimal penalty, WeightScale weights)
    {
        if (penalty <= weights.ToDecimal(MaxPenalty))
        {
            // Binary units hold few decimals exactly, so the penalty is rounded as the weights were.
            decimal price = weights.Shift is null ? penalty * weights.Factor : decimal.Ceiling(penalty * weights.Factor);
            for (decimal scale = 1; scale <= MaxScale && price <= MaxPenalty; scale *= 10, price *= 10)
            {
                if (decimal.IsInteger(price))
                {
                    return ((long)scale, (long)price);
                }
            }
        }

        throw new InputException(
            $"the penalty {penalty} is too large, or has too many decimals, for 64-bit sums over {Pairs.Items} items");
    }
}
