using HpcLop.Bounds;

namespace HpcLop.Proofs;

/// <summary>
/// Solves each node by the ascent, which is many times faster than the others, and hands it to a more precise relaxation
/// only when what is left of its gap is lost in the ascent's rounding.
/// </summary>
internal sealed class EscalatingRelaxation : IRelaxation
{
    // Past these, a simplex solve takes too long, or its tolerances hide a unit of weight.
    private const int MaxSimplexItems = 120;
    private const int MaxSimplexBits = 36;

    private readonly Margins margins;
    private readonly CycleAscent ascent;
    private readonly Func<bool> shouldStop;
    private readonly ISimplexSolver? simplex;
    private readonly Action<string> warn;
    private readonly AscentRelaxation fast;
    private readonly sbyte[] held;
    private IRelaxation? precise;
#pragma warning disable CA1859 // The analyzer misses the assignment inside a local function.
    private IRelaxation last;
#pragma warning restore CA1859

    public EscalatingRelaxation(
        Margins margins, CycleAscent ascent, ISimplexSolver? simplex, Func<bool> shouldStop, Action<string> warn)
    {
        this.margins = margins;
        this.ascent = ascent;
        this.shouldStop = shouldStop;
        this.simplex = simplex;
        this.warn = warn;
        last = fast = new AscentRelaxation(margins, ascent, shouldStop);
        held = new sbyte[Pairs.CountOf(margins.Count)];
    }

    public void Hold(int pair, int direction)
    {
        held[pair] = (sbyte)direction;
        fast.Hold(pair, direction);
        precise?.Hold(pair, direction);
    }

    public long Solve(long cutoff)
    {
        last = fast;
        long loss = fast.Solve(cutoff);
        if (loss >= cutoff || !IsLostInRounding(cutoff) || shouldStop())
        {
            return loss;
        }

        if (simplex is null)
        {
            SolvePrecisely();
        }
        else if (simplex.Try(SolvePrecisely) is string trouble)
        {
            warn($"{trouble}; the proof goes on without it");
            precise?.Dispose();
            (last, precise) = (fast, WithHolds(new RescalingRelaxation(margins, shouldStop)));
        }

        return loss;

        void SolvePrecisely()
        {
            last = precise ??= WithHolds(Choose(cutoff));
            loss = Math.Max(loss, last.Solve(cutoff));
        }
    }

    public double Level(int pair) => last.Level(pair);

    public void FindImplied(long cutoff, Span<sbyte> directions) => last.FindImplied(cutoff, directions);

    public void Dispose() => precise?.Dispose();

    private bool IsLostInRounding(long cutoff) =>
        Math.ScaleB(margins.Unit, ascent.Shift) < margins.Count
        && margins.LeastScaled(cutoff, ascent.Shift + 1) - ascent.Proved < 64L * held.Length;

    private IRelaxation Choose(long cutoff) =>
        simplex is not null && margins.Count <= MaxSimplexItems && margins.Bits <= MaxSimplexBits
            ? simplex.Relax(margins, cutoff, ascent.Cycles, shouldStop)
            : new RescalingRelaxation(margins, shouldStop);

    private IRelaxation WithHolds(IRelaxation relaxation)
    {
        for (int pair = 0; pair < held.Length; pair++)
        {
            relaxation.Hold(pair, held[pair]);
        }

        return relaxation;
    }
}
