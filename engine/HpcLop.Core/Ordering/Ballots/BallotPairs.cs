using System.Runtime.CompilerServices;
using HpcLop.Kernels;

namespace HpcLop.Ordering;

/// <summary>Counts short ballots pair by pair: an item's row of weights comes from the ballots that rank it.</summary>
internal sealed class BallotPairs
{
    private const int PartRows = 16;

    private readonly int count;
    private readonly bool unrankedLast;
    private readonly int[] entries;
    private readonly int[] starts;
    private readonly long[] voters;

    // Item by item, each ballot that ranks it, and the entry at which the items below it begin.
    private readonly int[] firstMentions;
    private readonly (int Ballot, int Below)[] mentions;

    /// <summary>Takes the entries of <see cref="BallotBuilder"/>, where each ballot's begin, and its voters.</summary>
    public BallotPairs(int count, bool unrankedLast, int[] entries, int[] starts, long[] voters)
    {
        this.count = count;
        this.unrankedLast = unrankedLast;
        this.entries = entries;
        this.starts = starts;
        this.voters = voters;
        firstMentions = new int[count + 1];
        mentions = new (int, int)[entries.Length];
        foreach (int entry in entries)
        {
            firstMentions[entry >> 1]++;
        }

        for (int item = 0; item < count; item++)
        {
            firstMentions[item + 1] += firstMentions[item];
        }

        for (int ballot = 0; ballot < voters.Length; ballot++)
        {
            int below = starts[ballot + 1];
            for (int at = below - 1; at >= starts[ballot]; at--)
            {
                mentions[--firstMentions[entries[at] >> 1]] = (ballot, below);
                below = (entries[at] & 1) == 1 ? below : at;
            }
        }
    }

    /// <summary>The number of weights in each row that are not zero.</summary>
    public int[] CountArcs()
    {
        int[] degrees = new int[count];
        ForRows((item, _, heads) => degrees[item] = heads.Count);
        return degrees;
    }

    /// <exception cref="InputException">The arcs do not fit in memory, or their sum could overflow.</exception>
    public Weights ToArcs(int[] degrees)
    {
        ArcWeights.CheckCount(degrees.Sum(degree => (long)degree));
        int[] firstArcs = new int[count + 1];
        for (int item = 0; item < count; item++)
        {
            firstArcs[item + 1] = firstArcs[item] + degrees[item];
        }

        ArcCells arcs = new(firstArcs, new int[firstArcs[count]], new long[firstArcs[count]]);
        ForRows((item, row, heads) =>
        {
            heads.Sort();
            for (int index = 0; index < heads.Count; index++)
            {
                arcs.Heads[firstArcs[item] + index] = heads[index];
                arcs.Weights[firstArcs[item] + index] = row[heads[index]];
            }
        });
        Weights weights = ArcWeights.Survey(arcs, WeightScale.Integers, null);
        return weights.Fits ? weights : throw WeightScale.TooLarge();
    }

    /// <exception cref="InputException">The matrix does not fit in memory, or its sum could overflow.</exception>
    public Weights ToMatrix(int bits)
    {
        LinearOrdering.CheckCount(count);
        NarrowCells matrix = new(count, bits);
        ForRows((item, row, _) => matrix.Write((long)item * count, row));
        return Weights.Of(matrix, WeightScale.Integers).Narrowest();
    }

    /// <summary>Gives the job each item, its row, and the columns in which that is not zero.</summary>
    private void ForRows(Action<int, long[], List<int>> job) =>
        new ParallelLoop().For((count + PartRows - 1) / PartRows, () =>
        {
            long[] row = new long[count];
            List<int> heads = [];
            return part =>
            {
                for (int item = part * PartRows; item < Math.Min(count, (part + 1) * PartRows); item++)
                {
                    ReadOnlySpan<(int, int)> own = mentions.AsSpan(firstMentions[item]..firstMentions[item + 1]);
                    if (unrankedLast)
                    {
                        CountAllButThoseAbove(own, row, heads);
                    }
                    else
                    {
                        CountThoseBelow(own, row, heads);
                    }

                    job(item, row, heads);
                    foreach (int head in heads)
                    {
                        row[head] = 0;
                    }

                    heads.Clear();
                }
            };
        });

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountThoseBelow(ReadOnlySpan<(int, int)> own, long[] row, List<int> heads)
    {
        foreach ((int ballot, int below) in own)
        {
            foreach (int entry in entries.AsSpan(below..starts[ballot + 1]))
            {
                if (row[entry >> 1] == 0)
                {
                    heads.Add(entry >> 1);
                }

                row[entry >> 1] += voters[ballot];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountAllButThoseAbove(ReadOnlySpan<(int, int)> own, long[] row, List<int> heads)
    {
        long cast = 0;
        foreach ((int ballot, int below) in own)
        {
            cast += voters[ballot];
            foreach (int entry in entries.AsSpan(starts[ballot]..below))
            {
                row[entry >> 1] -= voters[ballot];
            }
        }

        for (int column = 0; cast > 0 && column < row.Length; column++)
        {
            row[column] += cast;
            if (row[column] != 0)
            {
                heads.Add(column);
            }
        }
    }
}
