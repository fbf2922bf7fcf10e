using System.Numerics;
using System.Runtime.CompilerServices;
using HpcLop.Driver;

namespace HpcLop.Ordering;

/// <summary>Orders as the driver sees them: the genes are each item's place, and the distance is Spearman's footrule.</summary>
internal sealed class OrderSpace(LinearOrdering problem) : ISolutionSpace
{
    // A multiple of every vector's length.
    private const int VectorItems = 16;

    public string Kind => "ordering";

    public int GeneCount => problem.Count;

    public bool IsValid(ReadOnlySpan<int> genes) => genes.Length == problem.Count && Permutation.IsValid(genes);

    public long Evaluate(ReadOnlySpan<int> genes) => problem.ScorePlaces(genes);

    public long Distance(ReadOnlySpan<int> first, ReadOnlySpan<int> second)
    {
        // The footrule is at most n²/2, which fits an int for every allowed n.
        int whole = first.Length / VectorItems * VectorItems;
        long sum = whole > 0 ? VectorDistance(first[..whole], second) : 0;
        for (int item = whole; item < first.Length; item++)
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
        fingerprint.Add(problem.Count);
        fingerprint.Add(problem.Scale.Decimals);
        long[] row = new long[problem.Count];
        for (int item = 0; item < problem.Count; item++)
        {
            fingerprint.Add(problem.ReadRow(item, row));
        }
    }

    // Apart, because it cannot be precompiled and tiny problems do without it.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int VectorDistance(ReadOnlySpan<int> first, ReadOnlySpan<int> second)
    {
        Vector<int> sums = Vector<int>.Zero;
        for (int item = 0; item < first.Length; item += Vector<int>.Count)
        {
            sums += Vector.Abs(new Vector<int>(first[item..]) - new Vector<int>(second[item..]));
        }

        return Vector.Sum(sums);
    }
}
