using HpcLop.Driver;

namespace HpcLop.Checkpoints;

/// <summary>What a search needs to go on, whatever its method. Scores and bounds are worked out afresh.</summary>
/// <param name="Kind">The kind of problem.</param>
/// <param name="Instance">The fingerprint of the instance.</param>
/// <param name="Epoch">The epoch under way; its start is how far the search had come.</param>
/// <param name="Searched">The time of all the runs that led here.</param>
/// <param name="PoolCapacity">The most members that the pool could hold.</param>
/// <param name="Solutions">The genes of the best solution, then of the pool's other members, then of any under way.</param>
internal sealed record Checkpoint(
    string Kind, ulong Instance, Epoch Epoch, TimeSpan Searched, int PoolCapacity, IReadOnlyList<int[]> Solutions)
{
    /// <summary>Where a spent schedule reopens: early enough to bring new solutions into the pool.</summary>
    public const double ReopenedProgress = 0.3;

    private const double FinishedProgress = 0.98;

    /// <summary>A time limit this many times the time searched is too long to spend on the tail of a schedule.</summary>
    private const int MuchLonger = 4;

    public static ulong FingerprintOf(ISolutionSpace space, CancellationToken stop = default)
    {
        Fingerprint fingerprint = new(stop);
        space.Describe(fingerprint);
        return fingerprint.Value;
    }

    public static InputException OfAnotherInstance(string name) =>
        CheckpointFormat.Refusal(name, "this checkpoint is of another instance, or of this one read another way");

    public static Checkpoint Capture(SearchRun run, ulong instance, TimeSpan searchedBefore)
    {
        PoolSnapshot pool = run.Pool;
        List<int[]> solutions = [pool.Best!.Genes.ToArray()];
        foreach (Elite member in pool.Members)
        {
            if (!member.Genes.SequenceEqual(pool.Best.Genes))
            {
                solutions.Add(member.Genes.ToArray());
            }
        }

        if (run.Working is int[] working)
        {
            solutions.Add(working);
        }

        Epoch epoch = run.Epoch with { StartProgress = run.StopReason == StopReason.Converged ? 1 : run.Progress };
        return new(run.Space.Kind, instance, epoch, searchedBefore + run.Settings.Elapsed, pool.Rule.Capacity, solutions);
    }

    /// <summary>Gives the solutions and the place in the schedule to a run whose workers have not started.</summary>
    /// <exception cref="InputException">The checkpoint does not fit the run's instance.</exception>
    public void Restore(SearchRun run, string name)
    {
        if (Kind != run.Space.Kind || Solutions[0].Length != run.Space.GeneCount)
        {
            throw OfAnotherInstance(name);
        }

        PoolRule keepAll = new(Math.Max(PoolCapacity, Solutions.Count), 1);
        foreach (int[] genes in Solutions)
        {
            if (!run.Space.IsValid(genes))
            {
                throw CheckpointFormat.Refusal(name, "this checkpoint is damaged: it holds an invalid solution");
            }

            run.Offer(new Elite(genes, run.Space.Evaluate(genes)), keepAll);
        }

        run.Resumed = Solutions[^1];
        run.Epoch = Epoch with { StartProgress = ResumedProgress(run.Settings.Options.TimeLimit) };
    }

    /// <summary>The place in the schedule from which a run with this time limit goes on.</summary>
    public double ResumedProgress(TimeSpan? timeLimit) =>
        Epoch.StartProgress >= FinishedProgress || timeLimit / MuchLonger > Searched
            ? Math.Min(Epoch.StartProgress, ReopenedProgress)
            : Epoch.StartProgress;
}
