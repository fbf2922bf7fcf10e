using System.Numerics;
using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>What a storage gives <see cref="Metropolis{TSimd, TVector, T}.Scan"/>.</summary>
internal interface ISweepLanes<TVector>
    where TVector : unmanaged
{
    /// <summary>The gains of a vector of variables from this one on. Those past the end of the scan may be anything.</summary>
    TVector Gains(nint variable);

    void Flip(nint variable);
}

/// <summary>The parts of <see cref="FlipState.Sweep"/> that all storages share.</summary>
internal static unsafe class Metropolis<TSimd, TVector, T>
    where TSimd : struct, ISimd<TVector, T>
    where TVector : unmanaged
    where T : unmanaged, IBinaryInteger<T>
{
    /// <summary>Cut-off at the lane's limit changes nothing, since no gain is lower.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SetThresholds(T* thresholds, ReadOnlySpan<float> unitLosses, double scale, long bias)
    {
        for (int index = 0; index < FlipState.ThresholdCount; index++)
        {
            long loss = double.ConvertToIntegerNative<long>(double.MinNative(unitLosses[index] * scale, 1L << 62));
            thresholds[index] = Lane.From<T>(bias - 1 - Math.Min(loss, FlipState.GainLimit(8 * sizeof(T))));
        }
    }

    /// <summary>Flips each variable of a range whose gain is above its threshold, and returns the flips left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Scan<TLanes>(TLanes lanes, nint next, nint end, T* thresholds, int flipsLeft)
        where TLanes : struct, ISweepLanes<TVector>
    {
        while (next < end)
        {
            ulong above = TSimd.GreaterBits(lanes.Gains(next), TSimd.Load(thresholds + next));
            if (above == 0)
            {
                next += TSimd.Count;
                continue;
            }

            next += BitOperations.TrailingZeroCount(above);
            if (next >= end || flipsLeft == 0)
            {
                break;
            }

            lanes.Flip(next++);
            flipsLeft--;
        }

        return flipsLeft;
    }
}
