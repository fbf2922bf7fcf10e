using System.Runtime.CompilerServices;

namespace HpcLop.Kernels;

// Where the rows are short, sweeps keep the gains in cells of their own. Whatever else needs the gains takes them back first,
// which an anneal does only once, at its end.
internal sealed unsafe partial class DenseFlipState<TSimd, TVector, T, TRows, TUpdate>
{
    private readonly CellSweeper<T>? sweeper;
    private bool areGainsInCells;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SweepCells(CellSweeper<T> cells, int first, int end, T* limits, int maxFlips)
    {
        if (!areGainsInCells)
        {
            cells.Load(this, gains, Bias);
            areGainsInCells = true;
        }

        int flips = 0;
        for (int next = first; flips < maxFlips && (next = cells.NextDue(next, end, limits)) < end; next++, flips++)
        {
            Objective += cells.Flip(next, pairScale);
            ToggleBit(next);
        }

        return flips;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EnsureGains()
    {
        if (areGainsInCells)
        {
            TakeGainsBack();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void TakeGainsBack()
    {
        areGainsInCells = false;
        for (int variable = 0; variable < Count; variable++)
        {
            gains[variable] = Lane.From<T>(sweeper!.Gain(variable) + Bias);
            TUpdate.SetSign(signs, variable, Bit(variable), pairScale);
        }
    }
}
