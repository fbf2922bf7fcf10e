using HpcLop.Driver;
using HpcLop.Kernels;
using HpcLop.Ordering;

namespace HpcLop.Parts;

/// <summary>
/// Gives the parts that are not solved their turns on a crew. A matrix that is alone gets one turn for the whole run. Otherwise
/// there are rounds, in which the small parts get a thread each, and then the large ones all threads in turn. Short rounds
/// come first, so that there is a good result early.
/// </summary>
/// <param name="partition">The parts.</param>
/// <param name="worker">The run's one worker, which counts the work of all threads.</param>
/// <param name="createSearch">Chooses the method for a turn on a matrix.</param>
internal sealed class Scheduler(Partition partition, Worker worker, Func<Decomposition, Turn, RunSettings, ISearch> createSearch)
{
    private const int FirstSweeps = 4;
    private const int RampFactor = 4;
    private const double RehearsalShare = 0.12;

    // What a round leaves over is too little to start afresh, so the next only warms the best order.
    private const double AfterthoughtProgress = 0.7;

    // The sweeps that the other parts get before a team of processes takes the largest, in a run without a limit.
    private const int SweepsBeforeTeam = 3000;

    private readonly Lock gate = new();
    private readonly RunSettings settings = worker.Run.Settings;
    private long uncounted;
    private long countable;
    private TimeSpan? end;

    /// <summary>Raised on the solving thread, about every 10 ms.</summary>
    public event Action? Ticked;

    public SearchRun Run => worker.Run;

    public Partition Partition => partition;

    /// <summary>The other processes, if they and this one search the largest part as one team.</summary>
    public ITeamLink? Link { get; init; }

    public Func<Decomposition, Turn, RunSettings, ISearch> CreateSearch => createSearch;

    private bool HasLimit => settings.HasLimit || end is not null;

    private TimeSpan? TimeLeft => end - settings.Elapsed;

    private long IterationsLeft =>
        !HasLimit ? (long)Math.Ceiling(worker.ExpectedIterations * (1 - worker.Progress))
        : settings.Repeats ? worker.Remaining
        : long.MaxValue;

    private bool GoesOn => worker.Remaining > 0 && !Run.ShouldStop() && !(TimeLeft <= TimeSpan.Zero);

    public bool IsOpen(Part part) => !(settings.Repeats ? part.IsSettled : part.IsSolved);

    public Part[] OpenParts() => Array.FindAll(partition.Parts, IsOpen);

    public void Tick() => Ticked?.Invoke();

    /// <summary>Searches until the run stops, or until the given time since its start.</summary>
    public void Search(Crew crew, TimeSpan? until)
    {
        end = until;
        double start = worker.Epoch.StartProgress;
        if (start > 0 && Run.Resumed is int[] places)
        {
            partition.GoOnFrom(places);
        }

        Part[] open = OpenParts();
        bool isAlone = open is [{ WantsOneTurn: true }]
            || (open is [MatrixPart] && settings.Options.Method == SearchMethod.Anneal);
        if (GoesOn && (isAlone || (Link is not null && open.Length > 0)))
        {
            GiveRunToLast(crew, open, start);
            return;
        }

        // Without a limit, the doubling epochs do the job of the rehearsals.
        bool isRehearsed = start == 0 && HasLimit && Array.TrueForAll(open, part => part.IsRehearsed);
        for (long sweeps = FirstSweeps; isRehearsed && GoesOn; sweeps *= RampFactor)
        {
            double iterations = (double)sweeps * OpenParts().Sum(part => part.Count);
            if (iterations == 0 || iterations > IterationsLeft * RehearsalShare || worker.Progress * RampFactor >= RehearsalShare)
            {
                break;
            }

            Round(crew, OpenParts(), (long)iterations, TimeLeft * RehearsalShare, 0);
        }

        while (GoesOn)
        {
            Epoch epoch = worker.Epoch;
            Round(crew, OpenParts(), IterationsLeft, TimeLeft, start);
            start = ReferenceEquals(epoch, worker.Epoch) ? AfterthoughtProgress : 0;
        }
    }

    /// <summary>Gives each of the parts one turn. They share the iterations by their items, and the time by their cost.</summary>
    public void Round(Crew crew, Part[] parts, long iterations, TimeSpan? time, double start)
    {
        TimeSpan? roundEnd = settings.Elapsed + time;
        countable = iterations - 1;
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
                using Crew alone = new(1);
                for (int index; (index = Interlocked.Increment(ref taken)) < small && !Run.ShouldStop();)
                {
                    TimeSpan? fair = ownTime * (crew.Threads * parts[index].SweepCost / cost);
                    TimeSpan? left = ownEnd - settings.Elapsed;
                    GiveTurn(index, fair < left ? fair : left, alone);
                }
            });
            costLeft -= cost;
        }

        for (int index = small; index < parts.Length && !Run.ShouldStop(); index++)
        {
            double cost = parts[index].SweepCost;
            GiveTurn(index, (roundEnd - settings.Elapsed) * (cost / Math.Max(costLeft, cost)), crew);
            costLeft -= cost;
        }

        partition.Share(Run);
        worker.Spend(Interlocked.Exchange(ref uncounted, 0));

        void GiveTurn(int index, TimeSpan? share, Crew threads)
        {
            if (work[index] > 0 && !(share <= TimeSpan.Zero) && IsOpen(parts[index]))
            {
                parts[index].Search(
                    new Turn(this, work[index], share, Count) { StartProgress = start, Seed = seed + index, Crew = threads });
            }
        }
    }

    /// <summary>Every part gets the same number of sweeps, and the shares add up exactly.</summary>
    private static long[] Apportion(long iterations, Part[] parts)
    {
        long[] shares = new long[parts.Length];
        long allItems = parts.Sum(part => (long)part.Count);
        long items = 0;
        long given = 0;
        for (int index = 0; index < parts.Length; index++)
        {
            items += parts[index].Count;
            long through = (long)((Int128)iterations * items / allItems);
            shares[index] = iterations == long.MaxValue ? iterations : through - given;
            given = through;
        }

        return shares;
    }

    /// <summary>Gives the others, if there are any, their share in one round, and the last part the rest of the run.</summary>
    private void GiveRunToLast(Crew crew, Part[] open, double start)
    {
        if (open[..^1] is [_, ..] others)
        {
            double share = others.Sum(part => part.SweepCost) / open.Sum(part => part.SweepCost);
            long sweeps = settings.Repeats ? worker.Remaining / open.Sum(part => part.Count) : SweepsBeforeTeam;
            Round(crew, others, sweeps * others.Sum(part => part.Count), TimeLeft * share, start);
        }

        long iterations = settings.Repeats ? worker.Remaining : long.MaxValue;
        Turn turn = new(this, iterations, TimeLeft, _ => { }) { Seed = settings.Seed, Crew = crew, IsWholeRun = true };
        new DenseTurn(turn, open[^1]).Search();

        // The other processes of a team leave the reason to the one that reports.
        if (Run.Inner!.StopReason is StopReason reason && !Run.ShouldStop() && Link is null or { Rank: 0 })
        {
            Run.Stop(reason);
        }
    }

    /// <summary>
    /// Counts any thread's work. A round's last iteration waits, or an epoch would end before its orders are in.
    /// </summary>
    private void Count(long work)
    {
        lock (gate)
        {
            long now = Math.Min(work, countable);
            countable -= now;
            uncounted += work - now;
            worker.Spend(now);
        }
    }
}
