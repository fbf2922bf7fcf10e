using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HpcLop.Kernels;

/// <summary>
/// Finds the best moves of 32 items in one walk over the order. For item v, f(t) is the sum of D[u][v] over the items u
/// before slot t, and moving v there gains f(t) − f(place of v).
/// </summary>
internal sealed unsafe class InsertionKernel<TSimd, TVector, T> : InsertionSweeper
    where TSimd : struct, ISimd<TVector, T>
    where TVector : unmanaged
    where T : unmanaged, IBinaryInteger<T>
{
    private const int Lanes = InsertionMatrix.BlockLanes;
    private const int CacheLine = 64;

    // Prefetching pays above these sizes of matrix: rows a little ahead in the walk hide the last cache's delay, and only a
    // whole block ahead hides memory's.
    private const int RowsAheadBytes = 250_000;
    private const int BlockAheadBytes = 12_000_000;

    private readonly InsertionMatrix matrix;
    private readonly AlignedMemory scratch;
    private readonly LaneTable<T> table;
    private readonly T* noise;
    private readonly bool prefetchesRows;
    private readonly bool prefetchesBlocks;
    private readonly MoveLog log;

    public InsertionKernel(InsertionMatrix matrix)
    {
        this.matrix = matrix;
        long bytes = InsertionMatrix.BytesFor(matrix.Count, matrix.LaneBits);
        prefetchesBlocks = bytes > BlockAheadBytes;
        prefetchesRows = !prefetchesBlocks && bytes > RowsAheadBytes;
        scratch = AlignedMemory.Zeroed(LaneTable<T>.Length * sizeof(T), (NoiseLength + Lanes) * sizeof(T));
        try
        {
            log = new MoveLog(matrix.Count);
        }
        catch
        {
            scratch.Dispose();
            throw;
        }

        table = new((T*)scratch.Start);
        noise = (T*)scratch.Part(1);
    }

    private static bool IsMasked => sizeof(TVector) == 64;

    private static bool IsOneVector => TSimd.Count == Lanes;

    public override long Improve(OrderBuffer order, int items) => Sweep<Off>(order, items, 0, true);

    public override void FindMoves(OrderBuffer order, int block, Span<long> gains, Span<int> places)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(order.Count, matrix.Count);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)block, (uint)matrix.Blocks);
        WalkRange<T> walk = new()
        {
            Block = (T*)matrix.Block(block),
            NextBlock = matrix.Block(block + 1),
            Order = order.First,
            Rows = matrix.Count,
        };
        int lanes = Math.Min(Lanes, matrix.Count - (block * Lanes));
        order.FindBlock<TVector>(block * Lanes, table.FoundPlaces);
        Walk<Off>(walk, lanes);
        uint movers = FindMovers<Off>(walk, lanes, 0);
        for (int lane = 0; lane < lanes; lane++)
        {
            (int place, int slot) = ((int)Lane.ToLong(table.Places[lane]), (int)Lane.ToLong(table.Slots[lane]));
            (gains[lane], places[lane]) =
                ((movers >> lane) & 1) == 0 ? (0, place) : (Lane.ToLong(table.Gains[lane]), slot > place ? slot - 1 : slot);
        }
    }

    public override long Measure(OrderBuffer order)
    {
        Sweep<Off>(order, order.Count, 0, false);
        return Agreement;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void SetNoise(ReadOnlySpan<float> unitNoise, float scale)
    {
        T* target = noise;
        ReadOnlySpan<Vector<float>> units = MemoryMarshal.Cast<float, Vector<float>>(unitNoise[..NoiseLength]);
        for (int index = 0; index < units.Length; index += 2)
        {
            Vector<int> low = Vector.ConvertToInt32Native(units[index] * scale);
            Vector<int> high = Vector.ConvertToInt32Native(units[index + 1] * scale);
            T* lanes = target + (index * Vector<int>.Count);
            if (sizeof(T) == 2)
            {
                Vector.Narrow(low, high).Store((short*)lanes);
                continue;
            }

            for (int lane = 0; lane < Vector<int>.Count; lane++)
            {
                (lanes[lane], lanes[lane + Vector<int>.Count]) = (Lane.From<T>(low[lane]), Lane.From<T>(high[lane]));
            }
        }

        new Span<T>(target, Lanes).CopyTo(new Span<T>(target + NoiseLength, Lanes));
    }

    public override void Shake(OrderBuffer order, int items, ulong random) => Sweep<On>(order, items, random, true);

    public override void Dispose()
    {
        scratch.Dispose();
        log.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Sweep<TNoisy>(OrderBuffer order, int items, ulong random, bool move)
        where TNoisy : struct, ISwitch
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(order.Count, matrix.Count);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(items, matrix.Count);
        long gained = 0;
        Agreement = 0;
        WalkRange<T> walk = new() { Noise = noise };
        log.Begin(order, keep: !IsOneVector && !TNoisy.IsOn);
        for (int firstItem = 0; firstItem < items; firstItem += Lanes)
        {
            random = (random * 6364136223846793005) + 1442695040888963407;
            walk.Block = (T*)matrix.Block(firstItem / Lanes);
            walk.NextBlock = prefetchesBlocks ? matrix.Block((firstItem / Lanes) + 1) : null;
            walk.Lead = TNoisy.IsOn ? (nint)(random >> 62) : 0;
            walk.Order = order.First - walk.Lead;
            walk.Rows = matrix.Count + walk.Lead;
            walk.NoiseStart = (nint)(random >> 40) & (NoiseLength - 1);
            int lanes = Math.Min(Lanes, items - firstItem);
            FindPlaces(order, firstItem, items);
            Walk<TNoisy>(walk, lanes);
            uint movers = FindMovers<TNoisy>(walk, lanes, (nint)(random >> 24) & (NoiseLength - 1));
            movers = move ? movers : 0;
            gained += IsOneVector
                ? MaskedMoves.Apply((short*)walk.Block, new((short*)table.Gains), order.First, firstItem, movers)
                : movers == 0 ? 0 : Apply(walk.Block, order.First, firstItem, movers);
        }

        return gained;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FindPlaces(OrderBuffer order, int firstItem, int items)
    {
        if (IsOneVector ? firstItem == 0 : !log.TryFindBlock(firstItem, table.FoundPlaces))
        {
            order.FindBlock<TVector>(firstItem, table.FoundPlaces);
        }

        if (IsOneVector && firstItem + Lanes < items)
        {
            // A block ahead, so that the walk need not wait for it.
            order.FindBlock<TVector>(firstItem + Lanes, table.NextPlaces);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Walk<TNoisy>(in WalkRange<T> walk, nint lanes)
        where TNoisy : struct, ISwitch
    {
        for (nint lane = 0; lane < lanes; lane += IsMasked ? TSimd.Count : 2 * TSimd.Count)
        {
            if (prefetchesBlocks && lane == 0)
            {
                Walk<TNoisy, On, Off>(walk, lane);
            }
            else if (prefetchesRows && lane * sizeof(T) % CacheLine == 0)
            {
                Walk<TNoisy, Off, On>(walk, lane);
            }
            else
            {
                Walk<TNoisy, Off, Off>(walk, lane);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Walk<TNoisy, TBlockAhead, TRowsAhead>(in WalkRange<T> walk, nint lane)
        where TNoisy : struct, ISwitch
        where TBlockAhead : struct, ISwitch
        where TRowsAhead : struct, ISwitch
    {
        if (IsMasked)
        {
            MaskedWalk<TSimd, TVector, T>.Run<TNoisy, TBlockAhead, TRowsAhead>(walk, table, lane);
        }
        else
        {
            PairedWalk<TSimd, TVector, T>.Run<TNoisy, TBlockAhead, TRowsAhead>(walk, table, lane);
        }
    }

    /// <summary>Turns each lane's best f into a gain. Returns a bit for each lane that gains, and leaves its slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint FindMovers<TNoisy>(in WalkRange<T> walk, nint lanes, nint noiseAt)
        where TNoisy : struct, ISwitch
    {
        LaneTable<T> known = table;
        if (!TNoisy.IsOn)
        {
            Agreement += known.SumAtPlaces(lanes);
        }

        ulong gainers = 0;
        for (nint lane = 0; lane < Lanes; lane += TSimd.Count)
        {
            TVector here = TSimd.Load(known.AtPlaces + lane), best = TSimd.Load(known.Gains + lane);
            here = TNoisy.IsOn ? TSimd.Add(here, TSimd.Load(noise + noiseAt + lane)) : here;
            gainers |= TSimd.GreaterBits(best, here) << (int)lane;
            TSimd.Store(TSimd.Subtract(best, here), known.Gains + lane);
        }

        uint movers = (uint)(gainers & ((1UL << (int)lanes) - 1));
        if (!IsMasked && movers != 0)
        {
            PairedWalk<TSimd, TVector, T>.FindSlots(walk, known, movers);
        }

        // Noise can favour the very slot that the item is in.
        ulong elsewhere = TNoisy.IsOn ? 0 : ulong.MaxValue;
        for (nint lane = 0; TNoisy.IsOn && lane < Lanes; lane += TSimd.Count)
        {
            TVector distance = TSimd.Subtract(TSimd.Load(known.Slots + lane), TSimd.Load(known.Places + lane));
            elsewhere |= (TSimd.GreaterBits(distance, TSimd.Create(T.One)) | TSimd.GreaterBits(default, distance)) << (int)lane;
        }

        return movers & (uint)elsewhere;
    }

    /// <summary>Makes the moves in turn. Each changes a waiting lane only if it passes that lane's item or slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private long Apply(T* block, ushort* order, nint firstItem, uint movers)
    {
        T* laneGains = table.Gains, laneSlots = table.Slots, lanePlaces = table.Places;
        long gained = 0;
        for (; movers != 0; movers &= movers - 1)
        {
            nint lane = BitOperations.TrailingZeroCount(movers);
            long gain = Lane.ToLong(laneGains[lane]);
            if (gain <= 0)
            {
                continue;
            }

            gained += gain;
            nint place = (nint)Lane.ToLong(lanePlaces[lane]);
            nint slot = (nint)Lane.ToLong(laneSlots[lane]);
            TVector from = TSimd.Create(lanePlaces[lane]);
            TVector beforeTo = TSimd.Create(Lane.From<T>(slot - 1));
            T* row = block + ((firstItem + lane) * Lanes);
            for (nint waiting = lane & -TSimd.Count; waiting < Lanes; waiting += TSimd.Count)
            {
                TVector theirSlots = TSimd.Load(laneSlots + waiting);
                TVector theirPlaces = TSimd.Load(lanePlaces + waiting);
                TVector slotShift = TSimd.Subtract(TSimd.GreaterThan(theirSlots, from), TSimd.GreaterThan(theirSlots, beforeTo));
                TVector placeShift =
                    TSimd.Subtract(TSimd.GreaterThan(theirPlaces, from), TSimd.GreaterThan(theirPlaces, beforeTo));
                TVector change = TSimd.Multiply(TSimd.Load(row + waiting), TSimd.Subtract(slotShift, placeShift));
                TSimd.Store(TSimd.Add(theirSlots, slotShift), laneSlots + waiting);
                TSimd.Store(TSimd.Add(theirPlaces, placeShift), lanePlaces + waiting);
                TSimd.Store(TSimd.Add(TSimd.Load(laneGains + waiting), change), laneGains + waiting);
            }

            OrderBuffer.Move(order, place, slot);
            log.Add(place, slot);
        }

        return gained;
    }
}
