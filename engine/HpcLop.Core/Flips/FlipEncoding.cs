using System.Numerics;
using HpcLop.Driver;
using HpcLop.Kernels;

namespace HpcLop.Flips;

/// <summary>One worker's link between a problem's solutions and the points x of its xᵀQx.</summary>
internal abstract class FlipEncoding(FlipState state)
{
    public FlipState State { get; } = state;

    /// <summary>Takes a state to a point flip by flip, or as far as the worker's limits allow.</summary>
    public static void Walk(FlipState state, ReadOnlySpan<int> x, Worker worker)
    {
        int flips = 0;
        for (int word = 0; word < x.Length && !worker.IsDone; word++)
        {
            for (int rest = x[word] ^ state.Bits[word]; rest != 0 && flips < worker.Remaining; rest &= rest - 1, flips++)
            {
                state.Flip((32 * word) + BitOperations.TrailingZeroCount(rest));
            }

            if (flips >= TabuTuning.BatchFor(state.Count) || (flips > 0 && word == x.Length - 1))
            {
                worker.Spend(flips);
                flips = 0;
            }
        }
    }

    public void MoveTo(ReadOnlySpan<int> x, Worker worker)
    {
        if (!TryJumpTo(x))
        {
            Walk(State, x, worker);
        }
    }

    /// <summary>Jumps to a point, or returns false if it can only be reached flip by flip.</summary>
    public abstract bool TryJumpTo(ReadOnlySpan<int> x);

    public abstract void Encode(ReadOnlySpan<int> genes, Span<int> x);

    /// <summary>Turns a point and its <see cref="FlipState.Objective"/> into a valid solution, and returns its score.</summary>
    public abstract long Decode(ReadOnlySpan<int> x, long objective, Span<int> genes);
}
