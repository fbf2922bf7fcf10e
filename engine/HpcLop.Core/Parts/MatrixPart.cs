using HpcLop.Ordering;

namespace HpcLop.Parts;

/// <summary>A part that holds its margins as a matrix.</summary>
internal sealed class MatrixPart : Part
{
    private const int LeastForWindows = 320;

    // The share of a turn that goes to the whole part, where windows get the rest.
    private const double WholeShare = 0.5;

    // Placing more items level by level takes too long to do it in rehearsals too.
    private const int MostRehearsedInLevels = 1000;

    private Levels? levels;

    public MatrixPart(Decomposition dense)
        : base(dense.Matrix.Count) => Dense = dense;

    /// <inheritdoc cref="Decomposition.Sizes"/>
    public long[] Sizes => Dense!.Sizes;

    /// <summary>Whether it is searched from its heavy items to its light ones.</summary>
    public bool UsesLevels { get; init; }

    public LinearOrdering Matrix => Dense!.Matrix;

    /// <summary>The matrix's score if nothing were lost.</summary>
    public long Ceiling => Dense!.TrivialTotal;

    /// <summary>Whether it is of a kind that windows may suit, as drawings and merged twins are.</summary>
    public bool MayUseWindows { get; init; }

    public override bool WantsOneTurn => !UsesLevels && (!MayUseWindows || Count < LeastForWindows);

    public override bool IsRehearsed => !UsesLevels || Count <= MostRehearsedInLevels;

    public override long LossOf(int[] order) => Ceiling - Matrix.ScorePlaces(Permutation.Inverse(order));

    public override LinearOrdering MatrixOf(int[] items, Func<bool> shouldStop) => Submatrix.Of(Matrix, items, shouldStop);

    public override void Search(Turn turn)
    {
        if (UsesLevels && !turn.NeedsTeam)
        {
            (levels ??= new(this)).Search(turn);
            return;
        }

        bool usesWindows = !WantsOneTurn && !turn.NeedsTeam && turn.Iterations / Count >= Count
            && NearMargins.Share(Matrix, Best.Items) < 1;
        base.Search(usesWindows ? turn.Portion(WholeShare) : turn);
        if (usesWindows)
        {
            new WindowTurn(turn, this).Search(WindowTurn.MostWidth);
        }
    }
}
