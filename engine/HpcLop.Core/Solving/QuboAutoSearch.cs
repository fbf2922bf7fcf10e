using HpcLop.Driver;
using HpcLop.Kernels;
using HpcLop.Quadratic;

namespace HpcLop.Solving;

/// <summary>
/// Gives a dense QUBO to a team for as long as that gains, which it finds by measuring the instance, and then to the pool of flip
/// searches. The first worker leads the team while the others wait. A large problem's time may well be over before they begin.
/// </summary>
/// <remarks>
/// Where the fields are weak, every variable stays in play, and products beat flips for thousands of steps. Where they are
/// strong, few do, and flips on those are cheap, so the team wins only in a hurry. Where penalties make its steps short, it never
/// does.
/// </remarks>
internal sealed class QuboAutoSearch(Qubo problem, BifurcationSearch team, QuboFlipSearch flips, bool isWeak) : ISearch
{
    // Flips find the optimum of a smaller problem in moments.
    private const int LeastTeamVariables = 1000;

    // The usual field, against what random neighbours add to it, from which it counts as strong.
    private const double StrongField = 0.45;

    // The most negative eigenvalue, against the greatest, past which the steps are too short.
    private const double MostStiffness = 3;

    // Even on strong fields, flips need the time of so many steps to catch up.
    private const int StepsOfAHurry = 80;
    private const double SlowBytesPerSecond = 6e9;
    private const int MillisecondsBetweenLooks = 10;

    private readonly ManualResetEventSlim teamIsDone = new();
    private ISearch latest = team;

    public SearchMethod Method => latest.Method;

    public QStorage Storage => latest.Storage;

    public long FirstEpochIterations => flips.FirstEpochIterations;

    public static ISearch Create(Qubo problem, RunSettings settings)
    {
        bool isLarge = !problem.IsSparse && problem.Count >= LeastTeamVariables;
        bool isWeak = isLarge && UsualField(problem) < StrongField;
        if (settings.Options.Cluster is ICluster cluster)
        {
            // Processes must agree before they meet, and so before there is a product to measure the spectrum by.
            bool fits = MemoryBudget.Fits(Triangle.BytesFor(problem.Count, new QuboSource(problem).EntryBits));
            bool isTeam = cluster.Greatest(isWeak || (isLarge && !fits) ? 1 : 0, settings.Cancellation) > 0;
            return isTeam ? new BifurcationSearch(problem, settings) : new QuboFlipSearch(problem, settings);
        }

        // A limit of work is split among the workers, of whom only the first would lead the team.
        int workers = settings.Options.Samples is null ? settings.Threads : 1;
        if (isWeak && settings.Options.Iterations / workers / problem.Count <= BifurcationWorker.LongestPass(problem))
        {
            return new BifurcationSearch(problem, settings);
        }

        // Measuring takes time from flips, so on strong fields it is done only where even a slow machine could be in a hurry.
        QuboFlipSearch flips = new(problem, settings);
        double? longestHurry = StepsOfAHurry * problem.Pairs.Packed?.Triangle.Bytes / SlowBytesPerSecond;
        bool mayHurry = isLarge && flips.Storage == QStorage.Packed && settings.Options.TimeLimit?.TotalSeconds < longestHurry;
        return isWeak || mayHurry ? new QuboAutoSearch(problem, new(problem, settings), flips, isWeak) : flips;
    }

    /// <summary>
    /// The median size of the fields, when the problem is written in spins, over that of a random sum of a row's pairs.
    /// </summary>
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

    public long WorthwhileGain(long bestScore) => flips.WorthwhileGain(bestScore);

    public void Prepare(SearchRun run)
    {
        team.Prepare(run);
        flips.Prepare(run);
    }

    public void Work(Worker worker)
    {
        if (worker.Index == 0)
        {
            if (StepsForTeam(worker.Run.Settings) is long steps and > 0)
            {
                team.Lead(worker, steps);
            }

            teamIsDone.Set();
        }

        while (!teamIsDone.Wait(MillisecondsBetweenLooks) && worker.Spend(0))
        {
            // This thread's core is the team's.
        }

        if (worker.Spend(0))
        {
            latest = flips;
            flips.Work(worker);
        }
    }

    public void Dispose()
    {
        team.Dispose();
        flips.Dispose();
        teamIsDone.Dispose();
    }

    private long StepsForTeam(RunSettings settings) =>
        -team.Spectrum!.Least > MostStiffness * team.Spectrum.Most ? 0
        : isWeak ? BifurcationWorker.LongestPass(problem)
        : settings.Options.TimeLimit < StepsOfAHurry * team.Spectrum.ProductTime ? long.MaxValue
        : 0;
}
