using HpcLop.Driver;
using HpcLop.Flips;
using HpcLop.Kernels;

namespace HpcLop.Quadratic;

/// <summary>The temperatures at which one QUBO is annealed, as measured on it.</summary>
/// <param name="Hot">A few sweeps here forget most of where they began.</param>
/// <param name="Warm">A few sweeps here change a solution's details and keep its outline.</param>
/// <param name="Cold">Hardly any variable leaves a local optimum here.</param>
internal sealed record Temperatures(double Hot, double Warm, double Cold)
{
    private const int MaxSamples = 2048;
    private const int Rungs = 16;
    private const int SweepsOnRung = 3;
    private const double RungStep = 0.8;
    private const double GuessedShare = 0.04;
    private const double HotRatio = 0.75;
    private const double WarmRatio = 0.42;

    /// <summary>A first guess that takes no flips, from what they would lose at a state that is at a local optimum.</summary>
    public static Temperatures Guess(FlipState optimum)
    {
        double[] losses = SampleLosses(optimum);
        double hot = WhereFlipping(GuessedShare, losses);
        return new(hot, 0.7 * hot, Math.Min(hot / 2, WhereFlipping(0.5 / Math.Max(500, optimum.Count), losses)));
    }

    /// <summary>
    /// Cools two random points down one ladder of temperatures. On each rung it sets how far a point moves against how far
    /// apart the two are: a ratio that falls from 1, in a melt, to 0 when frozen. The state must be at a local optimum.
    /// </summary>
    public static Temperatures Measure(QuboEncoding encoding, FlipAnnealer annealer, Worker worker)
    {
        FlipState state = encoding.State;
        Temperatures guess = Guess(state);
        double top = Math.Max(2 * guess.Hot, 0.4 * Mean(SampleLosses(state)));
        double At(double rung) => top * Math.Pow(RungStep, rung);
        int words = state.Bits.Length;
        (int[] before, int[] earlier, int[] faced) = (new int[words], new int[Rungs * words], new int[words]);
        (double[] moved, double[] apart) = (new double[Rungs], new double[Rungs]);

        // A small problem cools more points, since it has few variables to count.
        int passes = 2 + Math.Min(6, MaxSamples / state.Count);
        for (int pass = 0; pass < passes && !worker.IsDone; pass++)
        {
            encoding.Scatter(before, worker);
            annealer.Hold(top, SweepsOnRung);
            for (int rung = 0; rung < Rungs && !worker.IsDone; rung++)
            {
                state.Bits.CopyTo(before);
                annealer.Hold(At(rung), SweepsOnRung);
                Span<int> other = earlier.AsSpan(rung * words, words);
                if (pass > 0)
                {
                    encoding.Encode(other, faced);
                    moved[rung] += CountDiffering(state, before);
                    apart[rung] += CountDiffering(state, faced);
                }

                state.Bits.CopyTo(other);
            }
        }

        double hot = At(Crossing(HotRatio, moved, apart));
        double warm = Math.Min(hot, At(Crossing(WarmRatio, moved, apart)));
        return new(hot, warm, Math.Min(guess.Cold, 0.7 * warm));
    }

    /// <summary>The rung, with a fraction, at which the ratio first falls below a level.</summary>
    private static double Crossing(double level, double[] moved, double[] apart)
    {
        double last = 0;
        for (int rung = 0; rung < moved.Length; rung++)
        {
            double ratio = moved[rung] / (apart[rung] + 1);
            if (ratio < level)
            {
                return rung == 0 ? 0 : rung - ((level - ratio) / (last - ratio));
            }

            last = ratio;
        }

        return moved.Length / 2.0;
    }

    /// <summary>Variables that flip for nothing do so at any temperature, so they are not counted.</summary>
    private static int CountDiffering(FlipState state, ReadOnlySpan<int> other)
    {
        int count = 0;
        for (int word = 0; word < other.Length; word++)
        {
            for (int rest = other[word] ^ state.Bits[word]; rest != 0; rest &= rest - 1)
            {
                count += state.Gain((32 * word) + int.TrailingZeroCount(rest)) == 0 ? 0 : 1;
            }
        }

        return count;
    }

    private static double[] SampleLosses(FlipState state)
    {
        double[] losses = new double[Math.Min(MaxSamples, state.Count)];
        int found = 0;
        for (int sample = 0; sample < losses.Length; sample++)
        {
            // Steps of a prime that no count reaches visit distinct variables, and follow no period of their numbering.
            long gain = state.Gain((int)(sample * 1_000_000_007L % state.Count));
            losses[found] = Math.Abs(gain);
            found += gain == 0 ? 0 : 1;
        }

        return found == 0 ? [1] : losses[..found];
    }

    private static double Mean(double[] losses)
    {
        double sum = 0;
        foreach (double loss in losses)
        {
            sum += loss;
        }

        return sum / losses.Length;
    }

    /// <summary>The temperature at which a sweep would accept this share of the losses.</summary>
    private static double WhereFlipping(double share, double[] losses)
    {
        (double low, double high) = (0.01, Mean(losses));
        for (int step = 0; step < 10; step++)
        {
            (double middle, double accepted) = (Math.Sqrt(low * high), 0);
            foreach (double loss in losses)
            {
                accepted += Math.Exp(-loss / middle);
            }

            (low, high) = accepted < share * losses.Length ? (middle, high) : (low, middle);
        }

        return high;
    }
}
