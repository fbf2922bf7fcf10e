using HpcLop.Driver;
using HpcLop.Kernels;

namespace HpcLop.Quadratic;

/// <summary>What tells one QUBO from another in a checkpoint. None of this may change.</summary>
internal static class QuboFingerprints
{
    // Folding a matrix or rewriting spins can save this many decimals, so two forms of one problem may differ by them.
    private const int MostSavedDecimals = 2;

    public static void Describe(Qubo problem, Fingerprint fingerprint)
    {
        if (problem.Pairs is DensePairs pairs)
        {
            DescribeDense(problem, pairs, fingerprint);
        }
        else
        {
            Qubo written = problem.ReadAsWritten?.Invoke() ?? problem;
            DescribeTerms(written, written.Scale.Decimals, fingerprint);
        }
    }

    /// <summary>Whether this is the fingerprint of the problem as a list of terms, which is all that version 0.2 knew.</summary>
    public static bool IsOfListedForm(Qubo problem, ulong value, CancellationToken stop)
    {
        const double BytesOfAListedTerm = 40;
        bool canList = MemoryBudget.Fits(BytesOfAListedTerm * problem.PairCount);
        return IsOfTerms(problem, value, stop)
            || (canList && problem.ReadAsWritten is not null && IsOfTerms(problem.ReadAsWritten(), value, stop))
            || (canList && problem.Originals is DenseOriginals
                && IsOfTerms(QuboBuilder.Of(problem.Count, problem.Sense, 0, problem.OriginalTerms()), value, stop));
    }

    /// <summary>One product with random levels stands for the pairs, since hashing billions of them takes minutes.</summary>
    private static void DescribeDense(Qubo problem, DensePairs pairs, Fingerprint fingerprint)
    {
        Rng rng = new(0);
        byte[] levels = new byte[problem.Count];
        foreach (ref byte level in levels.AsSpan())
        {
            level = (byte)(1 + rng.Next(TriangleProduct.MaxLevel));
        }

        fingerprint.Add([problem.Count, problem.Scale.Decimals, (long)problem.Sense, pairs.Factor]);
        fingerprint.Add(problem.Linear);
        fingerprint.Add(pairs.Multiply(levels));
    }

    private static bool IsOfTerms(Qubo problem, ulong value, CancellationToken stop)
    {
        int own = problem.Scale.Decimals;
        int fewest = Math.Min(own, Math.Max(0, own - MostSavedDecimals));
        int most = problem.Pairs is DensePairs ? own : own + MostSavedDecimals;
        return Enumerable.Range(fewest, most - fewest + 1).Any(decimals =>
        {
            Fingerprint fingerprint = new(stop);
            DescribeTerms(problem, decimals, fingerprint);
            return fingerprint.Value == value;
        });
    }

    private static void DescribeTerms(Qubo problem, int decimals, Fingerprint fingerprint)
    {
        int shift = decimals - problem.Scale.Decimals;
        long power = (long)Floats.PowerOfTen(Math.Abs(shift));
        long Shifted(long value) => shift < 0 ? value / power : value * power;

        fingerprint.Add([problem.Count, decimals, (long)problem.Sense]);
        foreach (long own in problem.Linear)
        {
            fingerprint.Add(Shifted(own));
        }

        int[] columns = new int[problem.Count];
        long[] values = new long[problem.Count];
        for (int i = 0; i < problem.Count; i++)
        {
            int terms = problem.ReadUpperTerms(i, columns, values);
            fingerprint.Add(terms);
            for (int term = 0; term < terms; term++)
            {
                fingerprint.Add(columns[term]);
                fingerprint.Add(Shifted(values[term]));
            }
        }
    }
}
