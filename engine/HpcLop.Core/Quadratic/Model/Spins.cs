namespace HpcLop.Quadratic;

/// <summary>Rewrites terms over spins s = 2x − 1 as terms over the 0-1 variables x.</summary>
internal static class Spins
{
    // A coupling becomes a pair of four times its size, and adds twice its size to each variable's own term.
    private const int PairMultiplier = 4;
    private const int MostGrowth = 8;

    public static Qubo Rewrite(Qubo problem)
    {
        double total = problem.Totals.Total + problem.Linear.ToArray().Sum(term => Math.Abs((double)term));
        bool canShare = MostGrowth * total <= WeightScale.MaxTotal && problem.Originals is null or DenseOriginals { Low: 0 };
        return problem.Pairs is DensePairs pairs && canShare ? Share(problem, pairs) : List(problem);
    }

    private static Qubo Share(Qubo problem, DensePairs pairs)
    {
        long[] linear = new long[problem.Count];
        long twiceAllDown = 0;
        for (int i = 0; i < linear.Length; i++)
        {
            long couplings = problem.Totals.Positive[i] + problem.Totals.Negative[i];
            linear[i] = 2 * (problem.Linear[i] - couplings);
            twiceAllDown += couplings - (2 * problem.Linear[i]);
        }

        DenseOriginals? originals = (problem.Originals as DenseOriginals)?.AsSpins(() => List(problem));
        decimal constant = problem.Constant + originals?.Origin ?? problem.ValueOf(twiceAllDown / 2);
        PairTotals totals = problem.Totals.Times(PairMultiplier);
        return new(problem.Sense, constant, problem.Scale, linear, pairs.Times(PairMultiplier), totals, originals);
    }

    private static Qubo List(Qubo problem)
    {
        QuboBuilder spins = new QuboBuilder(problem.Count, problem.Sense).AddConstant(problem.Constant);
        foreach ((int i, int j, decimal value) in problem.OriginalTerms())
        {
            spins.AddSpins(i, j, value);
        }

        return spins.Finish();
    }
}
