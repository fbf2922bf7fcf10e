using HpcLop.Driver;
using HpcLop.Kernels;

namespace HpcLop.Flips;

/// <summary>An encoding that knows its own starting points and temperatures, for <see cref="GrowingStarts"/>.</summary>
internal abstract class FlipModel(FlipState state) : FlipEncoding(state)
{
    /// <summary>Chooses a point from which to start afresh, or returns false if heating the current one will do.</summary>
    public abstract bool TryChooseStart(Span<int> x, ref Rng rng);

    /// <summary>
    /// Moves to a stage of annealing, from 0 (hot) to 1 (cold), and returns its temperature in the gains' unit.
    /// </summary>
    public abstract double EnterStage(double stage, int sweeps);

    /// <summary>Whether the points that annealing passes through at this stage are worth decoding.</summary>
    public abstract bool IsWorthDecoding(double stage);
}
