using HpcLop.Ordering;
using HpcLop.Proofs;

namespace HpcLop.Parts;

/// <summary>
/// Ballots of so many items that they have no matrix. Long moves bring each item near its place, and windows settle the detail.
/// Slices of a turn go to whichever of the two has lately gained more.
/// </summary>
internal sealed class BallotPart : Part
{
    private const int Slices = 24;
    private const int NanosecondsPerItem = 10_000;

    private readonly BallotCells ballots;
    private readonly LongMoves longMoves;

    // What each way of searching gained in its last slice. Each is tried once.
    private long longGain = long.MaxValue;
    private long windowGain = long.MaxValue - 1;

    /// <summary>A loss counts all the votes that an order goes against.</summary>
    public BallotPart(BallotCells ballots)
        : base(ballots.Count)
    {
        this.ballots = ballots;
        longMoves = new(ballots);
    }

    public override bool IsDense => false;

    public override double SweepCost => (double)NanosecondsPerItem * Count;

    public override long LossOf(int[] order) => ballots.Counts.Total - ballots.Counts.SumForward(Permutation.Inverse(order));

    public override LinearOrdering MatrixOf(int[] items, Func<bool> shouldStop) =>
        new(ballots.Among(items).ToMatrix(new(1, shouldStop)) ?? throw new OperationCanceledException(), null);

    public override IEnumerable<long> Bounds(int attempt) => attempt == 0 ? [ballots.Counts.UnavoidableLoss()] : [];

    public override void Search(Turn turn)
    {
        for (int slice = 0; turn.Progress < 1 && !turn.Run.ShouldStop() && turn.Scheduler.IsOpen(this); slice++)
        {
            long before = Best.Loss;
            Turn portion = turn.Portion(Math.Min(1.0 / Slices, 1 - turn.Progress), seed: turn.Seed + slice);
            if (longGain >= windowGain)
            {
                Offer(longMoves.Improve(Best.Items, portion));
                longGain = (long)((before - Best.Loss) / Math.Max(1, portion.Progress));
            }
            else
            {
                new WindowTurn(portion, this).Search(WindowTurn.LeastWidth);
                windowGain = before - Best.Loss;
            }

            turn.Share();
        }
    }

    public override void Prove(ProofContext context)
    {
        context.Warn($"ballots of {Count} items are too long to search for a proof, so they are only bounded");
        Bound(0, context);
    }
}
