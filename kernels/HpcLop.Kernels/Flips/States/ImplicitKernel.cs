using System.Numerics;
using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

/// <summary>The closed form in vector lanes: a gain is ±(K·D_ij + P·s_i − P·s_j) + P, with the sign of the flip.</summary>
internal sealed unsafe class ImplicitKernel<TSimd, TVector, T> : ImplicitFlipState
    where TSimd : struct, ISimd<TVector, T>
    where TVector : unmanaged
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly PairIndex pairs;
    private readonly long[] margins;
    private readonly AlignedMemory memory;
    private readonly T* thresholds;
    private readonly T* scaledWins;
    private readonly T* scaledMargins;

    // 0 where x is 0 and −1 where it is 1.
    private readonly sbyte* signs;
    private readonly int[] barredBits;
    private readonly long[] rowGain;
    private readonly int[] rowPartner;
    private bool rowsAreCurrent;
    private long penalty;

    public ImplicitKernel(PairIndex pairs, long[] margins)
        : base(pairs.Count)
    {
        (this.pairs, this.margins) = (pairs, margins);
        barredBits = new int[Bits.Length];
        rowGain = new long[pairs.Items];
        rowPartner = new int[pairs.Items];
        memory = AlignedMemory.Zeroed(
            (ThresholdCount + Overrun) * sizeof(T),
            (pairs.Items + Overrun) * sizeof(T),
            (long)(Count + Overrun) * sizeof(T),
            Count + Overrun);
        thresholds = (T*)memory.Start;
        scaledWins = (T*)memory.Part(1);
        scaledMargins = (T*)memory.Part(2);
        signs = (sbyte*)memory.Part(3);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Reset(ReadOnlySpan<int> x, long pairScale)
    {
        base.Reset(x, pairScale);
        (penalty, rowsAreCurrent) = (pairScale, false);
        Array.Clear(barredBits);

        // The rows' partners are out of date, so their space is free.
        CountWins(x, rowPartner);
        for (int item = 0; item < rowPartner.Length; item++)
        {
            scaledWins[item] = Lane.From<T>(penalty * rowPartner[item]);
        }

        for (int variable = 0; variable < margins.Length; variable++)
        {
            scaledMargins[variable] = Lane.From<T>(MarginScale * margins[variable]);
            signs[variable] = (sbyte)-Bit(variable);
        }
    }

    public override long Gain(int variable)
    {
        (int first, int second) = pairs.Pair(variable);
        return Gain(variable, first, second);
    }

    public override void ToggleBarred(int variable)
    {
        barredBits[variable >> 5] ^= 1 << variable;
        if (rowsAreCurrent)
        {
            (int first, int second) = pairs.Pair(variable);
            Revise(first, second);
        }
    }

    public override void Flip(int variable)
    {
        rowsAreCurrent = false;
        (int first, int second) = pairs.Pair(variable);
        Flip(variable, first, second);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Select()
    {
        (long top, int best) = (long.MinValue, -1);
        for (int first = 0; first < rowGain.Length; first++)
        {
            if (!rowsAreCurrent)
            {
                ScanRow(first);
            }

            if (rowGain[first] > top)
            {
                (top, best) = (rowGain[first], first);
            }
        }

        rowsAreCurrent = true;
        return best < 0 ? -1 : pairs.Of(best, rowPartner[best]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int FlipAndSelect(int variable)
    {
        (int first, int second) = pairs.Pair(variable);
        Flip(variable, first, second);
        if (rowsAreCurrent)
        {
            ScanRow(first);
            ScanRow(second);
            for (int row = 0; row < second; row++)
            {
                if (row < first)
                {
                    Revise(row, first);
                }

                Revise(row, second);
            }
        }

        return Select();
    }

    public override void SetThresholds(ReadOnlySpan<float> unitLosses, double scale) =>
        Metropolis<TSimd, TVector, T>.SetThresholds(thresholds, unitLosses, scale, 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Sweep(int first, int firstThreshold, int maxFlips)
    {
        rowsAreCurrent = false;
        T* limits = thresholds + firstThreshold - first;
        int end = Math.Min(Count, first + SweepWindow);
        int flipsLeft = maxFlips;
        for ((int row, int column) = pairs.Pair(first); first < end && flipsLeft > 0; row++, column = row + 1)
        {
            int rowEnd = Math.Min(end, first + pairs.Items - column);
            flipsLeft =
                Metropolis<TSimd, TVector, T>.Scan(new Lanes(this, row, column - first), first, rowEnd, limits, flipsLeft);
            first = rowEnd;
        }

        return maxFlips - flipsLeft;
    }

    public override void Dispose()
    {
        memory.Dispose();
        base.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Gain(int variable, int first, int second)
    {
        long pull = Lane.ToLong(scaledMargins[variable]) + Lane.ToLong(scaledWins[first]) - Lane.ToLong(scaledWins[second]);
        return (pull ^ signs[variable]) - signs[variable] + penalty;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Key(int variable, int first, int second) =>
        ((barredBits[variable >> 5] >> variable) & 1) != 0 ? long.MinValue : Gain(variable, first, second);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Flip(int variable, int first, int second)
    {
        Objective += Gain(variable, first, second);
        long step = (penalty ^ signs[variable]) - signs[variable];
        scaledWins[first] = Lane.From<T>(Lane.ToLong(scaledWins[first]) + step);
        scaledWins[second] = Lane.From<T>(Lane.ToLong(scaledWins[second]) - step);
        signs[variable] = (sbyte)~signs[variable];
        ToggleBit(variable);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ScanRow(int first)
    {
        (long top, int partner) = (long.MinValue, int.MaxValue);
        for (int second = first + 1, variable = pairs.RowStart(first); second < rowGain.Length; second++, variable++)
        {
            long key = Key(variable, first, second);
            if (key > top)
            {
                (top, partner) = (key, second);
            }
        }

        (rowGain[first], rowPartner[first]) = (top, partner);
    }

    /// <summary>Keeps a row's best true after one of its pairs changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Revise(int first, int second)
    {
        long key = Key(pairs.Of(first, second), first, second);
        if (key > rowGain[first] || (key == rowGain[first] && second < rowPartner[first]))
        {
            (rowGain[first], rowPartner[first]) = (key, second);
        }
        else if (second == rowPartner[first] && key < rowGain[first])
        {
            ScanRow(first);
        }
    }

    /// <summary>The pairs of one row, in which a variable's column is its number plus a constant.</summary>
    private struct Lanes(ImplicitKernel<TSimd, TVector, T> state, int row, nint toColumn) : ISweepLanes<TVector>
    {
        private readonly TVector price = TSimd.Create(Lane.From<T>(state.penalty));
        private TVector ownWins = TSimd.Create(state.scaledWins[row]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly TVector Gains(nint variable)
        {
            TVector sign = TSimd.Widen(state.signs + variable);
            TVector pull = TSimd.Add(TSimd.Load(state.scaledMargins + variable), ownWins);
            pull = TSimd.Subtract(pull, TSimd.Load(state.scaledWins + toColumn + variable));
            return TSimd.Add(TSimd.Subtract(TSimd.Xor(pull, sign), sign), price);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Flip(nint variable)
        {
            state.Flip((int)variable, row, (int)(variable + toColumn));
            ownWins = TSimd.Create(state.scaledWins[row]);
        }
    }
}
