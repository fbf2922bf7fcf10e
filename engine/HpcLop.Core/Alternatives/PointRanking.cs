using System.Numerics;

namespace HpcLop.Alternatives;

/// <summary>Offers a shortlist every point of a small QUBO that could enter it, at two additions a point.</summary>
internal static class PointRanking
{
    public const int MostVariables = 24;

    /// <param name="problem">The QUBO.</param>
    /// <param name="list">The list, whose merits are true values.</param>
    /// <param name="first">The value of the first variable, if only half of the points are wanted.</param>
    /// <param name="stop">Ends the walk.</param>
    public static void Run(Qubo problem, Shortlist list, int? first, CancellationToken stop)
    {
        (int count, int low) = (problem.Count, (problem.Count + 1) / 2);
        long[][] pairs = [.. Enumerable.Range(0, count).Select(_ => new long[count])];
        for (int i = 0; i < count; i++)
        {
            problem.ReadUpperRow(i, pairs[i]);
        }

        // A point's score is that of its low half, that of its high half, and what the two share.
        (long[] lows, long[] highs) = (Scores(problem, pairs, 0, low), Scores(problem, pairs, low, count));
        (long[] shared, long[] slopes) = (new long[lows.Length], new long[low]);
        long doubt = problem.IsRounded ? (count * count) + 2 : 0;
        int[] x = new int[count];
        long floor = long.MinValue;
        for (int high = 0; high < highs.Length && !stop.IsCancellationRequested; high++)
        {
            for (int i = 0; i < low; i++)
            {
                slopes[i] = Sum(pairs[i].AsSpan(low), high);
            }

            for (int bits = 0; bits < lows.Length; bits++)
            {
                shared[bits] = bits == 0 ? 0 : shared[bits & (bits - 1)] + slopes[BitOperations.TrailingZeroCount(bits)];
                long score = highs[high] + lows[bits] + shared[bits];
                if (score > floor && (first ?? (bits & 1)) == (bits & 1))
                {
                    for (int i = 0; i < count; i++)
                    {
                        x[i] = (((high << low) | bits) >> i) & 1;
                    }

                    decimal value = problem.IsRounded ? problem.Score(x) : problem.ValueOf(score);
                    decimal merit = problem.Sense == Sense.Maximize ? value : -value;
                    floor = merit <= list.Floor ? Math.Max(floor, score - doubt) : floor;
                    list.Offer(merit, x);
                }
            }
        }
    }

    /// <summary>The score of each setting of the variables from start to end, with the others at 0.</summary>
    private static long[] Scores(Qubo problem, long[][] pairs, int start, int end)
    {
        long[] scores = new long[1 << (end - start)];
        for (int bits = 1; bits < scores.Length; bits++)
        {
            (int lowest, int rest) = (start + BitOperations.TrailingZeroCount(bits), bits & (bits - 1));
            scores[bits] = scores[rest] + problem.Linear[lowest] + Sum(pairs[lowest].AsSpan(start), rest);
        }

        return scores;
    }

    private static long Sum(ReadOnlySpan<long> values, int bits)
    {
        long sum = 0;
        for (; bits != 0; bits &= bits - 1)
        {
            sum += values[BitOperations.TrailingZeroCount(bits)];
        }

        return sum;
    }
}
