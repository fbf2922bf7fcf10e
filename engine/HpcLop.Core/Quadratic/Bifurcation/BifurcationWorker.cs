using HpcLop.Driver;

namespace HpcLop.Quadratic;

/// <summary>
/// Leads a team through its passes, in each of which the springs are let go from a fresh start and a descent follows. Short ones
/// come first where they cost next to nothing, and the last takes all that is left of the epoch.
/// </summary>
/// <remarks>Every decision rests on figures that all processes share, since they must make the same moves.</remarks>
internal sealed class BifurcationWorker
{
    private const int FirstPassSteps = 24;
    private const int PassGrowth = 4;

    // An early pass may take this share of the steps that are left.
    private const double MostEarlyShare = 1 / 32.0;
    private const int LeastLongestPass = 500;

    // The time that is kept for the last descent, in steps, and the least for which another pass begins.
    private const double DescentSteps = 4;
    private const int LeastPassSteps = 8;

    // A long pass shows its sides this often, at the cost of one more product.
    private const int StepsBetweenOffers = 128;

    // After the run has stopped, a descent may still gather about so many entries.
    private const double GraceEntries = 2e8;

    // A given solution is warmed back to this stage, at which its outline stays.
    private const double WarmStage = 0.4;

    private readonly Qubo problem;
    private readonly Worker worker;
    private readonly TeamFields fields;
    private readonly Oscillators oscillators;
    private readonly TeamDescent descent;
    private Rng rng;
    private Epoch epoch;
    private double progress;
    private double progressInSteps;
    private long steps;
    private long stepsAllowed;
    private double graceLeft = GraceEntries;

    public BifurcationWorker(Qubo problem, Worker worker, TeamFields fields, Spectrum spectrum, long mostSteps)
    {
        this.problem = problem;
        this.worker = worker;
        this.fields = fields;
        stepsAllowed = mostSteps;
        oscillators = new(problem, spectrum);
        descent = new(problem, fields, (levels, flips) => Move(levels, flips));
        rng = new(fields.Begin((long)worker.Rng.NextBits(), worker.Progress));
        epoch = worker.Epoch;
        progress = fields.Progress;
    }

    private bool IsOver => fields.IsStopped || stepsAllowed <= 0;

    private bool GoesOn => !IsOver && ReferenceEquals(worker.Epoch, epoch);

    /// <summary>The steps that the epoch still has room for, at the pace so far. Before any, there is no telling.</summary>
    private double StepsLeft =>
        Math.Min(stepsAllowed, progressInSteps > 0 ? ((1 - progress) * steps / progressInSteps) - DescentSteps : double.MaxValue);

    /// <summary>A longer pass follows the same path to much the same end, so more of them are better.</summary>
    public static int LongestPass(Qubo problem) => Math.Max(LeastLongestPass, problem.Count / 2);

    public void Run()
    {
        SearchRun run = worker.Run;
        int[]? given = run.Resumed ?? (run.Settings.Options.Start is null ? null : run.Best.Genes.ToArray());
        if (given is not null)
        {
            double stage = run.Resumed is null ? WarmStage : Math.Clamp(progress, WarmStage, 1);
            Finish([.. given]);
            Pass(given, stage, LongestPass(problem));
        }

        while (!IsOver)
        {
            if (!GoesOn)
            {
                epoch = worker.Epoch;
                progress = 0;
                progressInSteps = 0;
                steps = 0;
            }

            for (long length = FirstPassSteps; GoesOn; length = Math.Min(PassGrowth * length, LongestPass(problem)))
            {
                Pass([], 0, length);
            }
        }
    }

    /// <summary>The pace is known only once steps are made, so the length is reviewed at each.</summary>
    private void Pass(ReadOnlySpan<int> towards, double firstStage, long wantedSteps)
    {
        bool isWorthFinishing = StepsLeft >= LeastPassSteps;
        bool isLongest = wantedSteps >= LongestPass(problem);
        double stage = firstStage;
        oscillators.Scatter(ref rng, towards);
        for (long made = 1; GoesOn && (stage < 1 || !isWorthFinishing); made++)
        {
            Step(stage);
            bool isLast = wantedSteps > (isLongest ? 0.5 : MostEarlyShare) * (StepsLeft + made);
            stage += (1 - stage) / Math.Max(1, isLast ? StepsLeft : wantedSteps - made);
            if (made % StepsBetweenOffers == 0 && stage < 1 && GoesOn && isLast)
            {
                Offer(descent.Run(oscillators.Sides(), () => false));
            }
        }

        if (isWorthFinishing)
        {
            worker.Run.Working = stage < 1 ? oscillators.Sides() : null;
            Finish(oscillators.Sides());
        }
    }

    private void Step(double stage)
    {
        double before = progress;
        Move(oscillators.Levels, problem.Count);
        oscillators.Step(fields.Sums, stage);
        progressInSteps += progress - before;
        steps++;
        stepsAllowed--;
    }

    private void Finish(int[] bits) => Offer(descent.Run(bits, () => !fields.IsStopped || graceLeft > 0));

    private void Offer(Elite? solution)
    {
        if (solution is not null)
        {
            worker.Run.Offer(solution, new PoolRule(1, 1));
        }
    }

    /// <summary>
    /// The work is counted first, so that the move in which a limit is reached tells the other processes of it.
    /// </summary>
    private void Move(ReadOnlySpan<byte> levels, int iterations)
    {
        graceLeft -= fields.IsStopped ? (double)iterations * problem.Count : 0;
        bool isLast = !worker.Spend(Math.Min(iterations, worker.Remaining));
        fields.MoveTo(levels, worker.Progress, isLast);
        progress = ReferenceEquals(worker.Epoch, epoch) ? fields.Progress : 1;
    }
}
