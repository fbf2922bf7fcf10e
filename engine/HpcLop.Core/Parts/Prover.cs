using System.Collections.Concurrent;
using HpcLop.Bounds;
using HpcLop.Driver;
using HpcLop.Kernels;
using HpcLop.Proofs;

namespace HpcLop.Parts;

/// <summary>
/// Shares a run's threads and time between the scheduler's search and the parts' proofs. Both work on the same parts, so each
/// has the other's orders at once.
/// </summary>
internal sealed class Prover(Partition partition, Scheduler scheduler, ISimplexSolver simplex)
{
    // Up to so many open items the search is done in a moment, and its threads are better spent on the tree.
    private const int SmallItems = 100;

    // The seconds that a search needs, for each cell of a small and of a larger problem, and at least.
    private const double SmallSecondsPerCell = 2e-5, SecondsPerCell = 2e-4, LeastSeconds = 0.1;
    private const int QuickSweepsPerItem = 16;
    private const int MostQuickSweeps = 3200;
    private const int IdleMilliseconds = 2;
    private static readonly TimeSpan LongestFirstTry = TimeSpan.FromSeconds(10);

    private readonly SearchRun run = scheduler.Run;
    private readonly RunSettings settings = scheduler.Run.Settings;
    private readonly Part[] open = Array.FindAll(partition.Parts, part => !part.IsSolved);

    /// <summary>What ends a proof short of its goal. The search may have ended long before, for reasons of its own.</summary>
    public static StopReason? Limit(SearchRun run) => run.HasFailed || run.StopReason == StopReason.Interrupted
        ? StopReason.Interrupted
        : run.Target.Check(run.Settings.Elapsed) ?? run.Settings.Limits.Check(run.Settings.Elapsed);

    /// <param name="search">Searches on a crew, until the run stops or until a time since its start.</param>
    public void Run(Action<Crew, TimeSpan?> search)
    {
        int threads = settings.Threads;
        int items = open.Sum(part => part.Count);
        bool sharesTree = open is [.., { IsDense: true, Count: <= TriangleProof.MaxSharedItems }];
        bool isBeside = threads > 1 && scheduler.Link is null;
        TimeSpan? searchTime = SearchTime(items, sharesTree || items <= SmallItems, isBeside);

        // Most real tables are proved sooner than a search ends. A run that repeats or resumes starts with the search.
        if ((items <= SmallItems || threads == 1) && !settings.Repeats && run.Resumed is null && scheduler.Link is null)
        {
            TimeSpan firstTry = items <= SmallItems ? searchTime!.Value / 3 : searchTime ?? LongestFirstTry;
            long sweeps = Math.Min((long)QuickSweepsPerItem * items, MostQuickSweeps);
            using Crew alone = new(1);
            scheduler.Round(alone, scheduler.OpenParts(), sweeps * items, firstTry / 4, 0);
            Proofs(settings.Elapsed + firstTry)();
        }

        if (ShouldStop())
        {
            return;
        }

        TimeSpan? until = settings.Elapsed + searchTime;
        int provers = !isBeside ? 0 : sharesTree ? threads / 2 : 1;
        Action prove = Proofs(null);
        using Crew sides = new(1 + provers);
        sides.Run(sides.Threads, (_, side) =>
        {
            using Crew crew = new(side == 0 ? threads - provers : 1);
            if (side == 0)
            {
                search(crew, until < settings.Options.TimeLimit ? until : settings.Options.TimeLimit ?? until);
            }

            crew.Run(crew.Threads, (_, _) => prove());
        });
    }

    private bool ShouldStop() => run.IsProved || Limit(run) is not null;

    /// <summary>How long the search may take; null for as long as it would without a proof.</summary>
    private TimeSpan? SearchTime(int items, bool treeWantsThreads, bool isBeside)
    {
        TimeSpan? third = settings.Options.TimeLimit / 3;
        double cells = (double)items * items;
        double seconds = items <= SmallItems ? LeastSeconds + (SmallSecondsPerCell * cells) : SecondsPerCell * cells;
        if (settings.Repeats || (items > SmallItems && (third is null || (isBeside && !treeWantsThreads))))
        {
            return null;
        }

        // A search beside the proof delays nothing, so it gets a third of the time at least, and otherwise at most.
        double share = third?.TotalSeconds ?? seconds;
        return TimeSpan.FromSeconds(items > SmallItems && isBeside ? Math.Max(seconds, share) : Math.Min(seconds, share));
    }

    /// <summary>
    /// Work for any number of threads: first quick bounds for the parts whose proof would be long in giving one, and then the
    /// proofs, smallest first. A thread that finds none left helps with another's tree.
    /// </summary>
    private Action Proofs(TimeSpan? until)
    {
        ProofContext context =
            new(() => ShouldStop() || settings.Elapsed > until, simplex, () => partition.ShareIfDue(run), run.Warn);
        ConcurrentQueue<Action> jobs = [];
        foreach (int attempt in Enumerable.Range(0, Part.FirstAttempts))
        {
            foreach (Part part in open.Where(part => !part.IsDense || part.Count > CycleBound.QuickBlock))
            {
                jobs.Enqueue(() => part.Bound(attempt, context));
            }
        }

        Array.ForEach(open, part => jobs.Enqueue(() => part.Prove(context)));
        int unfinished = jobs.Count;
        return () =>
        {
            while (Volatile.Read(ref unfinished) > 0 && !context.ShouldStop())
            {
                bool isOwn = jobs.TryDequeue(out Action? job);
                job ??= context.Assist ?? (() => Thread.Sleep(IdleMilliseconds));
                if (StepFailure.Catch("the proof", job) is string trouble)
                {
                    run.Warn($"{trouble}; the rest goes on without it, and the bound is the one reached until then");
                }

                Interlocked.Add(ref unfinished, isOwn ? -1 : 0);
            }

            partition.Share(run);
        };
    }
}
