using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace HpcLop.Kernels;

/// <summary>
/// An order of items, with the index of the matrix's zero row on both sides, so that walks and shifts may overrun.
/// </summary>
internal sealed unsafe class OrderBuffer : IDisposable
{
    private const int Margin = 128;
    private const int Step = 32;

    private readonly AlignedMemory memory;
    private readonly ushort* found;

    public OrderBuffer(int count)
    {
        Count = count;
        memory = new AlignedMemory(Step * sizeof(ushort), (count + (2 * Margin)) * sizeof(ushort));
        First = (ushort*)memory.Part(1) + Margin;
        found = (ushort*)memory.Start;
        for (int place = -Margin; place < count + Margin; place++)
        {
            First[place] = (ushort)((uint)place < (uint)count ? place : count);
        }
    }

    public int Count { get; }

    public ushort* First { get; }

    /// <summary>The items, first to last. Whoever writes here must leave a permutation.</summary>
    public Span<ushort> Items => new(First, Count);

    /// <summary>Moves the item at a place to a slot, which is the gap before the place of that number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Move(ushort* order, nint place, nint slot)
    {
        // No branch on the direction, which would be mispredicted half of the time.
        ushort item = order[place];
        nint forward = (place - slot) >> 63;
        nint arrival = slot + forward;
        nint length = ((place - arrival) ^ forward) - forward;
        if (!Vector256.IsHardwareAccelerated)
        {
            // An emulated vector is copied in pieces, which goes wrong where source and target overlap.
            ushort* first = order + Math.Min(place, arrival);
            new Span<ushort>(first - forward, (int)length).CopyTo(new Span<ushort>(first + 1 + forward, (int)length));
            order[arrival] = item;
            return;
        }

        // Whole vectors overshoot the range; putting back what they covered is cheaper than a tail loop.
        ushort* beyond = order + slot - (Step & ~forward);
        ushort* source = order + place - Step + ((Step + 1) & forward);
        (nint shift, nint stride) = (forward | 1, (2 * Step & forward) - Step);
        (Vector256<ushort> savedLow, Vector256<ushort> savedHigh) = (Vector256.Load(beyond), Vector256.Load(beyond + (Step / 2)));
        do
        {
            (Vector256<ushort> low, Vector256<ushort> high) = (Vector256.Load(source), Vector256.Load(source + (Step / 2)));
            low.Store(source + shift);
            high.Store(source + shift + (Step / 2));
            source += stride;
            length -= Step;
        }
        while (length > 0);
        savedLow.Store(beyond);
        savedHigh.Store(beyond + (Step / 2));
        order[arrival] = item;
    }

    /// <summary>Moves the item at one place so that it ends at another.</summary>
    public void MoveItem(int from, int to)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)from, (uint)Count);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)to, (uint)Count);
        Move(First, from, to > from ? to + 1 : to);
    }

    /// <summary>
    /// Writes the place of each of the 32 items from a multiple of 32 on. Cheaper than keeping all places current.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindBlock<TVector>(int firstItem, ushort* places)
        where TVector : unmanaged
    {
        if (sizeof(TVector) == 64 && Avx512Vbmi2.IsSupported)
        {
            CompressBlock(firstItem, places);
            return;
        }

        ushort* order = First;
        for (nint start = 0, count = Count; start < count; start += 64)
        {
            for (ulong hits = InBlock(order + start, firstItem) | ((ulong)InBlock(order + start + 32, firstItem) << 32);
                hits != 0; hits &= hits - 1)
            {
                nint place = start + BitOperations.TrailingZeroCount(hits);
                places[order[place] & 31] = (ushort)place;
            }
        }
    }

    public void Dispose() => memory.Dispose();

    /// <summary>Collects the places first, which avoids a loop whose length the CPU cannot predict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CompressBlock(int firstItem, ushort* places)
    {
        ushort* order = First, found = this.found;
        int items = Math.Min(Step, Count - firstItem);
        Vector512<ushort> first = Vector512.Create((ushort)firstItem), span = Vector512.Create((ushort)items);
        Vector512<ushort> at = Vector512<ushort>.Indices, rotation = at, all = default;
        for (nint start = 0, count = Count; start < count; start += Step, at += Vector512.Create((ushort)Step))
        {
            Vector512<ushort> hits = Vector512.LessThan(Vector512.Load(order + start) - first, span);
            all |= Avx512BW.PermuteVar32x16(Avx512Vbmi2.Compress(Vector512<ushort>.Zero, hits, at), rotation);
            rotation -= Vector512.Create((ushort)BitOperations.PopCount(hits.ExtractMostSignificantBits()));
        }

        all.Store(found);
        for (ushort* end = found + items; found < end; found++)
        {
            nuint place = *found;
            places[(nuint)order[place] & 31] = (ushort)place;
        }
    }

    /// <summary>One bit for each of 32 places, set if its item is in the block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint InBlock(ushort* items, int firstItem)
    {
        Vector256<short> first = Vector256.Create((short)firstItem), mask = Vector256.Create((short)~31);
        Vector256<short> low = Vector256.Equals(Vector256.Load((short*)items) & mask, first);
        Vector256<short> high = Vector256.Equals(Vector256.Load((short*)items + 16) & mask, first);
        Vector256<sbyte> both = Avx2.IsSupported
            ? Avx2.Permute4x64(Avx2.PackSignedSaturate(low, high).AsInt64(), 0b11_01_10_00).AsSByte()
            : Vector256.Narrow(low, high);
        return both.ExtractMostSignificantBits();
    }
}
