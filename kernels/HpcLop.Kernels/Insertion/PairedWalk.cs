using System.Numerics;
using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>
/// The walk of <see cref="InsertionKernel{TSimd, TVector, T}"/> for up to 256 bits. Two vectors at a time fill the pipes and
/// still fit in sixteen registers. It keeps only each lane's best group and the sum at each group's start, and the rest is
/// worked out for the lanes that need it.
/// </summary>
internal static unsafe class PairedWalk<TSimd, TVector, T>
    where TSimd : struct, ISimd<TVector, T>
    where TVector : unmanaged
    where T : unmanaged, IBinaryInteger<T>
{
    private const int Lanes = InsertionMatrix.BlockLanes;

    /// <summary>Leaves in gains each lane's best f, and in slots the number of the group that ends at or just after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Run<TNoisy, TPrefetch>(in WalkRange<T> walk, LaneTable<T> table, T* groupSums, nint lane)
        where TNoisy : struct, ISwitch
        where TPrefetch : struct, ISwitch
    {
        T* columns = walk.Block + lane, noise = walk.Noise + lane, sums = groupSums + lane;
        byte* ahead = walk.NextBlock;
        nint noiseAt = walk.NoiseStart;
        TVector one = TSimd.Create(T.One);
        TVector group = default, sumA = default, sumB = default, bestGroupA = default, bestGroupB = default;
        TVector bestA = TNoisy.IsOn ? TSimd.Load(noise + noiseAt) : default;
        TVector bestB = TNoisy.IsOn ? TSimd.Load(noise + noiseAt + TSimd.Count) : default;
        for (ushort* order = walk.Order, last = order + walk.Rows; order < last; order += 4)
        {
            if (TPrefetch.IsOn)
            {
                ahead = WalkRange<T>.PrefetchGroup(ahead);
            }

            ulong items = *(ulong*)order;
            T* row = columns + ((nuint)(ushort)items * Lanes);
            TVector topA = sumA = TSimd.Add(sumA, TSimd.Load(row));
            TVector topB = sumB = TSimd.Add(sumB, TSimd.Load(row + TSimd.Count));
            AddRow(columns + ((nuint)((uint)items >> 16) * Lanes), ref sumA, ref sumB, ref topA, ref topB);
            AddRow(columns + ((nuint)(ushort)(items >> 32) * Lanes), ref sumA, ref sumB, ref topA, ref topB);
            AddRow(columns + ((nuint)(items >> 48) * Lanes), ref sumA, ref sumB, ref topA, ref topB);
            sums += Lanes;
            group = TSimd.Add(group, one);
            noiseAt = TNoisy.IsOn ? WalkRange<T>.NextNoise(noiseAt) : 0;
            TSimd.Store(sumA, sums);
            topA = TNoisy.IsOn ? TSimd.Add(topA, TSimd.Load(noise + noiseAt)) : topA;
            bestGroupA = TSimd.SelectIfGreater(topA, bestA, group, bestGroupA);
            bestA = TSimd.Max(bestA, topA);
            TSimd.Store(sumB, sums + TSimd.Count);
            topB = TNoisy.IsOn ? TSimd.Add(topB, TSimd.Load(noise + noiseAt + TSimd.Count)) : topB;
            bestGroupB = TSimd.SelectIfGreater(topB, bestB, group, bestGroupB);
            bestB = TSimd.Max(bestB, topB);
        }

        TSimd.Store(bestA, table.Gains + lane);
        TSimd.Store(bestGroupA, table.Slots + lane);
        TSimd.Store(bestB, table.Gains + lane + TSimd.Count);
        TSimd.Store(bestGroupB, table.Slots + lane + TSimd.Count);
    }

    /// <summary>Fills in each lane's place, and f there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void FindOwnSums(in WalkRange<T> walk, LaneTable<T> table, T* groupSums, nint lanes)
    {
        T* block = walk.Block;
        ushort* order = walk.Order;
        for (nint lane = 0, lead = walk.Lead; lane < lanes; lane++)
        {
            // The item's own row is zero, so f at its place is f at the nearer end of its group, give or take one row.
            nint place = table.FoundPlaces[lane] + lead;
            long between = Lane.ToLong(block[((nint)order[place ^ 1] * Lanes) + lane]) * (sbyte)(0x00FF0100 >> (8 * (int)place));
            table.AtPlaces[lane] = Lane.From<T>(Lane.ToLong(groupSums[(((place + 2) >> 2) * Lanes) + lane]) + between);
            table.Places[lane] = Lane.From<T>(place - lead);
        }
    }

    /// <summary>Turns the movers' best groups into slots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void FindSlots(in WalkRange<T> walk, LaneTable<T> table, uint movers)
    {
        T* block = walk.Block;
        ushort* order = walk.Order;
        for (long lead = walk.Lead, count = walk.Rows - lead; movers != 0; movers &= movers - 1)
        {
            nint lane = BitOperations.TrailingZeroCount(movers);
            long slot = BestSlotOfGroup(block + lane, order, (nint)Lane.ToLong(table.Slots[lane]) * 4) - lead;
            slot &= ~(slot >> 63);
            table.Slots[lane] = Lane.From<T>(slot - ((slot - count) & ((count - slot) >> 63)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddRow(T* row, ref TVector sumA, ref TVector sumB, ref TVector topA, ref TVector topB)
    {
        sumA = TSimd.Add(sumA, TSimd.Load(row));
        topA = TSimd.Max(topA, sumA);
        sumB = TSimd.Add(sumB, TSimd.Load(row + TSimd.Count));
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
