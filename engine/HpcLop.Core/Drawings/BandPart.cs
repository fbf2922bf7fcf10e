using HpcLop.Ordering;
using HpcLop.Parts;
using HpcLop.Proofs;

namespace HpcLop.Drawings;

/// <summary>A part of a drawing that is too long for a matrix. It holds the edges, and is searched in windows alone.</summary>
/// <param name="drawing">The whole drawing.</param>
/// <param name="classes">The twins that each of the part's items stands for.</param>
/// <param name="fewestCrossings">Crossings among them that no order avoids. A loss counts those beyond.</param>
internal sealed class BandPart(DrawingCells drawing, int[][] classes, long fewestCrossings) : Part(classes.Length)
{
    private const int NanosecondsPerItem = 100;

    private readonly DrawingCells merged = (DrawingCells)drawing.Merge(classes).Cells;

    public override bool IsDense => false;

    public override double SweepCost => (double)NanosecondsPerItem * Count;

    public override long LossOf(int[] order) => merged.SumForward(Permutation.Inverse(order)) - fewestCrossings;

    public override LinearOrdering MatrixOf(int[] items, Func<bool> shouldStop) =>
        Submatrix.Store(drawing.Merge(Array.ConvertAll(items, item => classes[item])), Sense.Minimize, shouldStop);

    public override void Search(Turn turn) => new WindowTurn(turn, this).Search(WindowTurn.LeastWidth);

    public override void Prove(ProofContext context) =>
        context.Warn($"a component of {Count} items is too large to search for a proof");
}
