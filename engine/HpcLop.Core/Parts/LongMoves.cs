using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HpcLop.Driver;
using HpcLop.Kernels;
using HpcLop.Ordering;

namespace HpcLop.Parts;

/// <summary>
/// Moves items of long ballots to their best places within a reach, by margins that are made on demand. In a phase the order
/// stands still while a share of the items choose, and then those all move at once, so the threads do not change the result.
/// </summary>
internal sealed class LongMoves(BallotCells ballots)
{
    private const int Phases = 4;
    private const int PlacesInAPart = 512;
    private const int LeastReach = 256;

    // The reach is this many times the root mean square of the last phase's moves, and at least that share of the first reach.
    private const double ReachPerMove = 3;

    private int leastReach;
    private int reach;
    private int phase;

    /// <summary>
    /// Returns the order after one phase, or as many as the turn allows. Moves that are made together may lose.
    /// </summary>
    public int[] Improve(int[] order, Turn turn)
    {
        if (reach == 0)
        {
            reach = FirstReach();
            leastReach = Math.Max(LeastReach, (int)(reach / ReachPerMove));
        }

        do
        {
            order = Phase(order, turn);
        }
        while (turn.Progress < 1 && !turn.Run.ShouldStop());
        return order;
    }

    /// <summary>A mean of the places is off by about their range over the root of the number of ballots.</summary>
    private int FirstReach()
    {
        double range = ballots.Counts.PlaceRanges().Average(each => each.Worst - each.Best);
        return (int)Math.Max(LeastReach, range / Math.Sqrt(ballots.BallotCount) / ReachPerMove);
    }

    /// <summary>The slot among the margins, counted from 0 before the first, in which an item gains most; else its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int BestSlot(ReadOnlySpan<long> margins, int home)
    {
        long best = 0;
        int bestSlot = home;
        long gain = 0;
        for (int place = home - 1; place >= 0; place--)
        {
            gain += margins[place];
            if (gain > best)
            {
                best = gain;
                bestSlot = place;
            }
        }

        gain = 0;
        for (int place = home + 1; place < margins.Length; place++)
        {
            gain -= margins[place];
            if (gain > best)
            {
                best = gain;
                bestSlot = place + 1;
            }
        }

        return bestSlot;
    }

    private int[] Phase(int[] order, Turn turn)
    {
        PlaceTable inOrder = ballots.Renumbered(order);
        int[] slots = Permutation.Identity(order.Length);
        int chosen = phase++ % Phases;
        ulong round = (ulong)(phase - 1) / Phases << 32;
        int moving = (int)turn.Take((order.Length + Phases - 1) / Phases) * Phases;
        long[]?[] scratch = new long[turn.Threads][];
        turn.Crew.Run((Math.Min(order.Length, moving) + PlacesInAPart - 1) / PlacesInAPart, (thread, part) =>
        {
            long[] margins = scratch[thread] ??= new long[(2 * reach) + 1];
            int end = turn.Run.ShouldStop() ? 0 : Math.Min(order.Length, (part + 1) * PlacesInAPart);
            for (int home = part * PlacesInAPart; home < end; home++)
            {
                if ((int)(Rng.Mix(round + (ulong)order[home]) % Phases) == chosen)
                {
                    int first = Math.Max(0, home - reach);
                    Span<long> near = margins.AsSpan(0, Math.Min(order.Length, home + reach + 1) - first);
                    inOrder.WriteMargins(home, first, MemoryMarshal.AsBytes(near), 64);
                    slots[home] = first + BestSlot(near, home - first);
                }
            }
        });

        double squares = slots.Select((slot, home) => Math.Pow(slot - home, 2)).Sum();
        reach = (int)Math.Max(leastReach, Math.Min(order.Length, ReachPerMove * Math.Sqrt(squares * Phases / order.Length)));

        // A mover comes before the item that stays at its slot, and movers to one slot keep their order.
        long[] keys = [.. slots.Select((slot, home) => (((2L * slot) + (slot == home ? 1 : 0)) << 32) + home)];
        int[] moved = [.. order];
        Array.Sort(keys, moved);
        return moved;
    }
}
