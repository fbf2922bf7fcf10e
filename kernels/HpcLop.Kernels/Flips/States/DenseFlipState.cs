using System.Numerics;
using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>
/// Gains in vector lanes over a dense Q. A free variable's lane holds its gain plus a bias, which makes it positive; a barred
/// one also has the sign bit set, as has the padding. So the update needs no mask, and the greatest lane is the next move.
/// </summary>
internal sealed unsafe partial class DenseFlipState<TSimd, TVector, T, TRows, TUpdate> : FlipState
    where TSimd : struct, ISimd<TVector, T>
    where TVector : unmanaged
    where T : unmanaged, IBinaryInteger<T>
    where TRows : struct, IRows
    where TUpdate : struct, IRowUpdate<TVector, T>
{
    private readonly AlignedMemory memory;
    private readonly int paddedCount;
    private readonly T* gains;
    private readonly T* thresholds;
    private readonly byte* signs;
    private readonly TRows rows;
    private long pairScale;

    public DenseFlipState(DenseQ matrix, TRows rows)
        : base(matrix.Count)
    {
        this.rows = rows;
        paddedCount = matrix.PaddedCount;
        ShortRows? shortRows = matrix.ShortRows;
        memory = AlignedMemory.Zeroed(
            (long)(paddedCount + Overrun) * sizeof(T),
            (ThresholdCount + Overrun) * sizeof(T),
            (DenseQ.Chunk + Overrun) * sizeof(T),
            TUpdate.SignBytes(paddedCount),
            sizeof(RowBatch),
            (long)(shortRows?.CellCount ?? 0) * sizeof(T),
            shortRows is null ? 0 : Count);
        gains = (T*)memory.Start;
        thresholds = (T*)memory.Part(1);
        blockGains = (T*)memory.Part(2);
        signs = memory.Part(3);
        batch = (RowBatch*)memory.Part(4);
        sweeper = shortRows is null ? null : new(shortRows, (T*)memory.Part(5), (sbyte*)memory.Part(6));
        new Span<T>(gains, paddedCount + Overrun).Fill(Lane.From<T>(SignBit));
    }

    private static long Bias => 1L << ((8 * sizeof(T)) - 2);

    private static long SignBit => -1L << ((8 * sizeof(T)) - 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Reset(ReadOnlySpan<int> x, long pairScale)
    {
        base.Reset(x, pairScale);
        this.pairScale = pairScale;
        areGainsInCells = false;
        for (int variable = 0; variable < Count; variable++)
        {
            TUpdate.SetSign(signs, variable, Bit(variable), pairScale);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void SetGains(int first, ReadOnlySpan<long> gains)
    {
        EnsureGains();
        Span<T> target = new Span<T>(this.gains, Count).Slice(first, gains.Length);
        for (int index = 0; index < gains.Length; index++)
        {
            target[index] = Lane.From<T>(gains[index] + Bias);
        }
    }

    public override long Gain(int variable) =>
        areGainsInCells ? sweeper!.Gain(variable) : (Lane.ToLong(gains[variable]) & ~SignBit) - Bias;

    public override void ToggleBarred(int variable)
    {
        EnsureGains();
        gains[variable] = Lane.From<T>(Lane.ToLong(gains[variable]) ^ SignBit);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Flip(int variable)
    {
        Peak<TVector> unused;
        Update<Off>(variable, &unused);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int FlipAndSelect(int variable)
    {
        Peak<TVector> peak;
        Update<On>(variable, &peak);
        T top = TSimd.MaxAcross(peak.Gains);
        if (Lane.ToLong(top) <= 0)
        {
            return -1;
        }

        TVector belowTop = TSimd.Create(Lane.From<T>(Lane.ToLong(top) - 1));
        TVector chunks = TSimd.SelectIfGreater(peak.Gains, belowTop, peak.NegatedChunks, TSimd.Create(Lane.From<T>(SignBit)));
        return FirstAbove(belowTop, -(nint)Lane.ToLong(TSimd.MaxAcross(chunks)) * DenseQ.Chunk);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Select()
    {
        EnsureGains();
        TVector best = default;
        for (nint index = 0; index < paddedCount; index += TSimd.Count)
        {
            best = TSimd.Max(best, TSimd.Load(gains + index));
        }

        long top = Lane.ToLong(TSimd.MaxAcross(best));
        return top <= 0 ? -1 : FirstAbove(TSimd.Create(Lane.From<T>(top - 1)), 0);
    }

    public override void SetThresholds(ReadOnlySpan<float> unitLosses, double scale) =>
        Metropolis<TSimd, TVector, T>.SetThresholds(thresholds, unitLosses, scale, sweeper is null ? Bias : 0);

    public override void Dispose()
    {
        rows.Dispose();
        memory.Dispose();
        base.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Update<TSelect>(int variable, Peak<TVector>* peak)
        where TSelect : struct, ISwitch
    {
        EnsureGains();
        Objective += Turn(variable);
        int bit = Bit(variable);
        byte* row = rows.Row(variable);
        if (bit == 0)
        {
            TUpdate.AddRow<On, TSelect>(gains, row, signs, paddedCount, pairScale, peak);
        }
        else
        {
            TUpdate.AddRow<Off, TSelect>(gains, row, signs, paddedCount, pairScale, peak);
        }

        TUpdate.SetSign(signs, variable, bit, pairScale);
    }

    /// <summary>Turns a variable's bit and its own gain round, and returns the gain that it had.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Turn(int variable)
    {
        ToggleBit(variable);
        long lane = Lane.ToLong(gains[variable]);
        long gain = (lane & ~SignBit) - Bias;
        gains[variable] = Lane.From<T>((Bias - gain) | (lane & SignBit));
        return gain;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FirstAbove(TVector limit, nint index)
    {
        ulong above;
        while ((above = TSimd.GreaterBits(TSimd.Load(gains + index), limit)) == 0)
        {
            index += TSimd.Count;
        }

        return (int)index + BitOperations.TrailingZeroCount(above);
    }
}
