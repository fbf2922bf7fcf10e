using System.Numerics;

namespace HpcLop.Ordering;

/// <summary>The exact order of a few items, by dynamic programming over subsets in O(2ⁿ·n).</summary>
internal static class SubsetDp
{
    public const int MaxItems = 22;

    public static long Steps(int count) => count > MaxItems ? long.MaxValue : (long)count << (count - 1);

    /// <summary>Rearranges the items into a best order and returns its value, or null if told to stop first.</summary>
    public static long? Solve(LinearOrdering problem, Span<int> items, Func<bool> shouldStop)
    {
        // What an item gains by standing after a set is the sum of two look-ups, one for each half of the set.
        int count = items.Length;
        int lowBits = count / 2;
        long[] afterLow = GainsAfterSubsets(problem, items[..lowBits], items);
        long[] afterHigh = GainsAfterSubsets(problem, items[lowBits..], items);
        long[] best = new long[1 << count];
        for (int set = 1; set < best.Length; set++)
        {
            if ((set & 0xFFFF) == 0 && shouldStop())
            {
                return null;
            }

            int low = (set & ((1 << lowBits) - 1)) * count;
            int high = (set >> lowBits) * count;
            long value = long.MinValue / 2;
            for (int rest = set; rest != 0; rest &= rest - 1)
            {
                int last = BitOperations.TrailingZeroCount(rest);
                long lead = best[set ^ (1 << last)] + afterLow[low + last] + afterHigh[high + last] - value;
                value += lead & ~(lead >> 63);
            }

            best[set] = value;
        }

        int[] given = items.ToArray();
        for (int set = best.Length - 1, place = count - 1; place >= 0; place--)
        {
            int low = (set & ((1 << lowBits) - 1)) * count;
            int high = (set >> lowBits) * count;
            int last = count - 1;
            while ((set >> last & 1) == 0 || best[set ^ (1 << last)] + afterLow[low + last] + afterHigh[high + last] != best[set])
            {
                last--;
            }

            items[place] = given[last];
            set ^= 1 << last;
        }

        return best[^1];
    }

    private static long[] GainsAfterSubsets(LinearOrdering problem, ReadOnlySpan<int> half, ReadOnlySpan<int> items)
    {
        long[] gains = new long[items.Length << half.Length];
        for (int set = 1; set < 1 << half.Length; set++)
        {
            int added = half[BitOperations.TrailingZeroCount(set)];
            for (int index = 0; index < items.Length; index++)
            {
                gains[(set * items.Length) + index] =
                    gains[((set & (set - 1)) * items.Length) + index] + problem.Weight(added, items[index]);
            }
        }

        return gains;
    }
}
