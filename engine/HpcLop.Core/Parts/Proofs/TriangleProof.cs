using HpcLop.Bounds;
using HpcLop.Ordering;
using HpcLop.Parts;

namespace HpcLop.Proofs;

/// <summary>Closes the gap of one part by its 3-cycles: it solves the root, and searches the tree with whoever is idle.</summary>
internal sealed class TriangleProof(Part part, LinearOrdering matrix, ProofContext context)
{
    /// <summary>Past this size, one more thread's own root costs more than it can win.</summary>
    public const int MaxSharedItems = 300;

    private const int NodesBeforeSharing = 16;

    private readonly Margins margins = new(matrix, Permutation.Identity(part.Count));
    private volatile bool abandoned;

    public static bool Fits(Part part) =>
        part.Count <= CycleBound.MaxBlock && MemoryBudget.Fits(2 * CycleAscent.Bytes(part.Count));

    /// <summary>Raises the part's proven loss until it meets that of its best order, or the context says stop.</summary>
    public void Run()
    {
        CycleAscent root = AscentRelaxation.SolveRoot(margins, part.Best.Loss, ShouldStop, Raise);
        if (ShouldStop())
        {
            return;
        }

        part.Offer(Rounding.Of(margins, root.Level, ShouldStop));
        SharedTree tree = new(part, part.ProvedLoss, ShouldStop);
        Action assist = () => Search(tree, AscentRelaxation.SolveRoot(margins, part.Best.Loss, ShouldStop), () => { });
        long nodes = 0;
        Search(tree, root, () =>
        {
            Raise(tree.Loss);
            if (++nodes > NodesBeforeSharing && part.Count <= MaxSharedItems)
            {
                context.Assist = assist;
            }
        });
        Raise(tree.Loss);
    }

    private bool ShouldStop() => abandoned || part.IsSolved || context.ShouldStop();

    private void Raise(long loss)
    {
        part.RaiseBound(loss);
        context.Exchange();
    }

    private void Search(SharedTree tree, CycleAscent root, Action onNode)
    {
        try
        {
            using EscalatingRelaxation relaxation = new(margins, root, context.Simplex, ShouldStop, context.Warn);
            tree.Work(new BranchAndCut(margins, relaxation, part, ShouldStop), onNode);
        }
        finally
        {
            // Either the search is over, or this thread has failed and the others must not wait for it.
            abandoned = true;
            context.Assist = null;
        }
    }
}
