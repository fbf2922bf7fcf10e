using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using HpcLop.Driver;

namespace HpcLop.Graphs;

/// <summary>
/// One thread's moves of single nodes, each at the cost of the node's degree. The nodes' keys are the order. A node's
/// neighbours cut the keys' range into gaps; it draws one by its gain, and a key within it. That writes one number, and any keys
/// are an order, so threads need no lock.
/// </summary>
/// <remarks>
/// A gap's width does not count in the draw: that would favour orders with many linear extensions, and so cut long paths.
/// The vectors have eight lanes on every CPU, so all make the same moves.
/// </remarks>
/// <param name="graph">The graph.</param>
/// <param name="pulls">For each entry, what the node gains by standing after the neighbour.</param>
/// <param name="keys">Positive, and less than <see cref="int.MaxValue"/>.</param>
internal sealed class NodeMover(MarginGraph graph, float[] pulls, int[] keys)
{
    private const int Lanes = 8;
    private const int MostGaps = 4 * Lanes;
    private const int NoiseLength = 4096;
    private const int Padding = int.MaxValue;

    private static readonly float[] Noise = CreateNoise();

    private readonly int[] sample = new int[MostGaps];

    // The lower ends of the gaps: 0 for the front, then the neighbours' keys, then padding.
    private int[] gaps = new int[2 * MostGaps];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep(int first, int end, float temperature, Rng rng)
    {
        (int[] starts, int[] neighbours, int[] known) = (graph.Starts, graph.Neighbours, keys);
        for (int node = first; node < end; node++)
        {
            (int start, int degree) = (starts[node], starts[node + 1] - starts[node]);
            if (gaps.Length < degree + MostGaps)
            {
                gaps = new int[2 * (degree + MostGaps)];
            }

            ReadOnlySpan<int> adjacent = neighbours.AsSpan(start, degree);
            Span<int> near = gaps.AsSpan(1, degree);
            for (int index = 0; index < adjacent.Length; index++)
            {
                near[index] = known[adjacent[index]];
            }

            Vector256.Create(Padding).CopyTo(gaps, 1 + degree);
            Vector256.Create(Padding).CopyTo(gaps, 1 + degree + Lanes);
            ulong bits = rng.NextBits();
            ReadOnlySpan<float> noise = Noise.AsSpan((int)(bits % NoiseLength), MostGaps);
            ReadOnlySpan<float> own = pulls.AsSpan(start, degree);
            int[] lows = degree < MostGaps ? gaps : Sample(near, known[node], (uint)bits);
            int gap =
                degree < Lanes ? DrawOfEight(lows, near, own, noise, temperature) : Draw(lows, near, own, noise, temperature);
            if (degree < MostGaps || gap != 1)
            {
                known[node] = lows[gap] + 1 + (int)(((bits >> 32) * RoomAbove(lows[gap], degree)) >> 32);
                known[node] -= known[node] == Padding ? 1 : 0;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int DrawOfEight(
        int[] lows, ReadOnlySpan<int> near, ReadOnlySpan<float> pulls, ReadOnlySpan<float> noise, float heat)
    {
        Vector256<int> low = Vector256.Create(lows);
        Vector256<float> score = Begin(low, noise, heat);
        for (int index = 0; index < near.Length; index++)
        {
            score += Pull(low, Vector256.Create(near[index]), Vector256.Create(pulls[index]));
        }

        return BitOperations.TrailingZeroCount(Vector256.Equals(score, Greatest(score)).ExtractMostSignificantBits());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Draw(int[] lows, ReadOnlySpan<int> near, ReadOnlySpan<float> pulls, ReadOnlySpan<float> noise, float heat)
    {
        (Vector256<int> low0, Vector256<int> low1) = (Vector256.Create(lows), Vector256.Create(lows, Lanes));
        Vector256<int> low2 = Vector256.Create(lows, 2 * Lanes);
        Vector256<int> low3 = near.Length < 2 * Lanes ? Vector256.Create(Padding) : Vector256.Create(lows, 3 * Lanes);
        (Vector256<float> score0, Vector256<float> score1) = (Begin(low0, noise, heat), Begin(low1, noise[Lanes..], heat));
        Vector256<float> score2 = Begin(low2, noise[(2 * Lanes)..], heat);
        Vector256<float> score3 = Begin(low3, noise[(3 * Lanes)..], heat);
        for (int index = 0; index < near.Length; index++)
        {
            (Vector256<int> key, Vector256<float> pull) = (Vector256.Create(near[index]), Vector256.Create(pulls[index]));
            score0 += Pull(low0, key, pull);
            score1 += Pull(low1, key, pull);
            score2 += Pull(low2, key, pull);
            score3 += Pull(low3, key, pull);
        }

        Vector256<float> best =
            Greatest(Vector256.MaxNative(Vector256.MaxNative(score0, score1), Vector256.MaxNative(score2, score3)));
        return BitOperations.TrailingZeroCount(
            Vector256.Equals(score0, best).ExtractMostSignificantBits()
            | (Vector256.Equals(score1, best).ExtractMostSignificantBits() << Lanes)
            | (Vector256.Equals(score2, best).ExtractMostSignificantBits() << (2 * Lanes))
            | (Vector256.Equals(score3, best).ExtractMostSignificantBits() << (3 * Lanes)));
    }

    /// <summary>The best of gains plus Gumbel noise is a draw from their Boltzmann distribution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Begin(Vector256<int> low, ReadOnlySpan<float> noise, float heat) =>
        Vector256.ConditionalSelect(
        Vector256.Equals(low, Vector256.Create(Padding)).AsSingle(),
        Vector256.Create(float.NegativeInfinity),
        Vector256.Create(noise) * heat);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Pull(Vector256<int> low, Vector256<int> key, Vector256<float> pull) =>
        Vector256.AndNot(pull, Vector256.GreaterThan(key, low).AsSingle());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Greatest(Vector256<float> scores)
    {
        Vector128<float> best = Vector128.MaxNative(scores.GetLower(), scores.GetUpper());
        best = Vector128.MaxNative(best, Vector128.Shuffle(best, Vector128.Create(2, 3, 0, 1)));
        best = Vector128.MaxNative(best, Vector128.Shuffle(best, Vector128.Create(1, 0, 3, 2)));
        return Vector256.Create(best);
    }

    private static float[] CreateNoise()
    {
        float[] noise = new float[NoiseLength + MostGaps];
        for (int index = 0; index < noise.Length; index++)
        {
            noise[index] = (float)-Math.Log(-Math.Log((index + 0.5) / noise.Length));
        }

        new Rng(0).Shuffle(noise.AsSpan());
        return noise;
    }

    /// <summary>A node of high degree chooses among the front, the place where it is, and a sample of its other gaps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Sample(ReadOnlySpan<int> near, int own, uint draw)
    {
        long step = ((long)near.Length << 32) / (MostGaps - 2);
        long position = (step >> 16) * (draw >> 16);
        sample[1] = own;
        for (int index = 2; index < MostGaps; index++, position += step)
        {
            sample[index] = near[(int)(position >> 32)];
        }

        return sample;
    }

    /// <summary>How many keys lie between this one and the next neighbour's. Those at or below it wrap round.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint RoomAbove(int low, int degree)
    {
        Vector256<uint> room = Vector256.Create((uint)(Padding - low - 1));
        for (int index = 0; index <= degree; index += Lanes)
        {
            room = Vector256.Min(room, (Vector256.Create(gaps, index) - Vector256.Create(low + 1)).AsUInt32());
        }

        Vector128<uint> least = Vector128.Min(room.GetLower(), room.GetUpper());
        least = Vector128.Min(least, Vector128.Shuffle(least, Vector128.Create(2u, 3, 0, 1)));
        return Vector128.Min(least, Vector128.Shuffle(least, Vector128.Create(1u, 0, 3, 2))).ToScalar();
    }
}
