using System.Runtime.CompilerServices;
using HpcLop.Driver;
using HpcLop.Kernels;

namespace HpcLop.Ordering;

/// <summary>Sums over all pairs of items that are counted ballot by ballot, in at most m · n · log n steps.</summary>
internal sealed class BallotCounts
{
    private readonly PlaceTable table;
    private readonly int lastPlace;
    private readonly int[] items;

    /// <exception cref="InputException">The weights' sum could overflow.</exception>
    public BallotCounts(PlaceTable table, int lastPlace)
    {
        this.table = table;
        this.lastPlace = lastPlace;
        items = Permutation.Identity(table.Count);
        Int128 total = 0;
        ForBallots((voters, places, sharing) =>
        {
            long ranked = places.Length - sharing[PlaceTable.Absent];
            long pairs = 0;
            for (int place = 1; place < sharing.Length; place++)
            {
                pairs += sharing[place] * (ranked - (place - 1) - sharing[place]);
            }

            total += (Int128)voters * pairs;
        });
        Total = total <= WeightScale.MaxTotal ? (long)total : throw WeightScale.TooLarge();
    }

    /// <summary>The sum of all weights.</summary>
    public long Total { get; }

    /// <summary>Each item's column sum less its row sum. Ascending, they give Borda's order.</summary>
    public long[] Deficits()
    {
        long[] deficits = new long[items.Length];
        ForBallots((voters, places, sharing) =>
        {
            int ranked = places.Length - sharing[PlaceTable.Absent];
            for (int item = 0; item < places.Length; item++)
            {
                int above = places[item] - 1;
                int below = ranked - above - sharing[places[item]];
                deficits[item] += places[item] == PlaceTable.Absent ? 0 : voters * (above - below);
            }
        });
        return deficits;
    }

    /// <summary>
    /// Each item's best and worst place, from 0, among the items that a ballot compares. A tie spans all its places, and an
    /// item that no ballot compares spans them all.
    /// </summary>
    public (int Best, int Worst)[] PlaceRanges()
    {
        (int Best, int Worst)[] ranges = [.. Enumerable.Repeat((int.MaxValue, -1), items.Length)];
        ForBallots((_, places, sharing) =>
        {
            for (int item = 0; item < places.Length; item++)
            {
                if (places[item] != PlaceTable.Absent)
                {
                    int above = places[item] - 1;
                    ranges[item].Best = Math.Min(ranges[item].Best, above);
                    ranges[item].Worst = Math.Max(ranges[item].Worst, above + sharing[places[item]] - 1);
                }
            }
        });
        return Array.ConvertAll(ranges, range => range.Worst < 0 ? (0, items.Length - 1) : range);
    }

    /// <summary>The sum of the weights whose row has a lower key than their column.</summary>
    public long SumForward(ReadOnlySpan<int> keys)
    {
        int[] sorted = keys.ToArray();
        int[] order = [.. items];
        Array.Sort(sorted, order);
        long sum = 0;
        new ParallelLoop().For(table.Voters.Length, () =>
        {
            int[] places = new int[order.Length];
            int[] tree = new int[lastPlace + 1];
            return ballot =>
            {
                table.GetPlaces(ballot, order, places);
                Interlocked.Add(ref sum, table.Voters[ballot] * CountRising(sorted, places, tree));
            };
        });
        return sum;
    }

    /// <summary>
    /// A weight that every order gives up. Voters are paired off, and wherever two of them disagree, one is overruled. It is at
    /// most the sum of each pair's smaller weight.
    /// </summary>
    public long UnavoidableLoss()
    {
        List<(int First, int Second, long Voters)> couples = [];
        long[] unpaired = [.. table.Voters];

        // Files often keep like ballots together, so the first half meets the second.
        int half = unpaired.Length / 2;
        for (int first = 0, second = half; first < half && second < unpaired.Length;)
        {
            long voters = Math.Min(unpaired[first], unpaired[second]);
            couples.Add((first, second, voters));
            unpaired[first] -= voters;
            unpaired[second] -= voters;
            first += unpaired[first] == 0 ? 1 : 0;
            second += unpaired[second] == 0 ? 1 : 0;
        }

        long loss = 0;
        new ParallelLoop().For(couples.Count, index =>
        {
            (int first, int second, long voters) = couples[index];
            Interlocked.Add(ref loss, voters * CountDisagreements(first, second));
        });
        return loss;
    }

    /// <summary>Adds everything that defines the ballots.</summary>
    public void Describe(Fingerprint fingerprint) => ForBallots((voters, places, _) =>
    {
        fingerprint.Add(~voters);
        foreach (int place in places)
        {
            fingerprint.Add(place);
        }
    });

    /// <summary>Counts the pairs in which both the key and the place rise, with a Fenwick tree. The keys are sorted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long CountRising(ReadOnlySpan<int> keys, ReadOnlySpan<int> places, int[] tree)
    {
        Array.Clear(tree);
        long pairs = 0;
        int entered = 0;
        for (int index = 0; index < keys.Length; index++)
        {
            for (; keys[entered] < keys[index]; entered++)
            {
                for (int node = places[entered]; node != PlaceTable.Absent && node < tree.Length; node += node & -node)
                {
                    tree[node]++;
                }
            }

            for (int node = places[index] - 1; node > 0; node &= node - 1)
            {
                pairs += tree[node];
            }
        }

        return pairs;
    }

    /// <summary>The pairs that two ballots rank in opposite ways.</summary>
    private long CountDisagreements(int first, int second)
    {
        int[] keys = new int[items.Length];
        int[] order = [.. items];
        int[] places = new int[items.Length];
        table.GetPlaces(first, items, keys);
        int compared = keys.Length - keys.AsSpan().Count(PlaceTable.Absent);

        // The first ballot backward, and then the items that it does not compare.
        foreach (ref int key in keys.AsSpan())
        {
            key = -key;
        }

        Array.Sort(keys, order);
        table.GetPlaces(second, order, places);
        return CountRising(keys.AsSpan(0, compared), places, new int[lastPlace + 1]);
    }

    /// <summary>Gives the job each ballot's voters, each item's place, and the number of items at each place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ForBallots(Action<long, int[], int[]> job)
    {
        int[] places = new int[items.Length];
        int[] sharing = new int[lastPlace + 1];
        for (int ballot = 0; ballot < table.Voters.Length; ballot++)
        {
            table.GetPlaces(ballot, items, places);
            Array.Clear(sharing);
            foreach (int place in places)
            {
                sharing[place]++;
            }

            job(table.Voters[ballot], places, sharing);
        }
    }
}
