using System.Runtime.CompilerServices;
using HpcLop.Kernels;

namespace HpcLop.Ordering;

/// <summary>
/// Lets an order take from a mate the groups of moves that gain. The longest common subsequence of the two stays put. Every other
/// item, a mover, chooses between its own slot in that frame and the mate's, which makes a small QUBO. Its sums are floats, so
/// they only propose an order, and a descent then measures it.
/// </summary>
internal sealed class OrderFusion(int mostItems)
{
    // Orders that differ in more items are too far apart to have small groups.
    public const int MostMovers = 640;

    private readonly ClusterFlips flips = new(Math.Min(mostItems, MostMovers));
    private readonly ushort[] placeInMate = new ushort[mostItems];
    private readonly ushort[] tails = new ushort[mostItems];
    private readonly int[] links = new int[mostItems];

    // By item. Those that stay have the number after the last mover's.
    private readonly ushort[] moverOf = new ushort[mostItems];

    // By mover.
    private readonly int[] ownSlots = new int[MostMovers];
    private readonly int[] mateSlots = new int[MostMovers];

    // By slot: both orders merged into one sequence, which holds each mover twice. The side is 1 at the mate's slots, or else -1.
    private readonly ushort[] slotItems = new ushort[mostItems + MostMovers];
    private readonly ushort[] slotMovers = new ushort[mostItems + MostMovers];
    private readonly float[] slotSides = new float[mostItems + MostMovers];
    private readonly float[] passed = new float[mostItems + MostMovers];

    /// <summary>Gives at most this share of the movers the mate's slots, and says whether it gave any.</summary>
    public bool Take(InsertionMatrix margins, Span<ushort> order, ReadOnlySpan<ushort> mate, double share)
    {
        int movers = NumberMovers(order, mate);
        if (movers is 0 or > MostMovers)
        {
            return false;
        }

        LayOutSlots(order, mate, movers);
        BuildQubo(margins, movers);
        if (!flips.Solve((int)(share * movers)))
        {
            return false;
        }

        ReadOrder(order, movers);
        return true;
    }

    /// <summary>Finds the longest rising series of the mate's places, and returns how many items are off it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int NumberMovers(ReadOnlySpan<ushort> order, ReadOnlySpan<ushort> mate)
    {
        for (int place = 0; place < order.Length; place++)
        {
            placeInMate[mate[place]] = (ushort)place;
        }

        int length = 0;
        foreach (ushort item in order)
        {
            ushort place = placeInMate[item];
            int before = tails.AsSpan(0, length).LastIndexOfAnyInRange((ushort)0, place);
            (links[place], tails[before + 1]) = (before < 0 ? -1 : tails[before], place);
            length = Math.Max(length, before + 2);
        }

        int movers = order.Length - length;
        Array.Clear(moverOf, 0, order.Length);
        for (int place = tails[length - 1]; place >= 0; place = links[place])
        {
            moverOf[mate[place]] = (ushort)movers;
        }

        return movers;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LayOutSlots(ReadOnlySpan<ushort> order, ReadOnlySpan<ushort> mate, int movers)
    {
        int numbered = 0;
        foreach (ushort item in order)
        {
            moverOf[item] = (ushort)(moverOf[item] == movers ? movers : numbered++);
        }

        for (int slot = 0, own = 0, theirs = 0; slot < order.Length + movers; slot++)
        {
            ushort item;
            if (own < order.Length && moverOf[order[own]] < movers)
            {
                (ownSlots[moverOf[item = order[own++]]], slotSides[slot]) = (slot, -1);
            }
            else if (moverOf[item = mate[theirs++]] < movers)
            {
                (mateSlots[moverOf[item]], slotSides[slot]) = (slot, 1);
            }
            else
            {
                (own, slotSides[slot]) = (own + 1, -1);
            }

            (slotItems[slot], slotMovers[slot]) = (item, moverOf[item]);
        }
    }

    /// <summary>A mover gains its margin over each item that it passes. Whether it passes a mover depends on both.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BuildQubo(InsertionMatrix margins, int movers)
    {
        flips.Reset(movers);
        for (int mover = 0; mover < movers; mover++)
        {
            (int from, int to) = (ownSlots[mover], mateSlots[mover]);
            (int first, int length) = (Math.Min(from, to) + 1, Math.Abs(from - to) - 1);
            Span<float> gains = passed.AsSpan(0, length);
            margins.Gather(slotItems[from], slotItems.AsSpan(first, length), gains);
            ReadOnlySpan<ushort> others = slotMovers.AsSpan(first, length);
            ReadOnlySpan<float> sides = slotSides.AsSpan(first, length);
            Span<float> couplings = flips.Couplings(mover);
            (float direction, float alone) = (to < from ? 1 : -1, 0);
            for (int index = 0; index < gains.Length; index++)
            {
                float gain = direction * gains[index];
                couplings[others[index]] += gain * sides[index];
                alone += gain * (1 - sides[index]);
            }

            (flips.Gains[mover], couplings[movers]) = (alone / 2, 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadOrder(Span<ushort> order, int movers)
    {
        ReadOnlySpan<bool> flipped = flips.Flipped;
        for (int slot = 0, place = 0; place < order.Length; slot++)
        {
            order[place] = slotItems[slot];
            place += slotMovers[slot] == movers || flipped[slotMovers[slot]] == (slotSides[slot] > 0) ? 1 : 0;
        }
    }
}
