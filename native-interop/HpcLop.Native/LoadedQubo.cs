namespace HpcLop.Native;

/// <summary>A QUBO in a session.</summary>
internal sealed class LoadedQubo(Qubo loaded, IReadOnlyList<string>? names, bool isCut) : LoadedProblem
{
    private Qubo? held;

    public override int Length => loaded.Count;

    public override IReadOnlyList<string> Labels => names ?? [];

    private Qubo Problem => held ?? loaded;

    public override decimal Score(int[] solution) => loaded.Score(solution);

    public override Outcome Solve(SolveOptions options, IProgress<SolveProgress>? progress, CancellationToken stop)
    {
        QuboResult result = Solver.Solve(Problem, options, progress, stop);
        return new(result, result.X, []);
    }

    public override Outcome WithAlternatives(Outcome outcome, int count, CancellationToken stop)
    {
        (QuboResult best, IReadOnlyList<ScoredSolution> found) =
            BestSolutions.Find(Problem, (QuboResult)outcome.Result, count, isCut, stop);
        return new(best, best.X, found);
    }

    public override void Fix(ReadOnlySpan<int> variables, ReadOnlySpan<int> values)
    {
        Dictionary<int, int> wanted = [];
        for (int index = 0; index < variables.Length; index++)
        {
            if (!wanted.TryAdd(variables[index], values[index]))
            {
                throw new InputException($"variable {variables[index]} is fixed twice");
            }
        }

        held = loaded.WithFixed(wanted);
    }
}
