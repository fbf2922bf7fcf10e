using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <content>The walk that reads a block as it lies in memory.</content>
internal sealed unsafe partial class BlockKernel<TSimd, TVector, T>
{
    private const int StreamAheadBytes = 2048;

    // The second place of a word is shifted into the bits above these.
    private const ulong FirstOfPair = uint.MaxValue / LargestBucket;

    private short* Buckets => (short*)memory.Part(2);

    public override void Scatter(MarginBlocks margins, int block, SharedOrder order, Heat heat, int bucket, Span<long> slots)
    {
        Walk walk = Begin(margins, block, -1, order);
        if (margins.Bits != 8 || sizeof(T) != 4 || !int.IsPow2(bucket) || bucket is < Group or > LargestBucket)
        {
            throw new ArgumentOutOfRangeException(nameof(bucket));
        }

        walk.Shift = Warm(heat, out walk.NoiseAt);
        walk.Lead = (nint)(heat.Random >> 56) & (bucket - 1);
        FillBuckets((sbyte*)walk.Block, order.PlaceOf, walk.Lead, int.Log2(bucket));
        nint buckets = (count + walk.Lead + bucket - 1) / bucket;
        for (nint lane = 0; lane < Lanes; lane += 2 * TSimd.Count)
        {
            ScanBuckets(walk, lane, buckets, bucket);
        }

        new Span<short>(Buckets, (int)buckets * Lanes).Clear();
        for (int lane = 0; lane < Lanes; lane++)
        {
            slots[lane] = Math.Min(Lane.ToLong(state[BestEnd + lane]), count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void ReadOnly(MarginBlocks margins, int block)
    {
        T* first = (T*)margins.Block(block);
        nint quarter = (nint)(MarginBlocks.BytesFor(count, margins.Bits, 1) / 4 / sizeof(T));
        TVector sum = default;
        for (T* next = first, end = first + quarter - TSimd.Count; next <= end; next += TSimd.Count)
        {
            TVector front = TSimd.Add(TSimd.Load(next), TSimd.Load(next + quarter));
            sum = TSimd.Add(sum, TSimd.Add(front, TSimd.Add(TSimd.Load(next + (2 * quarter)), TSimd.Load(next + (3 * quarter)))));
        }

        TSimd.Store(sum, state);
    }

    private static long BucketsFor(int count, int bucket) => (count + (2L * bucket) - 2) / bucket;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddRow(sbyte* row, short* sums)
    {
        if (TSimd.Count == 1)
        {
            for (int lane = 0; lane < Lanes; lane++)
            {
                sums[lane] += row[lane];
            }

            return;
        }

        int half = sizeof(TVector) / 2;
        AddPart(row, sums);
        if (sizeof(TVector) <= 32)
        {
            AddPart(row + half, sums + half);
        }

        if (sizeof(TVector) == 16)
        {
            AddPart(row + (2 * half), sums + (2 * half));
            AddPart(row + (3 * half), sums + (3 * half));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddPart(sbyte* entries, short* sums) =>
        TSimd.Store(TSimd.AddToHalves<Off>(TSimd.Load((T*)sums), entries), (T*)sums);

    /// <summary>
    /// A cache line from each quarter in turn: where the items are nearly in order, neighbouring rows would wait for one bucket.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FillBuckets(sbyte* rows, int* places, nint lead, int bits)
    {
        short* buckets = Buckets;
        nint quarter = MarginBlocks.RowsFor(count) / 4, gap = quarter * Lanes;
        ulong leads = (ulong)lead * 0x1_0000_0001;
        int* later = places + (2 * quarter);
        for (int* end = places + quarter; places < end; places += 2, later += 2, rows += 2 * Lanes)
        {
            // All buckets come first, two to a word: a CPU that may not guess past a store would wait for each in turn.
            ulong a = (*(ulong*)places + leads) >> bits, b = (*(ulong*)(places + quarter) + leads) >> bits;
            ulong c = (*(ulong*)later + leads) >> bits, d = (*(ulong*)(later + quarter) + leads) >> bits;
            Prefetch.Four((byte*)rows + StreamAheadBytes, gap);
            AddRow(rows, buckets + ((a & FirstOfPair) * Lanes));
            AddRow(rows + gap, buckets + ((b & FirstOfPair) * Lanes));
            AddRow(rows + (2 * gap), buckets + ((c & FirstOfPair) * Lanes));
            AddRow(rows + (3 * gap), buckets + ((d & FirstOfPair) * Lanes));
            AddRow(rows + Lanes, buckets + ((a >> 32) * Lanes));
            AddRow(rows + gap + Lanes, buckets + ((b >> 32) * Lanes));
            AddRow(rows + (2 * gap) + Lanes, buckets + ((c >> 32) * Lanes));
            AddRow(rows + (3 * gap) + Lanes, buckets + ((d >> 32) * Lanes));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void ScanBuckets(in Walk walk, nint lane, nint buckets, int bucket)
    {
        T* lanes = state + lane, others = lanes + TSimd.Count;
        short* noise = this.noise + lane;
        (nint noiseAt, int shift) = (walk.NoiseAt, walk.Shift);
        TVector end = TSimd.Create(Lane.From<T>(-walk.Lead)), step = TSimd.Create(Lane.From<T>(bucket));
        TVector sumA = default, endA = default, bestA = TSimd.Load(lanes + Best), factorA = TSimd.Load(lanes + Factor);
        TVector sumB = default, endB = default, bestB = TSimd.Load(others + Best), factorB = TSimd.Load(others + Factor);
        for (short* sums = Buckets + lane, last = sums + (buckets * Lanes); sums < last; sums += Lanes)
        {
            (end, noiseAt) = (TSimd.Add(end, step), NextNoise(noiseAt));
            sumA = TSimd.Add(sumA, TSimd.Widen(sums));
            sumB = TSimd.Add(sumB, TSimd.Widen(sums + TSimd.Count));
            TVector scoreA = Noisy(sumA, shift, noise + noiseAt, factorA);
            TVector scoreB = Noisy(sumB, shift, noise + noiseAt + TSimd.Count, factorB);
            (endA, bestA) = (TSimd.SelectIfGreater(scoreA, bestA, end, endA), TSimd.Max(bestA, scoreA));
            (endB, bestB) = (TSimd.SelectIfGreater(scoreB, bestB, end, endB), TSimd.Max(bestB, scoreB));
        }

        TSimd.Store(endA, lanes + BestEnd);
        TSimd.Store(endB, others + BestEnd);
    }
}
