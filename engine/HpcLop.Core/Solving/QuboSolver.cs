using HpcLop.Driver;
using HpcLop.Quadratic;

namespace HpcLop.Solving;

/// <summary>Runs the search for a QUBO.</summary>
internal static class QuboSolver
{
    // Past a limit, the descent on a rounded problem's originals may take this share of the time so far, and a moment more.
    private const double GraceShare = 0.05;
    private static readonly TimeSpan GraceMoment = TimeSpan.FromMilliseconds(50);

    public static QuboResult Solve(Qubo problem, RunSettings settings)
    {
        SolveOptions options = settings.Options;
        using ThreadLimit threads = new(options.Threads);
        Methods.RequireQ(options.Method, "a QUBO");
        if (options.Penalty is not null)
        {
            throw new InputException("a QUBO has no constraints, so it takes no penalty");
        }

        using ISearch search =
            options.Method == SearchMethod.Bifurcation ? new BifurcationSearch(problem, settings)
            : options.Method == SearchMethod.Auto && !options.AsksForQ ? QuboAutoSearch.Create(problem, settings)
            : new QuboFlipSearch(problem, settings);
        return options.Samples is int count
            ? new QuboSampler(problem, search, settings, count).Run()
            : Run(problem, search, settings);
    }

    /// <summary>One run of a search, which may serve others before and after it.</summary>
    public static QuboResult Run(Qubo problem, ISearch search, RunSettings settings)
    {
        IReadOnlyList<int>? start = settings.Options.Start;
        int[] first = start is null ? new int[Bits.WordCount(problem.Count)] : Bits.CheckedPack(start, problem.Count);
        RunSummary run = Runs.Drive(new QuboSpace(problem), search, settings, first);
        if (!problem.IsRounded)
        {
            return QuboResult.Create(problem, run.Best.Genes, run.ScoreBound, run);
        }

        // Rounded scores can miss gains, and rank two solutions the wrong way round.
        QuboResult result = Finish(problem, run.Best.Genes.ToArray(), run, settings);
        return problem.IsAtLeastAsGood(result.Value, problem.ScoreBits(first)) ? result : Finish(problem, first, run, settings);
    }

    private static QuboResult Finish(Qubo problem, int[] bits, RunSummary run, RunSettings settings)
    {
        if (settings.Options.Iterations != 0 || settings.Options.Start is null)
        {
            TimeSpan grace = (settings.Elapsed * (1 + GraceShare)) + GraceMoment;
            ExactDescent.Run(problem, bits, () => settings.Elapsed > grace && settings.IsOver());
        }

        return QuboResult.Create(problem, bits, run.ScoreBound, run with { Elapsed = settings.Elapsed });
    }
}
