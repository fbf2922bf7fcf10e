using HpcLop.Bounds;

namespace HpcLop.Proofs;

/// <summary>Solves the relaxation by the Lagrangian ascent, which carries its cycles and multipliers from node to node.</summary>
internal sealed class AscentRelaxation(Margins margins, CycleAscent ascent, Func<bool> shouldStop) : IRelaxation
{
    private const double WidthShare = 0.15;
    private const int Patience = 4;
    private const int MaxRounds = 200;

    /// <summary>An ascent that has converged with no pair held, or has reached the cutoff, or was told to stop.</summary>
    public static CycleAscent SolveRoot(Margins margins, long cutoff, Func<bool> shouldStop, Action<long>? onLoss = null)
    {
        // No better order gives up a margin as large as the cutoff, so clamping there spends the bits on those that matter.
        CycleAscent ascent = new(margins);
        Converge(ascent, ascent.Load(cutoff), cutoff, shouldStop, onLoss);
        return ascent;
    }

    /// <summary>Loads an ascent and lets it converge. Unless told to stop, it ends right after an evaluation.</summary>
    public static void Converge(
        CycleAscent ascent, IEnumerable<int> load, long cutoff, Func<bool> shouldStop, Action<long>? onLoss = null)
    {
        long proved = 0;
        foreach (int step in load.Concat(ascent.Converge()))
        {
            if (ascent.Proved > proved)
            {
                onLoss?.Invoke(ascent.Loss);
            }

            if ((step % 64 == 0 && shouldStop()) || (ascent.Proved != proved && ascent.Loss >= cutoff))
            {
                break;
            }

            proved = ascent.Proved;
        }
    }

    public void Hold(int pair, int direction) => ascent.Hold(pair, direction);

    public long Solve(long cutoff)
    {
        Int128 goal = margins.LeastScaled(cutoff, ascent.Shift + 1);
        double width = ascent.MeanMargin * WidthShare;
        long previous = 0;
        for (int round = 1; ; round++)
        {
            foreach (int step in ascent.Round(width))
            {
                if (step % 64 == 0 && shouldStop())
                {
                    return 0;
                }
            }

            // Branching is cheaper than waiting for a bound that is not about to reach the cutoff.
            double missing = (double)(goal - ascent.Proved);
            if (missing <= 0 || round == MaxRounds || (round > 1 && Math.Abs(ascent.Proved - previous) * Patience < missing))
            {
                return ascent.Loss;
            }

            previous = ascent.Proved;

            // What is missing says how fine the multipliers have to become.
            width = Math.Min(width, Math.Max(missing, width / 2));
        }
    }

    public double Level(int pair) => ascent.Level(pair);

    public void FindImplied(long cutoff, Span<sbyte> directions)
    {
        Int128 missing = margins.LeastScaled(cutoff, ascent.Shift + 1) - ascent.Proved;
        for (int pair = 0; pair < directions.Length; pair++)
        {
            long residual = ascent.Residual(pair);
            directions[pair] = (sbyte)(2 * Math.Abs(residual) >= missing ? Math.Sign(residual) : 0);
        }
    }

    public void Dispose()
    {
    }
}
