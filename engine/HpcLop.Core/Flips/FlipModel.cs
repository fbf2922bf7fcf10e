using HpcLop.Driver;
using HpcLop.Kernels;

namespace HpcLop.Flips;

/// <summary>One worker's link between a problem's solutions and the points x of its xᵀQx.</summary>
internal abstract class FlipModel(FlipState state)
{
    public FlipState State { get; } = state;

    /// <summary>Chooses a point from which to start afresh, or returns false if heating the current one will do.</summary>
    public abstract bool TryChooseStart(Span<int> x, ref Rng rng);

    /// <summary>Jumps to a point, or returns false if it can only be reached flip by flip.</summary>
    public abstract bool TryJumpTo(ReadOnlySpan<int> x);

    /// <summary>
    /// Moves to a stage of annealing, from 0 (hot) to 1 (cold), and returns its temperature in the gains' unit.
    /// </summary>
    public abstract double EnterStage(double stage, int sweeps);

    /// <summary>Whether the points that annealing passes through at this stage are worth decoding.</summary>
    public abstract bool IsWorthDecoding(double stage);

    public abstract void Encode(ReadOnlySpan<int> genes, Span<int> x);

    /// <summary>Turns a point and its <see cref="FlipState.Objective"/> into a valid solution, and returns its score.</summary>
    public abstract long Decode(ReadOnlySpan<int> x, long objective, Span<int> genes);
}
