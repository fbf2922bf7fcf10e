using System.Runtime.CompilerServices;

namespace HpcLop.Ordering;

/// <summary>
/// Exact recombination. Wherever two orders have the same items before a place, they fall into runs that hold the same items.
/// A run's sequence changes no pair with another run, so the best mixture takes the better of each.
/// </summary>
internal sealed class IndependentRuns(int count, Func<int, int, long> margin)
{
    private readonly ushort[] placeInMate = new ushort[count];
    private readonly ushort[] sorted = new ushort[count];

    /// <summary>
    /// Gives the order every run in which the mate is better, and returns what that gains. A run of more than half of the items
    /// stays as it is, or a child would only turn back into its parent.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long TakeBetter(Span<ushort> order, ReadOnlySpan<ushort> mate)
    {
        for (int place = 0; place < count; place++)
        {
            placeInMate[mate[place]] = (ushort)place;
        }

        long gain = 0;
        for (int start = 0, place = 0, reach = 0; place < count; start = reach == place ? place + 1 : start, place++)
        {
            reach = Math.Max(reach, placeInMate[order[place]]);
            Range run = start..(place + 1);
            if (reach == place && place > start && 2 * (place - start) < count && LeadOfMate(order[run]) is long lead and > 0)
            {
                mate[run].CopyTo(order[run]);
                gain += lead;
            }
        }

        return gain;
    }

    /// <summary>An insertion sort into the mate's sequence meets just the pairs that differ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long LeadOfMate(ReadOnlySpan<ushort> run)
    {
        long lead = 0;
        for (int next = 0; next < run.Length; next++)
        {
            int place = next;
            for (; place > 0 && placeInMate[sorted[place - 1]] > placeInMate[run[next]]; place--)
            {
                lead += margin(run[next], sorted[place] = sorted[place - 1]);
            }

            sorted[place] = run[next];
        }

        return lead;
    }
}
