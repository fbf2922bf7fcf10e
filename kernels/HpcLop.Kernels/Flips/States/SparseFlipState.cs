using System.Numerics;
using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>
/// Gains over a sparse Q. It keeps each variable's field, the gain of turning it on, so that a flip adds a row with no
/// look-up of signs. A <see cref="MaxTree"/> finds the best move without a scan; annealing has no use for it and lets it lapse.
/// </summary>
internal sealed unsafe class SparseFlipState<TSimd, TVector, T> : FlipState
    where TSimd : struct, ISimd<TVector, T>
    where TVector : unmanaged
    where T : unmanaged, IBinaryInteger<T>
{
    // A sweep marks this many variables at a time, a bit for each.
    private const int Block = 64;

    private readonly AlignedMemory memory;
    private readonly long* starts;
    private readonly SparseQ.Term* terms;
    private readonly T* fields;

    // 0 where x is 0 and −1 where it is 1, so that a gain is (field ^ sign) − sign.
    private readonly T* signs;
    private readonly T* thresholds;
    private readonly bool[] isBarred;
    private readonly MaxTree tree;
    private bool treeIsCurrent;
    private long pairScale;

    public SparseFlipState(SparseQ matrix)
        : base(matrix.Count)
    {
        starts = matrix.Starts;
        terms = matrix.Terms;
        isBarred = new bool[Count];
        tree = new MaxTree(Count);
        long padded = (Count + (2L * Overrun)) / Overrun * Overrun;
        memory = AlignedMemory.Zeroed(padded * sizeof(T), padded * sizeof(T), (ThresholdCount + Overrun) * sizeof(T));
        fields = (T*)memory.Start;
        signs = (T*)memory.Part(1);
        thresholds = (T*)memory.Part(2);
    }

    public override void Reset(ReadOnlySpan<int> x, long pairScale)
    {
        base.Reset(x, pairScale);
        (this.pairScale, treeIsCurrent) = (pairScale, false);
        Array.Clear(isBarred);
        for (int variable = 0; variable < Count; variable++)
        {
            signs[variable] = Lane.From<T>(-Bit(variable));
        }
    }

    public override void SetGains(int first, ReadOnlySpan<long> gains)
    {
        for (int index = 0; index < gains.Length; index++)
        {
            fields[first + index] = Lane.From<T>(gains[index] * (1 - (2 * Bit(first + index))));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override long Gain(int variable) =>
        (Lane.ToLong(fields[variable]) ^ Lane.ToLong(signs[variable])) - Lane.ToLong(signs[variable]);

    public override void ToggleBarred(int variable)
    {
        isBarred[variable] = !isBarred[variable];
        if (treeIsCurrent)
        {
            tree.Update(variable, Key(variable));
        }
    }

    public override void Flip(int variable)
    {
        treeIsCurrent = false;
        AddRow(variable);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Select()
    {
        if (!treeIsCurrent)
        {
            for (int variable = 0; variable < Count; variable++)
            {
                tree.Keys[variable] = Key(variable);
            }

            tree.Rebuild();
            treeIsCurrent = true;
        }

        return tree.Best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int FlipAndSelect(int variable)
    {
        AddRow(variable);
        if (treeIsCurrent)
        {
            tree.Update(variable, Key(variable));
            for (SparseQ.Term* term = terms + starts[variable], end = terms + starts[variable + 1]; term < end; term++)
            {
                tree.Update(term->Column, Key(term->Column));
            }
        }

        return Select();
    }

    public override void SetThresholds(ReadOnlySpan<float> unitLosses, double scale) =>
        Metropolis<TSimd, TVector, T>.SetThresholds(thresholds, unitLosses, scale, 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Sweep(int first, int firstThreshold, int maxFlips)
    {
        treeIsCurrent = false;
        T* limits = thresholds + firstThreshold - first;
        int flipsLeft = maxFlips;
        for (int block = first, end = Math.Min(Count, first + SweepWindow); block < end && flipsLeft > 0; block += Block)
        {
            ulong due = 0;
            for (int lane = 0; lane < Block; lane += TSimd.Count)
            {
                TVector sign = TSimd.Load(signs + block + lane);
                TVector gains = TSimd.Subtract(TSimd.Xor(TSimd.Load(fields + block + lane), sign), sign);
                due |= TSimd.GreaterBits(gains, TSimd.Load(limits + block + lane)) << lane;
            }

            due &= ulong.MaxValue >> Math.Max(0, block + Block - end);
            flipsLeft = due == 0 ? flipsLeft : FlipDue(block, due, limits, flipsLeft);
        }

        return maxFlips - flipsLeft;
    }

    public override void Dispose()
    {
        memory.Dispose();
        base.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Key(int variable) => isBarred[variable] ? MaxTree.Excluded : Gain(variable);

    /// <summary>Turns a variable's sign round, and returns what its row is to be multiplied by.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Turn(nint variable)
    {
        long sign = Lane.ToLong(signs[variable]);
        Objective += (Lane.ToLong(fields[variable]) ^ sign) - sign;
        signs[variable] = Lane.From<T>(~sign);
        return (pairScale ^ sign) - sign;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddRow(int variable)
    {
        long step = Turn(variable);
        T* lanes = fields;
        ToggleBit(variable);
        for (SparseQ.Term* term = terms + starts[variable], end = terms + starts[variable + 1]; term < end; term++)
        {
            T* field = lanes + (uint)term->Column;
            *field = Lane.From<T>(Lane.ToLong(*field) + (step * term->Value));
        }
    }

    /// <summary>
    /// Flips a block's marked variables in turn. A flip mends the marks of its later neighbours in the block, which is cheaper
    /// than comparing again: a vector cannot be loaded until the single lanes just stored in it have reached the cache.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int FlipDue(nint block, ulong due, T* limits, int flipsLeft)
    {
        T* lanes = fields;
        ulong flipped = 0;
        for (; due != 0 && flipsLeft > 0; flipsLeft--)
        {
            nint variable = block + BitOperations.TrailingZeroCount(due);
            flipped |= due & (0 - due);
            due &= due - 1;
            long step = Turn(variable);
            for (SparseQ.Term* term = terms + starts[variable], end = terms + starts[variable + 1]; term < end; term++)
            {
                nint column = term->Column;
                long field = Lane.ToLong(lanes[column]) + (step * term->Value);
                lanes[column] = Lane.From<T>(field);
                if ((nuint)(column - variable) < (nuint)(~variable & (Block - 1)) + 1)
                {
                    long sign = Lane.ToLong(signs[column]);
                    ulong above = (field ^ sign) - sign > Lane.ToLong(limits[column]) ? 1UL : 0;
                    due = (due & ~(1UL << (int)column)) | (above << (int)column);
                }
            }
        }

        ToggleBits((int)block, flipped);
        return flipsLeft;
    }
}
