using HpcLop.Driver;
using HpcLop.Kernels;

namespace HpcLop.Parts;

/// <summary>
/// Shares a run's work and time among the parts that are not solved. In each round the small ones get a thread each, and
/// then the large ones get all threads in turn. Short rounds come first, so that there is a good result early.
/// </summary>
internal sealed class PartSchedule(
    Partition partition, Worker worker, Crew crew, Func<LinearOrdering, RunSettings, OrderingResult> solveDense)
{
    private const int FirstSweeps = 4;
    private const int RampFactor = 4;
    private const double RehearsalShare = 0.12;

    // What a round leaves over is too little to start afresh, so the next only warms the best order.
    private const double AfterthoughtProgress = 0.7;

    private readonly Lock gate = new();
    private readonly Lock sharing = new();
    private readonly RunSettings settings = worker.Run.Settings;
    private long uncounted;
    private long countable;
    private TimeSpan nextShare;

    public SearchRun Run => worker.Run;

    public Func<LinearOrdering, RunSettings, OrderingResult> SolveDense => solveDense;

    /// <summary>Bounds that arrive by the clock must not change a run that is meant to repeat.</summary>
    private bool Repeats => settings.Options.Iterations is not null;

    private TimeSpan? TimeLeft => settings.Options.TimeLimit - settings.Elapsed;

    private long IterationsLeft =>
        !settings.HasLimit ? (long)Math.Ceiling(worker.ExpectedIterations * (1 - worker.Progress))
        : Repeats ? worker.Remaining
        : long.MaxValue;

    public void Work()
    {
        double start = worker.Epoch.StartProgress;
        if (start > 0 && Run.Resumed is int[] places)
        {
            partition.GoOnFrom(places);
        }

        // Without a limit, the doubling epochs do the job of the rehearsals.
        for (long sweeps = FirstSweeps; start == 0 && settings.HasLimit && !worker.IsDone; sweeps *= RampFactor)
        {
            double iterations = (double)sweeps * OpenParts().Sum(part => part.Count);
            if (iterations == 0 || iterations > IterationsLeft * RehearsalShare || worker.Progress * RampFactor >= RehearsalShare)
            {
                break;
            }

            Round((long)iterations, TimeLeft * RehearsalShare, 0);
        }

        while (!worker.IsDone)
        {
            Epoch epoch = worker.Epoch;
            Round(IterationsLeft, TimeLeft, start);
            start = ReferenceEquals(epoch, worker.Epoch) ? AfterthoughtProgress : 0;
        }
    }

    /// <summary>
    /// Counts work from any thread. A round's last iteration waits, or an epoch would end before its orders are in.
    /// </summary>
    public void Count(long work)
    {
        lock (gate)
        {
            long now = Math.Min(work, countable);
            (countable, uncounted) = (countable - now, uncounted + work - now);
            worker.Spend(now);
        }
    }

    /// <summary>Sharing costs a pass over the whole order, so it is held to a small part of the time.</summary>
    public void ShareIfDue()
    {
        lock (sharing)
        {
            TimeSpan now = settings.Elapsed;
            if (now >= nextShare || Repeats)
            {
                Share();
                nextShare = now + ((settings.Elapsed - now) * 50);
            }
        }
    }

    private Part[] OpenParts() => Array.FindAll(partition.Parts, part => !(Repeats ? part.IsSettled : part.IsSolved));

    private void Share()
    {
        partition.OfferBest(Run);
        if (!Repeats || Array.TrueForAll(partition.Parts, part => part.IsSettled))
        {
            Run.TightenBound(partition.Bound);
        }

        if (settings.Options.CheckpointPath is not null)
        {
            Run.Working = partition.PlacesUnderway();
        }
    }

    private void Round(long iterations, TimeSpan? time, double start)
    {
        TimeSpan? end = settings.Elapsed + time;
        countable = iterations - 1;
        partition.TakeUpBest(Run);
        Part[] parts = OpenParts();
        long[] work = Apportion(iterations, parts);
        long seed = (long)worker.Rng.NextBits();
        double costLeft = parts.Sum(part => part.SweepCost);
        int small = crew.Threads == 1 ? 0 : parts.Count(part => part.SweepCost * crew.Threads < costLeft);
        small = small < crew.Threads ? 0 : small;
        if (small > 0)
        {
            double cost = parts.Take(small).Sum(part => part.SweepCost);
            TimeSpan? ownTime = time * (cost / costLeft);
            TimeSpan? ownEnd = settings.Elapsed + ownTime;
            int taken = -1;
            crew.Run(crew.Threads, (_, _) =>
            {
                for (int index; (index = Interlocked.Increment(ref taken)) < small && !Run.ShouldStop();)
                {
                    (TimeSpan? fair, TimeSpan? left) =
                        (ownTime * (crew.Threads * parts[index].SweepCost / cost), ownEnd - settings.Elapsed);
                    Search(index, fair < left ? fair : left, null);
                }
            });
            costLeft -= cost;
        }

        for (int index = small; index < parts.Length && !Run.ShouldStop(); costLeft -= parts[index++].SweepCost)
        {
            Search(index, (end - settings.Elapsed) * (parts[index].SweepCost / Math.Max(costLeft, parts[index].SweepCost)), crew);
        }

        Share();
        worker.Spend(Interlocked.Exchange(ref uncounted, 0));

        void Search(int index, TimeSpan? share, Crew? threads)
        {
            if (work[index] > 0 && !(share <= TimeSpan.Zero))
            {
                parts[index].Search(
                    new Turn(this, work[index], share) { StartProgress = start, Seed = seed + index, Crew = threads });
            }
        }
    }

    /// <summary>Every part gets the same number of sweeps, and the shares add up exactly.</summary>
    private static long[] Apportion(long iterations, Part[] parts)
    {
        long[] shares = new long[parts.Length];
        (long all, long items, long given) = (parts.Sum(part => (long)part.Count), 0, 0);
        for (int index = 0; index < parts.Length; index++)
        {
            items += parts[index].Count;
            long through = (long)((Int128)iterations * items / all);
            (shares[index], given) = (iterations == long.MaxValue ? iterations : through - given, through);
        }

        return shares;
    }
}
