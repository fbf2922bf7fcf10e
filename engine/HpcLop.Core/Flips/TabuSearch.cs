using System.Runtime.CompilerServices;
using HpcLop.Driver;
using HpcLop.Kernels;

namespace HpcLop.Flips;

/// <summary>1-flip tabu search with aspiration. It allocates nothing after construction.</summary>
internal sealed class TabuSearch(FlipState state, Worker worker, TabuTuning tuning)
{
    private const int TenureSpread = 10;

    private readonly int batch = TabuTuning.BatchFor(state.Count);
    private readonly Entry[] tabu = new Entry[tuning.Perturbation + tuning.Tenure + TenureSpread + 2];
    private readonly int[] best = new int[state.Bits.Length];

    // The flips since the best point: cheaper than copying x at each step of a climb.
    private readonly int[] trail = new int[tuning.Patience + 1];
    private int tabuCount;

    /// <summary>The best point of the last run.</summary>
    public ReadOnlySpan<int> Best => best;

    public long BestObjective { get; private set; }

    /// <summary>Makes a free variable tabu until a run, which counts from 0, has made this many flips.</summary>
    public void Forbid(int variable, long until)
    {
        state.ToggleBarred(variable);
        tabu[tabuCount++] = new Entry(variable, until);
    }

    /// <summary>Searches from the current point until the patience is used up, and leaves nothing tabu.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(int patience)
    {
        state.Bits.CopyTo(best);
        BestObjective = state.Objective;
        int candidate = state.Select();
        int stalled = 0;
        for (long clock = 0; stalled < patience && !worker.IsDone;)
        {
            long begun = clock;
            for (long end = clock + Math.Min(batch, worker.Remaining); clock < end && stalled < patience; clock++)
            {
                int move = Choose(candidate, clock);
                Forbid(move, clock + tuning.Tenure + 2 + worker.Rng.Next(TenureSpread));
                candidate = state.FlipAndSelect(move);
                trail[stalled++] = move;
                if (state.Objective > BestObjective)
                {
                    BestObjective = state.Objective;
                    for (; stalled > 0; stalled--)
                    {
                        best[trail[stalled - 1] >> 5] ^= 1 << trail[stalled - 1];
                    }
                }
            }

            worker.Spend(clock - begun);
        }

        while (tabuCount > 0)
        {
            Release(tabuCount - 1);
        }
    }

    /// <summary>
    /// Frees the variables whose time is up, and lets them, and tabu ones that would beat the best point, compete with the
    /// kernel's candidate. The winner is free on return.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Choose(int candidate, long clock)
    {
        long top = candidate < 0 ? long.MinValue : state.Gain(candidate);
        long aspiration = BestObjective - state.Objective;
        int aspirant = -1;
        for (int index = 0; index < tabuCount; index++)
        {
            Entry entry = tabu[index];
            long gain = state.Gain(entry.Variable);
            bool expired = entry.Until <= clock;
            if ((expired || gain > aspiration) && (gain > top || (gain == top && entry.Variable < candidate)))
            {
                (top, candidate, aspirant) = (gain, entry.Variable, expired ? -1 : index);
            }

            if (expired)
            {
                Release(index--);
            }
        }

        // In a tiny problem every variable can be tabu at once.
        aspirant = candidate < 0 ? worker.Rng.Next(tabuCount) : aspirant;
        return aspirant < 0 ? candidate : Release(aspirant);
    }

    private int Release(int index)
    {
        int variable = tabu[index].Variable;
        state.ToggleBarred(variable);
        tabu[index] = tabu[--tabuCount];
        return variable;
    }

    private readonly record struct Entry(int Variable, long Until);
}
