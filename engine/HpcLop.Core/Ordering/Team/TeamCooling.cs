using HpcLop.Driver;

namespace HpcLop.Ordering;

/// <summary>
/// Leads a team through its epochs: in each a few short rehearsals, and then one long cooling with an exact descent.
/// </summary>
/// <remarks>Every decision rests on figures that all processes share, since they must make the same phases.</remarks>
internal sealed class TeamCooling(Worker worker, TeamSweeper sweeper, CoolingPlan plan)
{
    private const int LeastRehearsalSweeps = 12;
    private const int LeastSweepsBetweenOffers = 64;
    private const double StageBetweenOffers = 0.05;

    // What time is left after the descent goes to warming the order a little, from this stage.
    private const double LastStage = 0.97;

    // After a signal, the order is quenched by sweeps over about this many margins in all.
    private const double QuenchCells = 2e9;

    // The end of a cooling that is kept for its descent: so many sweeps, or else this share.
    private const double DescentSweeps = 16;
    private const double MostDescentShare = 0.1;

    /// <summary>Where in an epoch each cooling ends. The short ones give an easy problem its answer early.</summary>
    private static readonly double[] Ends = [1 / 1024.0, 1 / 48.0, 1];

    private Epoch epoch = worker.Epoch;
    private double progress = worker.Progress;
    private double pace;
    private long sweeps;

    private bool GoesOn => !sweeper.IsStopped && ReferenceEquals(worker.Epoch, epoch);

    public void Run()
    {
        SearchRun run = worker.Run;
        sweeper.Order.Load(Permutation.Inverse(run.Resumed ?? run.Best.Genes));
        if (run.Resumed is null && run.Settings.Options.Start is not null)
        {
            Descend(Ends[1]);
        }

        for (; !sweeper.IsStopped; (epoch, progress) = (worker.Epoch, 0))
        {
            double begin = 0;
            foreach (double end in Ends)
            {
                if (GoesOn && (end == 1 || progress < end))
                {
                    begin = Cool(begin, end, 0) ? end : begin;
                }
            }

            while (GoesOn)
            {
                Cool(progress, 1, LastStage);
            }
        }
    }

    /// <summary>Cools between two points of the epoch. Returns false, at once, for a rehearsal that would be too short.</summary>
    private bool Cool(double begin, double end, double firstStage)
    {
        (double offeredStage, long offeredSweeps) = (0, sweeps);
        double stage = firstStage + ((1 - firstStage) * Math.Clamp((progress - begin) / (end - begin), 0, 1));
        for (bool isFirst = true; GoesOn && (stage < 1 || isFirst); isFirst = false)
        {
            Sweep(plan.At(Math.Min(1, stage)));
            if (end < 1 && sweeps is > 1 and < 4 && end - begin < LeastRehearsalSweeps * pace)
            {
                return false;
            }

            double length = (end - begin) - Math.Min(DescentSweeps * pace, MostDescentShare * (end - begin));
            stage = firstStage + ((1 - firstStage) * (progress - begin) / length);
            if (stage >= offeredStage + StageBetweenOffers && sweeps >= offeredSweeps + LeastSweepsBetweenOffers && stage < 1)
            {
                (offeredStage, offeredSweeps) = (stage, sweeps);
                Offer();
            }
        }

        if (sweeper.IsStopped && stage < 1)
        {
            Quench();
        }

        Descend(end < 1 ? 2 * end : double.MaxValue);
        return true;
    }

    private void Descend(double deadline)
    {
        while (GoesOn && progress < deadline && Sweep(TeamStep.Descent) > 0)
        {
            // Until no item can gain.
        }

        Offer();
    }

    /// <summary>A warm order is worth far more after a few cold sweeps. A checkpoint keeps the warm one.</summary>
    private void Quench()
    {
        worker.Run.Working = sweeper.Order.Places.ToArray();
        bool isSignal = worker.Run.Settings.Options.Iterations is null && progress < 1;
        int quenches = isSignal ? (int)Math.Clamp(QuenchCells / Math.Pow(sweeper.Order.Places.Length, 2), 1, 8) : 0;
        for (int phase = 0; phase < quenches * TeamSweeper.Phases && !sweeper.IsBroken; phase++)
        {
            sweeper.Advance(new TeamStep(0, 1, true), progress, mustStop: true);
        }
    }

    private int Sweep(TeamStep step)
    {
        (int moved, double before) = (0, progress);
        for (int phase = 0; phase < TeamSweeper.Phases && GoesOn; phase++)
        {
            // The work is counted first, so that the phase in which a limit is reached tells the other processes of it.
            bool isLast = !worker.Spend(Math.Min(sweeper.NextItems, worker.Remaining));
            moved += sweeper.Advance(step, worker.Progress, isLast);
            progress = ReferenceEquals(worker.Epoch, epoch) ? sweeper.Progress : 1;
        }

        pace = sweeps++ < 2 || progress - before < pace ? progress - before : (0.9 * pace) + (0.1 * (progress - before));
        if (sweeps % 16 == 0)
        {
            worker.Run.Working = sweeper.Order.Places.ToArray();
        }

        return moved;
    }

    private void Offer()
    {
        ReadOnlySpan<int> places = sweeper.Order.Places;
        worker.Run.Offer(new Elite(places, worker.Run.Space.Evaluate(places)), new PoolRule(1, 1));
    }
}
