using HpcLop.Bounds;

namespace HpcLop.Proofs;

/// <summary>Closes the gap of one component: it solves the root, and searches the tree on the threads that are free.</summary>
/// <param name="margins">The component.</param>
/// <param name="incumbent">Its best order so far, which the proof may improve.</param>
/// <param name="context">The run that the proof belongs to.</param>
internal sealed class ComponentProof(Margins margins, Incumbent incumbent, IProofContext context)
{
    // Past this size, one more thread's own root costs more than it can win.
    private const int MaxSharedItems = 300;
    private const int NodesBeforeSharing = 16;

    private volatile bool abandoned;

    /// <summary>Raises a proven loss until it meets the incumbent's or the context says stop.</summary>
    public void Run(long loss, Action<long> onLoss)
    {
        CycleAscent root = SolveRoot();
        if (ShouldStop())
        {
            return;
        }

        incumbent.OfferRounded(root.Level, ShouldStop);
        SharedTree tree = new(incumbent, Math.Max(loss, root.Loss), ShouldStop);
        onLoss(tree.Loss);
        List<Task> assistants = [];
        long nodes = 0;
        try
        {
            Search(tree, () => root, () =>
            {
                onLoss(tree.Loss);
                if (++nodes > NodesBeforeSharing && margins.Count <= MaxSharedItems && assistants.Count < context.SpareThreads)
                {
                    assistants.Add(Task.Factory.StartNew(
                        () => Search(tree, SolveRoot, () => { }),
                        default, TaskCreationOptions.LongRunning, TaskScheduler.Default));
                }
            });
        }
        finally
        {
            Task.WhenAll(assistants).GetAwaiter().GetResult();
        }

        onLoss(tree.Loss);
    }

    private bool ShouldStop() => abandoned || context.ShouldStop();

    private CycleAscent SolveRoot() => AscentRelaxation.SolveRoot(margins, incumbent.Loss, ShouldStop);

    private void Search(SharedTree tree, Func<CycleAscent> root, Action onNode)
    {
        try
        {
            using EscalatingRelaxation relaxation = new(margins, root(), context.Simplex, ShouldStop, context.Warn);
            tree.Work(new BranchAndCut(margins, relaxation, incumbent, ShouldStop), onNode);
        }
        finally
        {
            // Either the search is over, or this thread has failed and the others must not wait for it.
            abandoned = true;
        }
    }
}
