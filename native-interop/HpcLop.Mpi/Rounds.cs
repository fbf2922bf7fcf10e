using System.Numerics;
using HpcLop.Driver;

namespace HpcLop.Mpi;

/// <summary>
/// The talk between islands during a search. In a round, each rank sends one parcel, receives one, and joins one reduction
/// of everyone's state. The reduction decides which round is the last, so all ranks make the same calls and none is left waiting.
/// </summary>
internal sealed class Rounds
{
    /// <summary>Parcels go out empty for this many times as long as the last one took to check.</summary>
    private const int RestPerCheck = 30;

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(50);

    /// <summary>The reasons that end every island's search, weakest first. The others concern one island alone.</summary>
    private static readonly StopReason?[] SharedStops =
        [null, StopReason.Time, StopReason.Interrupted, StopReason.Target, StopReason.Proved];

    private readonly OpenMpi mpi;
    private readonly SearchRun run;
    private readonly Migrants migrants;
    private readonly int[] outbox;
    private readonly int[] inbox;
    private readonly long[] state = new long[3];
    private int hop;
    private bool isUnderWay;
    private TimeSpan nextRound;
    private TimeSpan nextParcel;

    public Rounds(OpenMpi mpi, SearchRun run, Migrants migrants)
    {
        this.mpi = mpi;
        this.run = run;
        this.migrants = migrants;
        outbox = migrants.NewParcel();
        inbox = migrants.NewParcel();
    }

    /// <summary>False in a team, whose ranks all hold the same order.</summary>
    public bool SendsParcels { get; set; } = true;

    /// <summary>True once all ranks have agreed that none is searching.</summary>
    public bool IsOver { get; private set; }

    /// <summary>A rank whose search ended in an error, or -1.</summary>
    public int FailedRank { get; private set; } = -1;

    private ref long Stop => ref state[0];

    private ref long Searching => ref state[1];

    private ref long Failed => ref state[2];

    /// <summary>Completes the round under way or begins the next, if either is possible now. It never waits.</summary>
    public void Advance(IslandState own)
    {
        if (!isUnderWay && (own != IslandState.Searching || run.Settings.Elapsed >= nextRound))
        {
            Begin(own);
        }

        if (isUnderWay && mpi.Poll())
        {
            Complete();
        }
    }

    private void Begin(IslandState own)
    {
        // The others can do without a failed rank, unless it is the one that reports.
        StopReason? reason = own == IslandState.Failed ? (mpi.Rank == 0 ? StopReason.Interrupted : null)
            : run.Settings.Cancellation.IsCancellationRequested ? StopReason.Interrupted
            : run.StopReason;
        Stop = Math.Max(0, Array.IndexOf(SharedStops, reason));
        Searching = own == IslandState.Searching ? 1 : 0;
        Failed = own == IslandState.Failed ? mpi.Rank : -1;
        mpi.BeginMax(state);

        // Partners lie 1, 2, 4, ... ranks away in turn, so a new best reaches everyone in log₂(ranks) rounds.
        int distance = 1 << hop;
        hop = (hop + 1) % (BitOperations.Log2((uint)mpi.Ranks - 1) + 1);
        int destination = (mpi.Rank + distance) % mpi.Ranks;
        outbox[0] = 0;
        int words = SendsParcels && run.Settings.Elapsed >= nextParcel ? migrants.Pack(outbox, destination) : 1;
        mpi.BeginReceive(inbox, (mpi.Rank + mpi.Ranks - distance) % mpi.Ranks);
        mpi.BeginSend(outbox, words, destination);
        isUnderWay = true;
        nextRound = run.Settings.Elapsed + Interval;
    }

    private void Complete()
    {
        isUnderWay = false;
        if (inbox[0] > 0)
        {
            TimeSpan before = run.Settings.Elapsed;
            migrants.Unpack(inbox);
            nextParcel = before + ((run.Settings.Elapsed - before) * RestPerCheck);
        }

        if (SharedStops[Stop] is StopReason reason)
        {
            run.Stop(reason);
        }

        FailedRank = (int)Failed;
        IsOver = Searching == 0;
    }
}
