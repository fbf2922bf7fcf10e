using HpcLop.Ordering;

namespace HpcLop.Parts;

/// <summary>A part that is a dense problem of its own.</summary>
internal sealed class MatrixPart : Part
{
    private const int MostTinyItems = 10;
    private const int LeastForWindows = 320;

    // The share of a turn that goes to the whole part, where windows get the rest.
    private const double WholeShare = 0.5;

    private readonly long ceiling;

    private MatrixPart(LinearOrdering matrix, long ceiling)
        : base(matrix.Count) => (Matrix, this.ceiling) = (matrix, ceiling);

    public LinearOrdering Matrix { get; }

    /// <summary>The constant stands for setting up, so that a small part has the time to be proved and leave the schedule.</summary>
    public override double SweepCost => 20_000 + (Count * (20 + (Count / 10.0)));

    /// <summary>Solves a tiny part at once. Returns null if told to stop first.</summary>
    public static MatrixPart? Of(LinearOrdering matrix, int threads, Func<bool> shouldStop)
    {
        if (Decomposition.Of(matrix, threads, shouldStop) is not Decomposition decomposition)
        {
            return null;
        }

        MatrixPart part = new(matrix, decomposition.TrivialTotal);
        int[] order = Permutation.Identity(matrix.Count);
        if (matrix.Count <= MostTinyItems && SubsetDp.Solve(matrix, order, shouldStop) is not null)
        {
            part.Offer(order);
            part.Settle();
        }

        return part;
    }

    public override long LossOf(int[] order) => ceiling - Matrix.ScorePlaces(Permutation.Inverse(order));

    public override void Search(Turn turn)
    {
        bool usesWindows = Count >= LeastForWindows && turn.Iterations / Count >= Count
            && NearMargins.Share(Matrix, Best.Items, Permutation.Inverse(Best.Items)) < 1;
        (usesWindows ? turn.Portion(WholeShare) : turn).SearchDense(this, Matrix);
        if (usesWindows)
        {
            new WindowTurn(turn, this).Search();
        }
    }
}
