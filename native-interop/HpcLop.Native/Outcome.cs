namespace HpcLop.Native;

/// <summary>What a solve found. A solution is the items in order, or the variables' values.</summary>
internal sealed record Outcome(SolveResult Result, IReadOnlyList<int> Solution, IReadOnlyList<ScoredSolution> Alternatives)
{
    public IReadOnlyList<ScoredSolution> Samples => (Result as QuboResult)?.Samples ?? [];
}
