using HpcLop.Driver;
using HpcLop.Quadratic;

namespace HpcLop.Solving;

/// <summary>Runs the search for a QUBO.</summary>
internal static class QuboSolver
{
    public static QuboResult Solve(Qubo problem, RunSettings settings)
    {
        Methods.RequireQ(settings.Options.Method, "a QUBO");
        if (settings.Options.Penalty is not null)
        {
            throw new InputException("a QUBO has no constraints, so it takes no penalty");
        }

        int[] first =
            settings.Options.Start is { } start ? Bits.CheckedPack(start, problem.Count) : new int[Bits.WordCount(problem.Count)];
        using QuboFlipSearch search = new(problem, settings);
        RunSummary run = Runs.Drive(new QuboSpace(problem), search, settings, first);
        return QuboResult.Create(problem, run.Best.Genes, run.ScoreBound, run);
    }
}
