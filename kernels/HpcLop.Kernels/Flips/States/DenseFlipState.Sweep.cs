using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

// A sweep looks at one block of gains at a time, so only a copy of that block needs each row at once. The other gains get
// the rows in batches. The moves are the same as with one flip after another.
internal sealed unsafe partial class DenseFlipState<TSimd, TVector, T, TRows, TUpdate>
{
    // With fewer blocks, keeping the copy costs more than batches save.
    private const int LeastBlocksForBatches = 4;

    private readonly T* blockGains;
    private readonly RowBatch* batch;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int Sweep(int first, int firstThreshold, int maxFlips)
    {
        T* limits = thresholds + firstThreshold - first;
        int end = Math.Min(Count, first + SweepWindow);
        if (sweeper is not null)
        {
            return SweepCells(sweeper, first, end, limits, maxFlips);
        }

        if (paddedCount < LeastBlocksForBatches * TUpdate.Block || !TUpdate.CanBatch)
        {
            return maxFlips - Metropolis<TSimd, TVector, T>.Scan(new AllLanes(this), first, end, limits, maxFlips);
        }

        int flipsLeft = maxFlips;
        for (int block = first; block < end && flipsLeft > 0; block += TUpdate.Block)
        {
            Unsafe.CopyBlock(blockGains, gains + block, (uint)(TUpdate.Block * sizeof(T)));
            if (batch->Count > 0)
            {
                TUpdate.AddRows(blockGains, batch, signs + TUpdate.SignBytes(block), block, TUpdate.Block, pairScale);
            }

            flipsLeft = Metropolis<TSimd, TVector, T>.Scan(
                new BlockLanes(this, blockGains - block), block, Math.Min(end, block + TUpdate.Block), limits, flipsLeft);
        }

        AddBatch();
        return maxFlips - flipsLeft;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FlipInBlock(int variable)
    {
        int block = variable & -TUpdate.Block;
        int bit = Bit(variable);
        Objective += Lane.ToLong(blockGains[variable - block]) - Bias;
        byte* row = rows.Hold(variable);
        batch->Add(variable, row, bit);
        row += (long)block * TUpdate.EntryBits >> 3;
        Peak<TVector> unused;
        if (bit == 0)
        {
            TUpdate.AddRow<Off, Off>(blockGains, row, signs + TUpdate.SignBytes(block), TUpdate.Block, pairScale, &unused);
        }
        else
        {
            TUpdate.AddRow<On, Off>(blockGains, row, signs + TUpdate.SignBytes(block), TUpdate.Block, pairScale, &unused);
        }

        if (batch->Count == Math.Min(RowBatch.Capacity, rows.MaxHeld))
        {
            AddBatch();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddBatch()
    {
        if (batch->Count == 0)
        {
            return;
        }

        // A row's own entry is zero, so the variables may all turn first. Nothing is fetched before the rows are added.
        for (int index = 0; index < batch->Count; index++)
        {
            int variable = batch->Variables[index];
            Turn(variable);
            TUpdate.SetSign(signs, variable, Bit(variable), pairScale);
            rows.Release(variable);
        }

        TUpdate.AddRows(gains, batch, signs, 0, paddedCount, pairScale);
        batch->Clear();
    }

    private readonly struct AllLanes(DenseFlipState<TSimd, TVector, T, TRows, TUpdate> state) : ISweepLanes<TVector>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TVector Gains(nint variable) => TSimd.Load(state.gains + variable);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Flip(nint variable) => state.Flip((int)variable);
    }

    private readonly struct BlockLanes(DenseFlipState<TSimd, TVector, T, TRows, TUpdate> state, T* lanes) : ISweepLanes<TVector>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public TVector Gains(nint variable) => TSimd.Load(lanes + variable);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Flip(nint variable) => state.FlipInBlock((int)variable);
    }
}
