using System.Numerics;
using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>
/// The walk of <see cref="InsertionKernel{TSimd, TVector, T}"/> for up to 256 bits. Two vectors at a time fill the pipes and
/// still fit in sixteen registers. That leaves room only for each lane's best group, so the slot within it is worked out
/// afterward for the lanes that move.
/// </summary>
internal static unsafe class PairedWalk<TSimd, TVector, T>
    where TSimd : struct, ISimd<TVector, T>
    where TVector : unmanaged
    where T : unmanaged, IBinaryInteger<T>
{
    private const int Lanes = InsertionMatrix.BlockLanes;

    /// <summary>Leaves each lane's best f in gains, the end of its group in slots, and f at its place in atPlaces.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Run<TNoisy, TBlockAhead, TRowsAhead>(in WalkRange<T> walk, LaneTable<T> table, nint lane)
        where TNoisy : struct, ISwitch
        where TBlockAhead : struct, ISwitch
        where TRowsAhead : struct, ISwitch
    {
        T* noise = walk.Noise + lane;
        byte* columnsA = (byte*)(walk.Block + lane), columnsB = (byte*)(walk.Block + lane + TSimd.Count), ahead = walk.NextBlock;
        nint noiseAt = walk.NoiseStart;
        TVector placeA = TSimd.Widen((short*)table.FoundPlaces + lane);
        TVector placeB = TSimd.Widen((short*)table.FoundPlaces + lane + TSimd.Count);
        TSimd.Store(placeA, table.Places + lane);
        TSimd.Store(placeB, table.Places + lane + TSimd.Count);
        TVector end = Constant(-walk.Lead), sumA = default, sumB = default, bestEndA = end, bestEndB = end;
        TVector two = Constant(2), ownA = default, ownB = default;
        TVector bestA = TNoisy.IsOn ? TSimd.Load(noise + noiseAt) : default;
        TVector bestB = TNoisy.IsOn ? TSimd.Load(noise + noiseAt + TSimd.Count) : default;
        for (ushort* order = walk.Order, last = order + walk.Rows; order < last; order += 4)
        {
            if (TBlockAhead.IsOn)
            {
                ahead = WalkRange<T>.PrefetchGroup(ahead);
            }

            if (TRowsAhead.IsOn)
            {
                WalkRange<T>.PrefetchRows((T*)columnsA, order);
            }

            // The item's own row is zero, so f at its place is also f at the next slot, and one of the two is even.
            nuint row = Offset(order[0]);
            TVector topA = sumA = TSimd.Add(sumA, TSimd.Load((T*)(columnsA + row)));
            TVector topB = sumB = TSimd.Add(sumB, TSimd.Load((T*)(columnsB + row)));
            AddRow(columnsA, columnsB, Offset(order[1]), ref sumA, ref sumB, ref topA, ref topB);
            ownA = TSimd.SelectIfGreater(placeA, end, sumA, ownA);
            ownB = TSimd.SelectIfGreater(placeB, end, sumB, ownB);
            end = TSimd.Add(end, two);
            AddRow(columnsA, columnsB, Offset(order[2]), ref sumA, ref sumB, ref topA, ref topB);
            AddRow(columnsA, columnsB, Offset(order[3]), ref sumA, ref sumB, ref topA, ref topB);
            ownA = TSimd.SelectIfGreater(placeA, end, sumA, ownA);
            ownB = TSimd.SelectIfGreater(placeB, end, sumB, ownB);
            end = TSimd.Add(end, two);
            noiseAt = TNoisy.IsOn ? WalkRange<T>.NextNoise(noiseAt) : 0;
            topA = TNoisy.IsOn ? TSimd.Add(topA, TSimd.Load(noise + noiseAt)) : topA;
            bestEndA = TSimd.SelectIfGreater(topA, bestA, end, bestEndA);
            bestA = TSimd.Max(bestA, topA);
            topB = TNoisy.IsOn ? TSimd.Add(topB, TSimd.Load(noise + noiseAt + TSimd.Count)) : topB;
            bestEndB = TSimd.SelectIfGreater(topB, bestB, end, bestEndB);
            bestB = TSimd.Max(bestB, topB);
        }

        TSimd.Store(bestA, table.Gains + lane);
        TSimd.Store(bestEndA, table.Slots + lane);
        TSimd.Store(ownA, table.AtPlaces + lane);
        TSimd.Store(bestB, table.Gains + lane + TSimd.Count);
        TSimd.Store(bestEndB, table.Slots + lane + TSimd.Count);
        TSimd.Store(ownB, table.AtPlaces + lane + TSimd.Count);
    }

    /// <summary>Turns the movers' best groups into slots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void FindSlots(in WalkRange<T> walk, LaneTable<T> table, uint movers)
    {
        T* block = walk.Block;
        ushort* order = walk.Order + walk.Lead;
        for (long count = walk.Rows - walk.Lead; movers != 0; movers &= movers - 1)
        {
            nint lane = BitOperations.TrailingZeroCount(movers);
            long slot = BestSlotOfGroup(block + lane, order, (nint)Lane.ToLong(table.Slots[lane]));
            slot &= ~(slot >> 63);
            table.Slots[lane] = Lane.From<T>(slot - ((slot - count) & ((count - slot) >> 63)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Constant(long value) => TSimd.Create(Lane.From<T>(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nuint Offset(nuint item) => item * (nuint)(Lanes * sizeof(T));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddRow(
        byte* columnsA, byte* columnsB, nuint row, ref TVector sumA, ref TVector sumB, ref TVector topA, ref TVector topB)
    {
        sumA = TSimd.Add(sumA, TSimd.Load((T*)(columnsA + row)));
        topA = TSimd.Max(topA, sumA);
        sumB = TSimd.Add(sumB, TSimd.Load((T*)(columnsB + row)));
        topB = TSimd.Max(topB, sumB);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long BestSlotOfGroup(T* column, ushort* order, nint end)
    {
        // Backward from the end and without branches, which would be mispredicted.
        long behind = -Lane.ToLong(column[(nint)order[end - 1] * Lanes]);
        long slot = end - 1 - (behind >> 63);
        behind = (behind & (behind >> 63)) - Lane.ToLong(column[(nint)order[end - 2] * Lanes]);
        slot += (end - 2 - slot) & ~(behind >> 63);
        behind = (behind & (behind >> 63)) - Lane.ToLong(column[(nint)order[end - 3] * Lanes]);
        return slot + ((end - 3 - slot) & ~(behind >> 63));
    }
}
