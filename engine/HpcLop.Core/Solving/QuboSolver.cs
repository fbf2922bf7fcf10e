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
        if (!problem.IsRounded)
        {
            return QuboResult.Create(problem, run.Best.Genes, run.ScoreBound, run);
        }

        int[] best = Finish(problem, run.Best.Genes.ToArray(), first, settings);
        return QuboResult.Create(problem, best, run.ScoreBound, run with { Elapsed = settings.Elapsed });
    }

    /// <summary>Rounded scores can rank two solutions the wrong way round, and miss gains. A limit gets a short grace.</summary>
    private static int[] Finish(Qubo problem, int[] best, int[] first, RunSettings settings)
    {
        SolveOptions options = settings.Options;
        best = problem.IsAtLeastAsGood(problem.ScoreBits(best), problem.ScoreBits(first)) ? best : first;
        if (options.Iterations != 0 || options.Start is null)
        {
            TimeSpan grace = (settings.Elapsed * 1.05) + TimeSpan.FromMilliseconds(50);
            ExactDescent.Run(problem, best, () => settings.Elapsed > grace && settings.IsOver());
        }

        return best;
    }
}
