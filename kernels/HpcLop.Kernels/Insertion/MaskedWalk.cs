using System.Numerics;
using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>
/// The walk of <see cref="InsertionKernel{TSimd, TVector, T}"/> for 512-bit vectors, with the same results. Masks and 32
/// registers make it cheap to keep the rows of each lane's best group, so no lane needs scalar work afterward.
/// </summary>
internal static unsafe class MaskedWalk<TSimd, TVector, T>
    where TSimd : struct, ISimd<TVector, T>
    where TVector : unmanaged
    where T : unmanaged, IBinaryInteger<T>
{
    private const int Lanes = InsertionMatrix.BlockLanes;

    /// <summary>For one vector of lanes, leaves the best f in gains, its slot in slots, and f at its place in atPlaces.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Run<TNoisy, TBlockAhead, TRowsAhead>(in WalkRange<T> walk, LaneTable<T> table, nint lane)
        where TNoisy : struct, ISwitch
        where TBlockAhead : struct, ISwitch
        where TRowsAhead : struct, ISwitch
    {
        T* columns = walk.Block + lane, noise = walk.Noise + lane;
        byte* ahead = walk.NextBlock;
        nint noiseAt = walk.NoiseStart;
        TVector four = Constant(4), lead = Constant(walk.Lead), count = Constant(walk.Rows - walk.Lead);
        TVector ownPlace = TSimd.Widen((short*)table.FoundPlaces + lane);
        TVector place = TSimd.Add(ownPlace, lead);
        TVector end = default, sum = default, atMiddle = default, atEnd = default;
        TVector best = TNoisy.IsOn ? TSimd.Load(noise + noiseAt) : default;
        TVector bestEnd = default, bestSecond = default, bestThird = default, bestFourth = default;
        for (ushort* order = walk.Order, last = order + walk.Rows; order < last; order += 4)
        {
            if (TBlockAhead.IsOn)
            {
                ahead = WalkRange<T>.PrefetchGroup(ahead);
            }

            if (TRowsAhead.IsOn)
            {
                WalkRange<T>.PrefetchRows(columns, order);
            }

            // One load for the four items leaves more of the load units to their rows.
            ulong items = *(ulong*)order;
            TVector first = TSimd.Load(columns + ((nuint)(ushort)items * Lanes));
            TVector second = TSimd.Load(columns + ((nuint)((uint)items >> 16) * Lanes));
            TVector third = TSimd.Load(columns + ((nuint)(ushort)(items >> 32) * Lanes));
            TVector fourth = TSimd.Load(columns + ((nuint)(items >> 48) * Lanes));

            // Sums within the group come first, so that only one addition a group waits for the group before.
            TVector two = TSimd.Add(first, second), three = TSimd.Add(two, third), all = TSimd.Add(three, fourth);
            TVector top = TSimd.Add(sum, TSimd.Max(TSimd.Max(first, two), TSimd.Max(three, all)));
            atMiddle = TSimd.SelectIfGreater(place, end, TSimd.Add(sum, two), atMiddle);
            sum = TSimd.Add(sum, all);
            atEnd = TSimd.SelectIfGreater(place, end, sum, atEnd);
            end = TSimd.Add(end, four);
            noiseAt = TNoisy.IsOn ? WalkRange<T>.NextNoise(noiseAt) : 0;
            top = TNoisy.IsOn ? TSimd.Add(top, TSimd.Load(noise + noiseAt)) : top;
            bestEnd = TSimd.SelectIfGreater(top, best, end, bestEnd);
            bestSecond = TSimd.SelectIfGreater(top, best, second, bestSecond);
            bestThird = TSimd.SelectIfGreater(top, best, third, bestThird);
            bestFourth = TSimd.SelectIfGreater(top, best, fourth, bestFourth);
            best = TSimd.Max(best, top);
        }

        // The item's own row is zero, so f at its place is also f at the next slot, and one of the two is even.
        TVector pastMiddle = TSimd.And(TSimd.Subtract(place, Constant(1)), Constant(2));
        TSimd.Store(TSimd.SelectIfGreater(pastMiddle, default, atEnd, atMiddle), table.AtPlaces + lane);

        // The group's first best slot: backward from its end, each row is taken if it and the best run after it gain.
        TVector afterThird = TSimd.Max(bestFourth, default);
        TVector fromThird = TSimd.Add(bestThird, afterThird);
        TVector fromSecond = TSimd.Add(bestSecond, TSimd.Max(fromThird, default));
        TVector back = TSimd.SelectIfGreater(bestFourth, default, default, Constant(1));
        back = TSimd.SelectIfGreater(fromThird, default, back, Constant(2));
        back = TSimd.SelectIfGreater(fromSecond, default, back, Constant(3));
        TVector slot = TSimd.Max(TSimd.Subtract(TSimd.Subtract(bestEnd, back), lead), default);
        TSimd.Store(TSimd.SelectIfGreater(slot, count, count, slot), table.Slots + lane);
        TSimd.Store(ownPlace, table.Places + lane);
        TSimd.Store(best, table.Gains + lane);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Constant(long value) => TSimd.Create(Lane.From<T>(value));
}
