using HpcLop.Ordering;

namespace HpcLop.Parts;

/// <summary>A part that is a dense problem of its own.</summary>
internal sealed class MatrixPart : Part
{
    private const int MostTinyItems = 10;

    private readonly long ceiling;

    private MatrixPart(LinearOrdering matrix, long ceiling)
        : base(matrix.Count) => (Matrix, this.ceiling) = (matrix, ceiling);

    public LinearOrdering Matrix { get; }

    public override double SweepCost => Count * (20 + (Count / 10.0));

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

    public override void Search(Turn turn) => turn.SearchDense(this, Matrix);
}
