using System.Runtime.CompilerServices;

namespace HpcLop.Ordering;

/// <summary>
/// Picks, from moves that each gain when made alone, some that are sure to gain together. A move changes another's gain only
/// by the margin between their two items, and only where their paths overlap, so each is corrected for those taken before it.
/// </summary>
internal sealed class SureMoves(int capacity, Func<int, int, long> margin)
{
    // Few long moves are ever under way at once, and this bounds the work where many are.
    private const int MostOpen = 128;
    private const int IndexBits = 20;

    private readonly long[] byStart = new long[capacity];
    private readonly bool[] taken = new bool[capacity];
    private readonly (int Item, long From, long To)[] open = new (int, long, long)[MostOpen];

    /// <summary>Keeps the chosen moves at the front of the lists, in their sequence, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Choose(ReadOnlySpan<int> places, Span<int> movers, Span<int> slots, ReadOnlySpan<long> gains)
    {
        for (int index = 0; index < movers.Length; index++)
        {
            byStart[index] = (Math.Min((2L * places[movers[index]]) + 1, 2L * slots[index]) << IndexBits) + index;
        }

        Array.Sort(byStart, 0, movers.Length);
        int openCount = 0;
        foreach (long start in byStart.AsSpan(0, movers.Length))
        {
            // Places are odd and slots even. Items that share a slot stand as they are listed.
            int index = (int)(start & ((1 << IndexBits) - 1));
            (long from, long to) = (((2L * places[movers[index]]) + 1) << IndexBits, (2L * slots[index] << IndexBits) + index);
            (long gain, int kept) = (gains[index], 0);
            foreach ((int Item, long From, long To) other in open.AsSpan(0, openCount))
            {
                int passed = (other.To < to ? 1 : 0) - (other.From < to ? 1 : 0) - (other.To < from ? 1 : 0)
                    + (other.From < from ? 1 : 0);
                gain += passed == 0 ? 0 : passed * margin(other.Item, movers[index]);
                open[kept] = other;
                kept += Math.Max(other.From, other.To) >> IndexBits >= start >> IndexBits ? 1 : 0;
            }

            openCount = kept;
            taken[index] = gain > 0 && openCount < MostOpen;
            if (taken[index])
            {
                open[openCount++] = (movers[index], from, to);
            }
        }

        int chosen = 0;
        for (int index = 0; index < movers.Length; index++)
        {
            (movers[chosen], slots[chosen]) = (movers[index], slots[index]);
            chosen += taken[index] ? 1 : 0;
        }

        return chosen;
    }
}
