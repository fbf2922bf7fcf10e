using System.Numerics;
using HpcLop.Driver;
using HpcLop.Kernels;

namespace HpcLop.Ordering;

/// <summary>Orders as the driver sees them: the genes are each item's place, and the distance is Spearman's footrule.</summary>
internal sealed class OrderSpace(LinearOrdering problem) : ISolutionSpace
{
    // Released checkpoints chain every weight up to this size, also of lists, and beyond it hash rows at 64 bits a cell.
    private const int MostItemsOnceChained = 30_000;

    // A chain takes one thread a long time, so past this size the rows are hashed apart.
    private const int MostChainedItems = 2000;

    // No sum of so many distances wraps an int.
    private readonly int runItems = Math.Min(4096, int.MaxValue / problem.Count);

    public string Kind => "ordering";

    public int GeneCount => problem.Count;

    private int NarrowestBits => Cells.BitsFor(problem.Weights.Totals.Least, problem.Weights.Totals.Most);

    public bool IsValid(ReadOnlySpan<int> genes) => genes.Length == problem.Count && Permutation.IsValid(genes);

    public long Evaluate(ReadOnlySpan<int> genes) => problem.ScorePlaces(genes);

    public long Distance(ReadOnlySpan<int> first, ReadOnlySpan<int> second)
    {
        long sum = 0;
        int item = 0;
        for (int run; (run = Math.Min(runItems, first.Length - item) & -16) > 0; item += run)
        {
            sum += VectorDistance(first.Slice(item, run), second[item..]);
        }

        for (; item < first.Length; item++)
        {
            sum += Math.Abs(first[item] - second[item]);
        }

        return sum;
    }

    public decimal? ValueOf(long score) => problem.ValueOf(score);

    public decimal BoundOf(long score) => problem.BoundOnOriginals(score);

    public bool Reaches(Elite solution, decimal target) =>
        problem.IsAtLeastAsGood(problem.BoundOnOriginals(solution.Score), target)
        && (!problem.IsRounded || problem.IsAtLeastAsGood(problem.Score(Permutation.Inverse(solution.Genes)), target));

    public void Describe(Fingerprint fingerprint)
    {
        if (problem.Arcs is ArcCells arcs)
        {
            DescribeArcs(arcs, fingerprint);
        }
        else if (problem.Drawing is DrawingCells drawing)
        {
            DescribeEdges(drawing, fingerprint);
        }
        else if (problem.Cells is BallotCells ballots)
        {
            fingerprint.Add([problem.Sign, problem.Count]);
            ballots.Counts.Describe(fingerprint);
        }
        else
        {
            DescribeRows(fingerprint, problem.Count <= MostChainedItems ? null : NarrowestBits);
        }
    }

    public bool IsAlsoKnownAs(ulong other, CancellationToken stop) => WasReleasedAs(other, stop)
        || FormerWeights.Of(problem.Weights).Any(former =>
            new OrderSpace(new(former, null, problem.Sense)).WasReleasedAs(other, stop));

    private bool WasReleasedAs(ulong other, CancellationToken stop)
    {
        bool Matches(int? bits) => DescribeRows(new(stop), bits) == other;
        if (problem.Arcs is ArcCells arcs)
        {
            Fingerprint listed = new(stop);
            DescribeArcs(arcs, listed);
            if (listed.Value == other)
            {
                return true;
            }
        }

        return problem.Cells is not (DrawingCells or BallotCells) && (problem.Count > MostItemsOnceChained
            ? !problem.IsSparse && Matches(64)
            : Matches(null) || (problem.IsSparse && Matches(NarrowestBits)));
    }

    private void DescribeArcs(ArcCells arcs, Fingerprint fingerprint)
    {
        fingerprint.Add(-problem.Count);
        fingerprint.Add(problem.Scale.Decimals);
        for (int from = 0; from < problem.Count; from++)
        {
            for (int arc = arcs.Starts[from]; arc < arcs.Starts[from + 1]; arc++)
            {
                fingerprint.Add(((long)from << 32) | (uint)arcs.Heads[arc]);
                fingerprint.Add(problem.Sign * arcs.Weights[arc]);
            }
        }
    }

    private void DescribeEdges(DrawingCells drawing, Fingerprint fingerprint)
    {
        for (int item = 0; item < problem.Count; item++)
        {
            fingerprint.Add([problem.Sign, ~item]);
            foreach (int end in drawing.EndsOf(item))
            {
                fingerprint.Add(end);
            }
        }
    }

    /// <summary>Chains every weight, or else a checksum of each row with its cells packed at a width.</summary>
    private ulong DescribeRows(Fingerprint fingerprint, int? bits)
    {
        fingerprint.Add(problem.Count);
        fingerprint.Add(problem.Scale.Decimals);
        if (bits is int width)
        {
            fingerprint.Add(RowChecksums(width, fingerprint.Stop));
            return fingerprint.Value;
        }

        long[] row = new long[problem.Count];
        for (int item = 0; item < problem.Count; item++)
        {
            fingerprint.Add(problem.ReadRow(item, row));
        }

        return fingerprint.Value;
    }

    private static int VectorDistance(ReadOnlySpan<int> first, ReadOnlySpan<int> second)
    {
        Vector<int> sums = Vector<int>.Zero;
        for (int item = 0; item < first.Length; item += Vector<int>.Count)
        {
            sums += Vector.Abs(new Vector<int>(first[item..]) - new Vector<int>(second[item..]));
        }

        return Vector.Sum(sums);
    }

    private long[] RowChecksums(int bits, CancellationToken stop)
    {
        long[] factors = Array.ConvertAll(Permutation.Identity(problem.Count), column => (long)Rng.Mix((ulong)column + 1) | 1);
        long[] sums = new long[problem.Count];
        new ParallelLoop(() => stop.IsCancellationRequested).For(problem.Count, () =>
        {
            long[] buffer = new long[problem.Count];
            return item => sums[item] = problem.Sign * Dot(problem.Weights.CopyRow(item, buffer, bits), factors);
        });
        return sums;

        static long Dot(ReadOnlySpan<long> row, ReadOnlySpan<long> factors)
        {
            long sum = 0;
            for (int column = 0; column < row.Length; column++)
            {
                sum += row[column] * factors[column];
            }

            return sum;
        }
    }
}
