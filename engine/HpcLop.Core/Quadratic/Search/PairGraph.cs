namespace HpcLop.Quadratic;

/// <summary>
/// A sparse QUBO's pairs, divided by their factor. It is the same whatever the storage, and all threads read it.
/// </summary>
internal sealed class PairGraph(int[] starts, int[] neighbours, int[] weights, long factor)
{
    public long Factor => factor;

    public int PairCount => neighbours.Length;

    /// <summary>Returns null if the run stops first, or there is no room.</summary>
    public static PairGraph? TryRead(Qubo problem, Func<bool> shouldStop)
    {
        if (problem.PairCount > Array.MaxLength || !MemoryBudget.Fits(24.0 * (problem.PairCount + problem.Count)))
        {
            return null;
        }

        QuboSource source = new(problem);
        int[] starts = new int[problem.Count + 1], neighbours = new int[problem.PairCount], weights = new int[problem.PairCount];
        (int[] columns, long[] values) = (new int[problem.Count], new long[problem.Count]);
        for (int row = 0; row < problem.Count; row++)
        {
            if (row % 64 == 0 && shouldStop())
            {
                return null;
            }

            int terms = source.ReadUpperTerms(row, columns, values);
            for (int term = 0; term < terms; term++)
            {
                (neighbours[starts[row] + term], weights[starts[row] + term]) = (columns[term], (int)values[term]);
            }

            starts[row + 1] = starts[row] + terms;
        }

        return new(starts, neighbours, weights, problem.PairFactor);
    }

    /// <summary>The later variables that share a term with this one.</summary>
    public ReadOnlySpan<int> After(int variable) => neighbours.AsSpan(starts[variable], starts[variable + 1] - starts[variable]);

    public ReadOnlySpan<int> WeightsAfter(int variable) =>
        weights.AsSpan(starts[variable], starts[variable + 1] - starts[variable]);
}
