using System.Numerics;
using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>The walks of <see cref="BlockWalker"/> along the order. A slot's score is (f ≪ shift) + noise × factor.</summary>
internal sealed unsafe partial class BlockKernel<TSimd, TVector, T> : BlockWalker
    where TSimd : struct, ISimd<TVector, T>
    where TVector : unmanaged
    where T : unmanaged, IBinaryInteger<T>
{
    private const int Lanes = MarginBlocks.Lanes;
    private const int Group = SharedOrder.Padding;
    private const int NoiseLength = InsertionSweeper.NoiseLength;

    // Noise is held in 64ths, and is below 2¹⁰ of them.
    private const int NoiseUnits = 64;
    private const int NoiseBits = 10;
    private const int MostShift = 12;

    // Past this size of matrix a walk, which no hardware prefetcher follows, asks for the next block as it goes.
    private const int BlockAheadBytes = 8_000_000;

    // The lanes' state: five rows of 32.
    private const int Best = 0, BestEnd = Lanes, Factor = 2 * Lanes, Place = 3 * Lanes, Own = 4 * Lanes;

    private readonly int count;
    private readonly AlignedMemory memory;
    private readonly T* state;
    private readonly short* noise;

    public BlockKernel(int count, float[] unitNoise)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(unitNoise.Length, NoiseLength);
        this.count = count;
        memory = AlignedMemory.Zeroed(
            5 * Lanes * sizeof(T), (NoiseLength + Lanes) * sizeof(short), BucketsFor(count, Group) * Lanes * sizeof(short));
        state = (T*)memory.Start;
        noise = (short*)memory.Part(1);
        for (int index = 0; index < NoiseLength + Lanes; index++)
        {
            noise[index] =
                (short)Math.Clamp(unitNoise[index % NoiseLength] * NoiseUnits, 1 - (1 << NoiseBits), (1 << NoiseBits) - 1);
        }
    }

    public override void Shake(MarginBlocks margins, int block, int nextBlock, SharedOrder order, Heat heat, Span<long> slots)
    {
        Walk walk = Begin(margins, block, nextBlock, order);
        walk.Shift = Warm(heat, out walk.NoiseAt);
        walk.Lead = (nint)(heat.Random >> 61);
        Run<On>(margins.Bits, walk, slots, default);
    }

    public override void Improve(
        MarginBlocks margins, int block, int nextBlock, SharedOrder order, Span<long> slots, Span<long> gains)
    {
        Walk walk = Begin(margins, block, nextBlock, order);
        for (int lane = 0; lane < Lanes; lane++)
        {
            int item = (block * Lanes) + lane;
            (state[Best + lane], state[BestEnd + lane]) = (T.Zero, T.Zero);
            state[Place + lane] = Lane.From<T>(item < count ? order.PlaceOf[item] + 1 : 1);
        }

        Run<Off>(margins.Bits, walk, slots, gains);
    }

    public override void Dispose() => memory.Dispose();

    /// <summary>The step is odd, so that a lane meets every entry of the noise before any comes round again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nint NextNoise(nint at) => (at + Lanes + 1) & (NoiseLength - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Noisy(TVector sum, int shift, short* noise, TVector factor) =>
        TSimd.Add(TSimd.ShiftLeft(sum, shift), TSimd.Multiply(TSimd.Widen(noise), factor));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddEntries<TEntry>(TEntry* entries, ref TVector sum, ref TVector top)
        where TEntry : unmanaged
    {
        sum = TSimd.Add(sum, TSimd.Widen(entries));
        top = TSimd.Max(top, sum);
    }

    /// <summary>Keeps the same number of cache lines on their way, however wide the part of a row that a walk reads.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AskForLaterRow<TEntry>(TEntry* columns, int* order)
        where TEntry : unmanaged
    {
        int lines = ((Math.Min(Lanes, 4 * TSimd.Count) * sizeof(TEntry)) + 63) / 64;
        byte* first = (byte*)(columns + ((nuint)(uint)order[SharedOrder.Lookahead / lines] * Lanes));
        if (lines == 4)
        {
            Prefetch.Four(first, 64);
            return;
        }

        Prefetch.Soon(first);
        if (lines == 2)
        {
            Prefetch.Soon(first + 64);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void OpenGroup(T* lanes, TVector start, TVector sum) =>
        TSimd.Store(TSimd.SelectIfGreater(TSimd.Load(lanes + Place), start, sum, TSimd.Load(lanes + Own)), lanes + Own);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CloseGroup<TNoisy>(T* lanes, TVector end, TVector top, int shift, short* noise)
        where TNoisy : struct, ISwitch
    {
        TVector best = TSimd.Load(lanes + Best);
        top = TNoisy.IsOn ? Noisy(top, shift, noise, TSimd.Load(lanes + Factor)) : top;
        TSimd.Store(TSimd.SelectIfGreater(top, best, end, TSimd.Load(lanes + BestEnd)), lanes + BestEnd);
        TSimd.Store(TSimd.Max(best, top), lanes + Best);
    }

    private Walk Begin(MarginBlocks margins, int block, int nextBlock, SharedOrder order)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(margins.Count, count);
        ArgumentOutOfRangeException.ThrowIfNotEqual(order.Count, count);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(margins.Bits, 8 * sizeof(T));
        bool looksAhead = margins.Bytes > BlockAheadBytes && margins.Holds(nextBlock);
        return new() { Block = margins.Block(block), Ahead = looksAhead ? margins.Block(nextBlock) : null, Order = order.First };
    }

    /// <summary>
    /// Scores slot 0, and returns the shift. The shifted sums and the noise each keep to a quarter of a lane, so none wraps.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Warm(Heat heat, out nint noiseAt)
    {
        int room = (8 * sizeof(T)) - 3;
        int shift = Math.Clamp(room - (64 - (int)long.LeadingZeroCount(heat.Reach)), 0, MostShift);
        (float scale, float most) = ((float)(1 << shift) / NoiseUnits, 1L << (room - NoiseBits));
        noiseAt = (nint)(heat.Random >> 32) & (NoiseLength - 1);
        for (int lane = 0; lane < Lanes; lane++)
        {
            long factor = float.ConvertToIntegerNative<long>(float.MinNative((heat.Temperatures[lane] * scale) + 0.5f, most));
            state[Factor + lane] = Lane.From<T>(factor);
            (state[Best + lane], state[BestEnd + lane]) = (Lane.From<T>(factor * noise[noiseAt + lane]), T.Zero);
        }

        return shift;
    }

    private void Run<TNoisy>(int bits, in Walk walk, Span<long> slots, Span<long> gains)
        where TNoisy : struct, ISwitch
    {
        switch (bits)
        {
            case 8:
                Run<TNoisy, sbyte>(walk, slots, gains);
                break;
            case 16:
                Run<TNoisy, short>(walk, slots, gains);
                break;
            case 32:
                Run<TNoisy, int>(walk, slots, gains);
                break;
            default:
                Run<TNoisy, long>(walk, slots, gains);
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run<TNoisy, TEntry>(in Walk walk, Span<long> slots, Span<long> gains)
        where TNoisy : struct, ISwitch
        where TEntry : unmanaged
    {
        for (nint lane = 0; lane < Lanes; lane += 4 * TSimd.Count)
        {
            WalkGroups<TNoisy, TEntry>(walk, lane);
        }

        // The walk knows f only at the borders of groups; a few single entries give the rest.
        int* order = walk.Order;
        for (int lane = 0; lane < Lanes; lane++)
        {
            TEntry* column = (TEntry*)walk.Block + lane;
            long end = Lane.ToLong(state[BestEnd + lane]);
            (long slot, long ahead) = (end, 0);
            for (long place = end - 1; place > end - Group; place--)
            {
                ahead -= Lane.ToLong(column[(nint)order[place] * Lanes]);
                slot += (place - slot) & ~(ahead >> 63);
                ahead &= ahead >> 63;
            }

            slots[lane] = Math.Clamp(slot, 0, count);
            if (!TNoisy.IsOn)
            {
                (long home, long own) = (Lane.ToLong(state[Place + lane]) - 1, Lane.ToLong(state[Own + lane]));
                for (long place = home & -Group; place < home; place++)
                {
                    own += Lane.ToLong(column[(nint)order[place] * Lanes]);
                }

                gains[lane] = Lane.ToLong(state[Best + lane]) - own;
            }
        }
    }

    /// <summary>Up to four vectors of lanes: their sums and tops stay in registers, and the rest changes once a group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void WalkGroups<TNoisy, TEntry>(in Walk walk, nint lane)
        where TNoisy : struct, ISwitch
        where TEntry : unmanaged
    {
        TEntry* columns = (TEntry*)walk.Block + lane;
        T* lanes = state + lane;
        short* noise = this.noise + lane;
        byte* ahead = lane == 0 ? walk.Ahead : null;
        (nint noiseAt, int shift) = (walk.NoiseAt, walk.Shift);
        TVector a = default, b = default, c = default, d = default;
        TVector end = TSimd.Create(Lane.From<T>(-walk.Lead)), step = TSimd.Create(Lane.From<T>(Group));
        TVector lowest = TSimd.Create(Lane.From<T>(-Lane.MaxValue(8 * sizeof(T))));
        for (int* order = walk.Order - walk.Lead, last = walk.Order + count; order < last; order += Group)
        {
            if (ahead is not null)
            {
                for (int line = 0; line < Group * Lanes * sizeof(TEntry); line += 128)
                {
                    Prefetch.Later(ahead + line);
                    Prefetch.Later(ahead + line + 64);
                }

                ahead += Group * Lanes * sizeof(TEntry);
            }

            if (!TNoisy.IsOn)
            {
                OpenGroup(lanes, end, a);
                OpenGroup(lanes + TSimd.Count, end, b);
            }

            if (!TNoisy.IsOn && 2 * TSimd.Count < Lanes)
            {
                OpenGroup(lanes + (2 * TSimd.Count), end, c);
                OpenGroup(lanes + (3 * TSimd.Count), end, d);
            }

            TVector topA = lowest, topB = lowest, topC = lowest, topD = lowest;
            for (nint row = 0; row < Group; row++)
            {
                AskForLaterRow(columns, order + row);
                TEntry* entries = columns + ((nuint)(uint)order[row] * Lanes);
                AddEntries(entries, ref a, ref topA);
                AddEntries(entries + TSimd.Count, ref b, ref topB);
                if (2 * TSimd.Count < Lanes)
                {
                    AddEntries(entries + (2 * TSimd.Count), ref c, ref topC);
                    AddEntries(entries + (3 * TSimd.Count), ref d, ref topD);
                }
            }

            (end, noiseAt) = (TSimd.Add(end, step), NextNoise(noiseAt));
            CloseGroup<TNoisy>(lanes, end, topA, shift, noise + noiseAt);
            CloseGroup<TNoisy>(lanes + TSimd.Count, end, topB, shift, noise + noiseAt + TSimd.Count);
            if (2 * TSimd.Count < Lanes)
            {
                CloseGroup<TNoisy>(lanes + (2 * TSimd.Count), end, topC, shift, noise + noiseAt + (2 * TSimd.Count));
                CloseGroup<TNoisy>(lanes + (3 * TSimd.Count), end, topD, shift, noise + noiseAt + (3 * TSimd.Count));
            }
        }
    }

    private struct Walk
    {
        public byte* Block;
        public byte* Ahead;
        public int* Order;
        public nint Lead;
        public nint NoiseAt;
        public int Shift;
    }
}
