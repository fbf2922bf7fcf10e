using HpcLop.Driver;
using HpcLop.Kernels;
using HpcLop.Quadratic;

namespace HpcLop.Solving;

/// <summary>
/// Chooses between a team and a pool of flip searches for a dense QUBO, by measuring it. Where the fields are weak, every variable
/// stays in play, and a team's products beat flips. Where they are strong, few do, and flips on those are cheap: a team then only
/// gives the pool a start. Where penalties make a team's steps short, flips do all.
/// </summary>
internal sealed class QuboAutoSearch : ISearch
{
    // Flips find the optimum of a smaller problem in moments.
    private const int LeastTeamVariables = 1500;

    // The usual field, against what random neighbours add to it, from which it counts as strong.
    private const double StrongField = 0.45;

    // The most negative eigenvalue, against the greatest, past which the steps are too short.
    private const double MostStiffness = 3;

    private const int StepsForAStart = 100;

    private readonly Qubo problem;
    private readonly BifurcationSearch team;
    private readonly bool onlyStarts;
    private ISearch chosen;
    private bool isDecided;

    private QuboAutoSearch(Qubo problem, RunSettings settings, bool onlyStarts)
    {
        this.problem = problem;
        this.onlyStarts = onlyStarts;
        chosen = team = new(problem, settings);
    }

    public SearchMethod Method => chosen.Method;

    public QStorage Storage => chosen.Storage;

    public bool IsTeam => chosen.IsTeam;

    public long FirstEpochIterations => chosen.FirstEpochIterations;

    public static ISearch Create(Qubo problem, RunSettings settings)
    {
        SolveOptions options = settings.Options;
        bool isLarge = !problem.IsSparse && problem.Count >= LeastTeamVariables;
        bool isWeak = isLarge && UsualField(problem) < StrongField;
        if (options.Cluster is ICluster cluster)
        {
            // Processes must agree before they meet, and so before there is a product to measure the spectrum by.
            bool fits = MemoryBudget.Fits(Triangle.BytesFor(problem.Count, new QuboSource(problem).EntryBits));
            bool isTeam = cluster.Greatest(isWeak || (isLarge && !fits) ? 1 : 0, settings.Cancellation) > 0;
            return isTeam ? new BifurcationSearch(problem, settings) : new QuboFlipSearch(problem, settings);
        }

        if (isWeak)
        {
            return new QuboAutoSearch(problem, settings, onlyStarts: false);
        }

        // A start pays where each flip gathers its row. Its work would not be counted, nor would its samples be independent.
        QuboFlipSearch flips = new(problem, settings);
        bool wantsStart = isLarge && flips.Storage == QStorage.Packed && problem.Pairs.Packed is not null;
        return wantsStart && options is { Iterations: null, Samples: null } ? new QuboAutoSearch(problem, settings, onlyStarts: true) : flips;
    }

    /// <summary>The median size of the fields, when the problem is written in spins, over that of a random sum of a row's pairs.</summary>
    public static double UsualField(Qubo problem)
    {
        PairTotals totals = problem.Totals;
        double[] fields = new double[problem.Count];
        for (int variable = 0; variable < fields.Length; variable++)
        {
            fields[variable] = Math.Abs((2.0 * problem.Linear[variable]) + totals.Positive[variable] + totals.Negative[variable]);
        }

        Array.Sort(fields);
        double randomSum = totals.Total / totals.Count * Math.Sqrt(2.0 * totals.Count / problem.Count);
        return fields[fields.Length / 2] / randomSum;
    }

    public long WorthwhileGain(long bestScore) => chosen.WorthwhileGain(bestScore);

    public void Prepare(SearchRun run)
    {
        if (!isDecided)
        {
            isDecided = true;
            Decide(run);
        }

        chosen.Prepare(run);
    }

    public void Work(Worker worker) => chosen.Work(worker);

    public void Dispose() => chosen.Dispose();

    private void Decide(SearchRun run)
    {
        team.Prepare(run);
        bool isStiff = team.Spectrum is Spectrum spectrum && -spectrum.Least > MostStiffness * spectrum.Most;
        if (onlyStarts && !isStiff && run.Resumed is null && !run.ShouldStop())
        {
            GiveStart(run);
        }

        if ((onlyStarts || isStiff) && !run.ShouldStop())
        {
            team.Dispose();
            chosen = new QuboFlipSearch(problem, run.Settings);
        }
    }

    /// <summary>One short pass of the team. If there is no time for more, it is fitted to the time that there is.</summary>
    private void GiveStart(SearchRun run)
    {
        RunSettings whole = run.Settings;
        SolveOptions pass = new()
        {
            Iterations = (long)StepsForAStart * problem.Count,
            TimeLimit = whole.Options.TimeLimit - whole.Elapsed,
            Seed = whole.Seed,
        };
        SearchRun start = new(run.Space, team, new RunSettings(pass, null, whole.Cancellation), run.Best);
        team.Work(start.CreateWorker(0));
        run.Offer(start.Best, new PoolRule(1, 1));
    }
}
