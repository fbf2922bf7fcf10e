using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace HpcLop.Kernels;

/// <summary>
/// Makes a block's moves when its 32 lanes are one 512-bit vector. The lanes stay in registers, and the order is rewritten in
/// aligned vectors, so that no load waits for a store that it only partly overlaps.
/// </summary>
internal static unsafe class MaskedMoves
{
    private const int Lanes = InsertionMatrix.BlockLanes;

    /// <summary>Returns the total gain. It also follows the next block's places, and leaves them as the found ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static long Apply(short* block, LaneTable<short> table, ushort* order, nint firstItem, uint movers)
    {
        Vector512<short> gains = Vector512.Load(table.Gains);
        Vector512<short> slots = Vector512.Load(table.Slots);
        Vector512<short> places = Vector512.Load(table.Places);
        Vector512<short> next = Vector512.Load((short*)table.NextPlaces);
        long gained = 0;
        for (; movers != 0; movers &= movers - 1)
        {
            nint lane = BitOperations.TrailingZeroCount(movers);
            Vector512<short> pick = Vector512.Create((short)lane);
            int gain = Vector512.ShuffleNative(gains, pick).ToScalar();
            if (gain <= 0)
            {
                continue;
            }

            gained += gain;
            Vector512<short> from = Vector512.ShuffleNative(places, pick), to = Vector512.ShuffleNative(slots, pick);
            Vector512<short> slotShift = Vector512.GreaterThan(slots, from) - Vector512.GreaterThanOrEqual(slots, to);
            Vector512<short> placeShift = Vector512.GreaterThan(places, from) - Vector512.GreaterThanOrEqual(places, to);
            gains += Vector512.Load(block + ((firstItem + lane) * Lanes)) * (slotShift - placeShift);
            slots += slotShift;
            places += placeShift;
            next += Vector512.GreaterThan(next, from) - Vector512.GreaterThanOrEqual(next, to);
            Move((short*)order, from.ToScalar(), to.ToScalar(), (short)(firstItem + lane));
        }

        next.Store((short*)table.FoundPlaces);
        return gained;
    }

    /// <summary>As <see cref="OrderBuffer.Move"/>. It goes from the place toward the slot, two vectors at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Move(short* order, nint place, nint slot, short item)
    {
        nint forward = (place - slot) >> 63;
        nint arrival = slot + forward, direction = -forward | ~forward;
        nint low = arrival + ((place - arrival) & forward), length = (arrival - place) * direction;
        nint at = place & -Lanes, stride = direction * Lanes, left = ((arrival & -Lanes) - at) * direction;
        Vector512<short> neighbours = Vector512<short>.Indices + Vector512.Create((short)direction);
        Vector512<ushort> reach = Vector512.Create((ushort)length);
        Vector512<short> offsets = Vector512<short>.Indices + Vector512.Create((short)(at - low));
        Vector512<short> step = Vector512.Create((short)stride);
        Vector512<short> target = Vector512.Create((short)(arrival - low)), moved = Vector512.Create(item);
        Vector512<short> first = Vector512.Load(order + at);
        do
        {
            Vector512<short> second = Vector512.Load(order + at + stride), third = Vector512.Load(order + at + (2 * stride));
            Shifted(first, second, neighbours, offsets, reach, target, moved).Store(order + at);
            Shifted(second, third, neighbours, offsets + step, reach, target, moved).Store(order + at + stride);
            offsets += step + step;
            first = third;
            at += 2 * stride;
            left -= 2 * Lanes;
        }
        while (left >= 0);
    }

    /// <summary>Items whose offsets are within reach give way to their neighbours, and the target to the moved item.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<short> Shifted(
        Vector512<short> items,
        Vector512<short> next,
        Vector512<short> neighbours,
        Vector512<short> offsets,
        Vector512<ushort> reach,
        Vector512<short> target,
        Vector512<short> moved)
    {
        Vector512<short> shifted = Avx512BW.IsSupported
            ? Avx512BW.PermuteVar32x16x2(items, neighbours, next)
            : Vector512.Shuffle(items, neighbours)
                | Vector512.Shuffle(next, (neighbours + Vector512.Create((short)Lanes)) & Vector512.Create((short)63));
        shifted = Vector512.ConditionalSelect(Vector512.LessThan(reach, offsets.AsUInt16()).AsInt16(), items, shifted);
        return Vector512.ConditionalSelect(Vector512.Equals(offsets, target), moved, shifted);
    }
}
