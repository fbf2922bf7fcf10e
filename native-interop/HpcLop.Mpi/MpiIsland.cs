using System.Diagnostics;
using HpcLop.Checkpoints;
using HpcLop.Driver;
using HpcLop.Quadratic;

namespace HpcLop.Mpi;

/// <summary>
/// This process's part in an MPI job. The ranks join one search: they meet before it, pass solutions during it, and all hold
/// the best one after it. A rank that fails plays its part out in <see cref="Dispose"/>, so the others never wait for it in vain.
/// </summary>
public sealed class MpiIsland : ISearchObserver, ICluster, IDisposable
{
    private const string LibraryVariable = "HPCLOP_MPI_LIBRARY";

    private readonly OpenMpi mpi;
    private readonly OpenMpi teamChannel;
    private readonly int defaultThreads;
    private volatile TeamLink? team;
    private Checkpointer? checkpointer;
    private SearchRun? joined;
    private CancellationToken signal;
    private Migrants? migrants;
    private Rounds? rounds;
    private bool hasMet;
    private bool hasGivenUp;
    private bool isDisposed;
    private Stopwatch? sinceSignal;

    private MpiIsland(OpenMpi mpi)
    {
        (this.mpi, teamChannel) = (mpi, mpi.Duplicate());
        long[] keys = new long[Ranks];
        keys[Rank] = CoreShare.OwnKey();
        mpi.BeginSum(keys);
        Wait();
        defaultThreads = CoreShare.Threads(keys, Rank, Environment.ProcessorCount);
    }

    /// <summary>This process's number, from 0. Rank 0 is the one to report the result.</summary>
    public int Rank => mpi.Rank;

    /// <summary>The number of processes.</summary>
    public int Ranks => mpi.Ranks;

    /// <summary>After the search: the valid solutions that passed between islands, over all ranks.</summary>
    public long Migrations { get; private set; }

    /// <summary>After the search: the iterations of the other ranks, which the result's own count leaves out.</summary>
    public long IterationsElsewhere { get; private set; }

    /// <summary>
    /// How long a signalled rank waits for the others. mpirun kills a second after it signals, and rank 0 has a result to
    /// write by then; the others outwait it, because their exit would end the job.
    /// </summary>
    private TimeSpan Patience => TimeSpan.FromSeconds(Rank == 0 ? 0.5 : 10);

    /// <summary>
    /// Joins the job. A process can do so once, and should before it makes a dense QUBO, to hold only its share.
    /// </summary>
    /// <exception cref="InputException">Open MPI is not installed, or did not join the tasks that were started.</exception>
    public static MpiIsland Open()
    {
        OpenMpi mpi = new(
            Environment.GetEnvironmentVariable(LibraryVariable) is { Length: > 0 } name ? name
            : OperatingSystem.IsMacOS() ? "libmpi.40.dylib"
            : "libmpi.so.40");
        if (mpi.Ranks == 1 && Launcher.Complaint(Environment.GetEnvironmentVariable) is string complaint)
        {
            mpi.Close();
            throw new InputException(complaint);
        }

        DenseQubos.IsShared = mpi.Ranks > 1;
        return new(mpi);
    }

    /// <summary>This rank's options: its own seed, its share of cores and iterations, and on rank 0 the checkpoint.</summary>
    public SolveOptions Attach(SolveOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        checkpointer = Rank == 0 && options.CheckpointPath is string path ? new Checkpointer(path) : null;
        return options with
        {
            Seed = Rank == 0 ? options.Seed : (long)new Rng(options.Seed ?? Random.Shared.NextInt64(), -Rank).NextBits(),
            Threads = options.Threads ?? defaultThreads,
            CheckpointPath = null,
            Observers = [.. options.Observers, this],
            Cluster = Ranks > 1 ? this : null,
        };
    }

    long ICluster.Greatest(long value, CancellationToken cancellation)
    {
        signal = cancellation;
        if (hasMet || Meet(value, 0, isLeaving: false) is not (_, long greatest, _))
        {
            return value;
        }

        // All are still here, so they will meet again.
        hasMet = false;
        return greatest;
    }

    long ICluster.ShareOf(long iterations) =>
        team is not null ? iterations : (iterations / Ranks) + (Rank < iterations % Ranks ? 1 : 0);

    ITeamLink ICluster.JoinTeam(int length, bool adds) => team = new(teamChannel, length, adds, HasGivenUp);

    void ICluster.LeaveTeam()
    {
        team?.Leave();
        team = null;
    }

    void ISearchObserver.Start(SearchRun run)
    {
        checkpointer?.Start(run);
        if (hasMet || Ranks == 1)
        {
            return;
        }

        (joined, signal) = (run, run.Settings.Cancellation);
        ulong instance = Checkpoint.FingerprintOf(run.Space);
        byte[] resumed = checkpointer?.Resumed is Checkpoint saved ? CheckpointFormat.Encode(saved) : [];
        long task = (long)instance + (team is null ? 0 : 1);
        if (Meet(task, resumed.Length, isLeaving: false) is not (long least, long most, int resumedLength))
        {
            return;
        }

        if (least != most)
        {
            throw new InputException("the ranks have read different instances; every host needs the same input file and options");
        }

        Array.Resize(ref resumed, resumedLength);
        mpi.BeginBroadcast(resumed, 0);
        if (Wait())
        {
            migrants = new Migrants(run);
            rounds = new Rounds(mpi, run, migrants) { SendsParcels = team is null };
            if (Rank != 0 && resumedLength > 0)
            {
                const string Name = "the checkpoint of rank 0";
                CheckpointFormat.Decode(resumed, Name).Restore(run, Name);
            }
        }
    }

    void ISearchObserver.Tick(SearchRun run)
    {
        rounds?.SendsParcels = team is null;
        rounds?.Advance(IslandState.Searching);
        checkpointer?.Tick(run);
    }

    void ISearchObserver.Finish(SearchRun run)
    {
        if (rounds is not null)
        {
            // Save before waiting: a signal may mean that another rank has died, and that a kill is on its way.
            checkpointer?.Finish(run);
            Part(run, run.HasFailed ? IslandState.Failed : IslandState.Finished);
        }

        checkpointer?.Finish(run);
    }

    /// <summary>Leaves the job, once every rank does. Rank 0 must have written: any exit may end the others.</summary>
    public void Dispose()
    {
        if (isDisposed)
        {
            return;
        }

        isDisposed = true;
        checkpointer?.Dispose();
        if (!hasMet && Ranks > 1)
        {
            Meet(0, 0, isLeaving: true);
        }
        else if (rounds is not null)
        {
            checkpointer = null;
            Part(joined!, IslandState.Failed);
        }

        if (!hasGivenUp)
        {
            mpi.Close();
        }
    }

    /// <summary>Learns the least and the greatest of the ranks' values. Null if the wait was given up.</summary>
    /// <exception cref="InputException">Another rank is leaving.</exception>
    private (long Least, long Most, int ResumedLength)? Meet(long value, int resumedLength, bool isLeaving)
    {
        hasMet = true;

        // The greatest complement is the complement of the least.
        long[] greatest = [isLeaving ? Rank : -1, ~value, value, resumedLength];
        mpi.BeginMax(greatest);
        return !Wait() ? null
            : isLeaving || greatest[0] < 0 ? (~greatest[1], greatest[2], (int)greatest[3])
            : throw new InputException(
                $"rank {greatest[0]} ended before the search began; every host needs the input file at the same path");
    }

    /// <summary>Keeps up the rounds until no rank is searching, and then shares the outcome.</summary>
    private void Part(SearchRun run, IslandState own)
    {
        Rounds last = rounds!;
        rounds = null;
        team?.Leave();
        bool isOver = WaitUntil(() =>
        {
            last.Advance(own);
            checkpointer?.Tick(run);
            return last.IsOver;
        });
        Migrations = migrants!.Received;
        if (!isOver || !ShareBest(run) || !ShareCounts(run))
        {
            Warn(run, "not every rank answered after the signal; the result is the best that had reached this one");
        }

        if (last.FailedRank > 0)
        {
            string outcome = team is null ? "the others searched on without it" : "that ended the team";
            Warn(run, $"rank {last.FailedRank} failed, and {outcome}");
        }
    }

    private bool ShareBest(SearchRun run)
    {
        Elite own = run.Best;
        long[] greatest = [own.Score, run.ScoreBound is null ? 0 : 1, ~run.ScoreBound ?? long.MinValue];
        mpi.BeginMax(greatest);
        if (!Wait())
        {
            return false;
        }

        long[] lowestHolder = [own.Score == greatest[0] ? -Rank : long.MinValue];
        mpi.BeginMax(lowestHolder);
        if (!Wait())
        {
            return false;
        }

        int[] genes = own.Genes.ToArray();
        mpi.BeginBroadcast(genes, (int)-lowestHolder[0]);
        if (!Wait())
        {
            return false;
        }

        if (own.Score < greatest[0])
        {
            migrants!.Admit(genes, greatest[0]);
        }

        if (greatest[1] > 0)
        {
            run.TightenBound(~greatest[2]);
        }

        return true;
    }

    private bool ShareCounts(SearchRun run)
    {
        long[] sums = [migrants!.Received, migrants.Rejected, run.Iterations];
        mpi.BeginSum(sums);
        if (!Wait())
        {
            return false;
        }

        Migrations = sums[0];
        IterationsElsewhere = team is null ? sums[2] - run.Iterations : 0;
        if (sums[1] > 0)
        {
            Warn(run, $"{sums[1]} solutions from other ranks failed their check and were dropped");
        }

        return true;
    }

    private void Warn(SearchRun run, string message)
    {
        if (Rank == 0)
        {
            run.Settings.Options.OnWarning?.Invoke(message);
        }
    }

    private bool Wait() => WaitUntil(mpi.Poll);

    /// <summary>Sleeps between looks, as MPI's own waits spin on a core that others need. False if given up.</summary>
    private bool WaitUntil(Func<bool> isDone)
    {
        while (!hasGivenUp && !isDone() && !HasGivenUp())
        {
            Thread.Sleep(1);
        }

        return !hasGivenUp;
    }

    private bool HasGivenUp()
    {
        if (signal.IsCancellationRequested)
        {
            sinceSignal ??= Stopwatch.StartNew();
            hasGivenUp = sinceSignal.Elapsed > Patience;
        }

        return hasGivenUp;
    }
}
