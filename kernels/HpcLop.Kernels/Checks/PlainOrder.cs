using System.Runtime.CompilerServices;

namespace HpcLop.Kernels.Checks;

/// <summary>What <see cref="InsertionSweeper"/> promises, one item and one slot at a time.</summary>
/// <param name="columns">D[u][v], as columns[v][u].</param>
/// <param name="start">The first order.</param>
internal sealed class PlainOrder(long[][] columns, ushort[] start)
{
    private const int Lanes = InsertionMatrix.BlockLanes;

    public List<ushort> Items { get; } = [.. start];

    /// <summary>Σ D[u][v] over all u before v.</summary>
    public long Agreement() => Items.Select((item, place) => Sums(item)[place]).Sum();

    /// <summary>The gain of an item's best move, and the place where it ends.</summary>
    public (long Gain, int Place) BestMove(int item)
    {
        (long[] sums, int place) = (Sums(item), Items.IndexOf((ushort)item));
        int slot = Array.IndexOf(sums, sums.Max());
        return sums[slot] == sums[place] ? (0, place) : (sums[slot] - sums[place], slot > place ? slot - 1 : slot);
    }

    /// <summary>
    /// Each block picks its slots on the order that it finds. A slot is remembered as the number of items before it, and each
    /// move is made only if it still gains, noise included. Returns what the moves gained, noise included.
    /// </summary>
    /// <param name="items">How many items may move.</param>
    /// <param name="noise">The scaled noise, or null for an exact sweep.</param>
    /// <param name="random">The bits from which each block picks its groups of slots and its noise.</param>
    public long Sweep(int items, long[]? noise, ulong random)
    {
        long gained = 0;
        for (int first = 0; first < items; first += Lanes)
        {
            random = (random * 6364136223846793005) + 1442695040888963407;
            Move[] moves = [.. Enumerable.Range(first, Math.Min(Lanes, items - first)).Select(item => Pick(item, noise, random))];
            foreach (Move move in moves.Where(move => move.Gains))
            {
                (long[] sums, int place, int slot) = (Sums(move.Item), Items.IndexOf(move.Item), move.Slot);
                long gain = sums[slot] - sums[place] + move.Luck;
                if (gain > 0)
                {
                    gained += gain;
                    Items.Insert(slot, move.Item);
                    Items.RemoveAt(place < slot ? place : place + 1);
                    Array.ForEach(moves, other => other.Slot += (other.Slot >= slot ? 1 : 0) - (other.Slot > place ? 1 : 0));
                }
            }
        }

        return gained;
    }

    /// <summary>The first slot has noise of its own, each group of four after it has one more, and staying has its own.</summary>
    private Move Pick(int item, long[]? noise, ulong random)
    {
        long Noise(ulong at) => noise?[(at + (ulong)(item % Lanes)) % InsertionSweeper.NoiseLength] ?? 0;
        (long[] sums, int place) = (Sums(item), Items.IndexOf((ushort)item));
        (int lead, int best, long luck) = (noise is null ? 0 : (int)(random >> 62), 0, Noise(random >> 40));
        for (int slot = 1; slot < sums.Length; slot++)
        {
            long own = Noise((random >> 40) + (ulong)((slot + lead + 3) / 4 * (Lanes + 1)));
            (best, luck) = sums[slot] + own > sums[best] + luck ? (slot, own) : (best, luck);

            // The first group also holds the first slot, if rows of zeros lead it.
            (best, luck) = slot == 1 && lead > 0 && sums[0] + own >= sums[best] + luck ? (0, own) : (best, luck);
        }

        luck -= Noise(random >> 24);
        bool gains = sums[best] + luck > sums[place] && best != place && best != place + 1;
        return new((ushort)item, luck, gains) { Slot = best };
    }

    /// <summary>For each slot, Σ D[u][item] over the items before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long[] Sums(int item)
    {
        (long[] sums, long[] column) = (new long[Items.Count + 1], columns[item]);
        for (int place = 0; place < Items.Count; place++)
        {
            sums[place + 1] = sums[place] + column[Items[place]];
        }

        return sums;
    }

    private sealed record Move(ushort Item, long Luck, bool Gains)
    {
        public int Slot { get; set; }
    }
}
