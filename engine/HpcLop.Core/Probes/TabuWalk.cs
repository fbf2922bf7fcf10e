using HpcLop.Driver;
using HpcLop.Kernels;

namespace HpcLop.Probes;

/// <summary>The plainest tabu search, which gives the flip kernel realistic moves and costs next to nothing itself.</summary>
internal sealed class TabuWalk(FlipState state)
{
    private const int Tenure = 50;

    private readonly Queue<int> tabu = new(2 * Tenure);
    private Rng rng = new(1);
    private int next = state.Select();

    /// <summary>Makes one flip, and returns its variable.</summary>
    public int Step()
    {
        for (int tenure = Math.Min(Tenure + rng.Next(10), state.Count / 2); tabu.Count > tenure;)
        {
            state.ToggleBarred(tabu.Dequeue());
        }

        // With one or two variables, the last flip may have left none free.
        int move = next < 0 ? state.Select() : next;
        tabu.Enqueue(move);
        state.ToggleBarred(move);
        next = state.FlipAndSelect(move);
        return move;
    }
}
