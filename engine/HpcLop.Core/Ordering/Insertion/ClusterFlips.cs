using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace HpcLop.Ordering;

/// <summary>
/// Finds sets of variables that gain only together, in a small QUBO whose variables all start at zero. The two clusters with the
/// strongest positive coupling are merged again and again, and a cluster is flipped as soon as it gains.
/// </summary>
internal sealed class ClusterFlips(int capacity)
{
    private const int Lanes = 8;
    private const float Never = float.NegativeInfinity;

    private readonly float[] couplings = new float[capacity * Padded(capacity)];
    private readonly float[] gains = new float[Padded(capacity)];

    // Every coupling is at most the bound of one of its ends, so a row is searched only when its bound leads.
    private readonly float[] bounds = new float[Padded(capacity)];
    private readonly int[] sizes = new int[capacity];
    private readonly int[] nextInRing = new int[capacity];
    private readonly bool[] flipped = new bool[capacity];
    private int count;
    private int stride;

    /// <summary>What each variable gains alone.</summary>
    public Span<float> Gains => gains.AsSpan(0, stride);

    public ReadOnlySpan<bool> Flipped => flipped.AsSpan(0, count);

    /// <summary>What each other variable gains more, together with this one. The entry after the last is spare.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<float> Couplings(int variable) => couplings.AsSpan(variable * stride, stride);

    /// <summary>Starts a problem with no gains or couplings.</summary>
    public void Reset(int variables)
    {
        (count, stride) = (variables, Padded(variables));
        Array.Clear(couplings, 0, count * stride);
        Array.Clear(gains, 0, stride);
    }

    /// <summary>Flips at most this many variables, and says whether it flipped any. It uses the problem up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Solve(int most)
    {
        Span<float> open = bounds.AsSpan(0, stride);
        open.Clear();
        for (int variable = 0; variable < count; variable++)
        {
            (sizes[variable], nextInRing[variable], flipped[variable]) = (1, variable, false);
            open[variable] = Largest(Couplings(variable));
        }

        int left = most - FlipGaining(most);
        for (float bound; (bound = Largest(open)) > 0;)
        {
            int cluster = IndexOf(open, bound);
            Span<float> row = Couplings(cluster);
            if ((open[cluster] = Largest(row)) >= bound)
            {
                Merge(cluster, IndexOf(row, open[cluster]));
                open[cluster] = Largest(row);
                left -= gains[cluster] > 0 ? FlipGaining(left) : 0;
            }
        }

        return left < most;
    }

    private static int Padded(int variables) => (variables + Lanes) & -Lanes;

    /// <summary>The largest entry, or zero if that is larger.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Largest(ReadOnlySpan<float> values)
    {
        // Positive floats compare as their bits do, and the others' bits are not positive.
        Vector256<int> largest = Vector256<int>.Zero;
        foreach (Vector256<int> lanes in MemoryMarshal.Cast<float, Vector256<int>>(values))
        {
            largest = Vector256.Max(largest, lanes);
        }

        Vector128<int> half = Vector128.Max(largest.GetLower(), largest.GetUpper());
        half = Vector128.Max(half, Vector128.Shuffle(half, Vector128.Create(2, 3, 0, 1)));
        return BitConverter.Int32BitsToSingle(Math.Max(half[0], half[1]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int IndexOf(ReadOnlySpan<float> values, float value) =>
        MemoryMarshal.Cast<float, int>(values).IndexOf(BitConverter.SingleToInt32Bits(value));

    /// <summary>Returns how many variables it flipped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FlipGaining(int most)
    {
        int left = most;
        for (float gain; (gain = Largest(Gains)) > 0;)
        {
            int cluster = IndexOf(Gains, gain);
            gains[cluster] = Never;
            if (sizes[cluster] <= left)
            {
                left -= sizes[cluster];
                for (int variable = cluster; !flipped[variable]; variable = nextInRing[variable])
                {
                    flipped[variable] = true;
                }

                Dissolve(cluster, Gains, cluster);
            }
        }

        return most - left;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Merge(int kept, int gone)
    {
        Span<float> row = Couplings(kept);
        gains[kept] += gains[gone] + row[gone];
        (gains[gone], row[gone], Couplings(gone)[kept]) = (Never, 0, 0);
        sizes[kept] += sizes[gone];
        (nextInRing[kept], nextInRing[gone]) = (nextInRing[gone], nextInRing[kept]);
        Dissolve(gone, row, kept);
    }

    /// <summary>Adds a cluster's row to the target, and moves its column to the heir's, if that is another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Dissolve(int cluster, Span<float> target, int heir)
    {
        bounds[cluster] = 0;
        ReadOnlySpan<Vector256<float>> row = MemoryMarshal.Cast<float, Vector256<float>>(Couplings(cluster));
        Span<Vector256<float>> sums = MemoryMarshal.Cast<float, Vector256<float>>(target);
        (float[] all, int step) = (couplings, stride);
        for (int first = 0; first < row.Length; first += 64 / Lanes)
        {
            ulong coupled = 0;
            for (int index = first, end = Math.Min(row.Length, first + (64 / Lanes)); index < end; index++)
            {
                sums[index] += row[index];
                ulong lanes = (~Vector256.Equals(row[index], Vector256<float>.Zero)).ExtractMostSignificantBits();
                coupled |= lanes << ((index - first) * Lanes);
            }

            for (; coupled != 0; coupled &= coupled - 1)
            {
                int other = (first * Lanes) + BitOperations.TrailingZeroCount(coupled);
                all[(other * step) + heir] = target[other];
                all[(other * step) + cluster] = 0;
            }
        }
    }
}
