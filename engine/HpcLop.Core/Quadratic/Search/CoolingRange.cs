namespace HpcLop.Quadratic;

/// <summary>The temperatures between which a QUBO is annealed.</summary>
internal readonly record struct CoolingRange(double Hot, double Cold)
{
    private const int SampledRows = 128;

    /// <summary>
    /// Derives them from the spread of a variable's gain over random points; a spin glass freezes at half of it.
    /// </summary>
    public static CoolingRange For(Qubo problem)
    {
        (int[] columns, long[] values) = (new int[problem.Count], new long[problem.Count]);
        (double squares, long sampled) = (0, 0);
        int stride = (int)Math.Clamp(problem.PairCount / 100_000, 1, Math.Max(1, problem.Count / SampledRows));
        for (int row = 0; row < problem.Count; row += stride)
        {
            foreach (long value in values.AsSpan(0, problem.ReadUpperTerms(row, columns, values)))
            {
                (squares, sampled) = (squares + ((double)value * value), sampled + 1);
            }
        }

        double degree = Math.Max(1, 2.0 * problem.PairCount / problem.Count);
        double spread = Math.Sqrt(Math.Max(1, squares) / Math.Max(1, sampled) * degree) / 2;

        // Dense problems have settled by a sixth of the spread; sparse ones freeze at a tenth of a single coefficient.
        double hot = 0.16 + (0.19 * Math.Min(1, Math.Sqrt(20 / degree)));
        double cold = Math.Max(0.02, 0.2 / Math.Sqrt(degree));
        return new(hot * spread, cold * spread);
    }

    public double At(double stage) => Hot + ((Cold - Hot) * stage);
}
