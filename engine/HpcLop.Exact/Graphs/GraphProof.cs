using HpcLop.Bounds;
using HpcLop.Driver;
using HpcLop.Exact.Orders;
using HpcLop.Graphs;
using HpcLop.Ordering;
using HpcLop.Parts;

namespace HpcLop.Exact.Graphs;

/// <summary>
/// Proves a graph's best order part by part, smallest first. It trades orders and bounds with the run as it goes.
/// </summary>
internal sealed class GraphProof(Partition partition, SearchRun run, IProofContext context)
{
    /// <summary>Where more than one of so many cells has an arc, the proof by triangles does better.</summary>
    public const int CellsPerArc = 10;

    /// <summary>The proof by triangles is over in a moment on so many items.</summary>
    public const int MostItemsKeptDense = 40;

    private const int MostArcs = 500_000;
    private const int Packings = 2;
    private const long WidestRange = 10_000_000;

    private TimeSpan nextExchange;

    public static void Run(LinearOrdering graph, SearchRun run, IProofContext context)
    {
        if (Reduction.Split(graph, context.ShouldStop, () => false) is Partition partition)
        {
            new GraphProof(partition, run, context).Run();
        }
    }

    private void Run()
    {
        Exchange();
        foreach (int step in PackingObserver.Steps(partition, Packings).TakeWhile(_ => !context.ShouldStop()))
        {
            ExchangeIfDue();
        }

        foreach (GraphPart part in partition.Parts.Cast<GraphPart>().TakeWhile(_ => !context.ShouldStop())
            .Where(part => !part.IsSolved))
        {
            if (IsDense(part) || (FitsTriangles(part) && HasManyScales(part.Graph)))
            {
                ProveDense(part);
            }
            else if (part.Graph.ArcCount > MostArcs)
            {
                context.Warn(
                    $"a component of {part.Graph.ArcCount} arcs is too large to search for a proof, so it is only bounded");
            }
            else if (NativeSolver.Try(() => ProveSparse(part)) is string trouble)
            {
                context.Warn($"{trouble}; the proof goes on by triangles where a component is small enough");
                ProveDense(part);
            }
        }

        Exchange();
    }

    private static bool IsDense(GraphPart part) =>
        part.Count <= MostItemsKeptDense || (double)part.Count * part.Count < (double)CellsPerArc * part.Graph.ArcCount;

    private static bool FitsTriangles(GraphPart part) =>
        part.Count <= CycleBound.MaxBlock && MemoryBudget.Fits(2 * CycleAscent.Bytes(part.Count));

    /// <summary>Beside such weights the simplex method cannot see the small ones; the proof by triangles rescales them.</summary>
    private static bool HasManyScales(MarginGraph graph)
    {
        long[] weights = [.. graph.Margins.Take(2 * graph.ArcCount).Where(margin => margin > 0).Order()];
        return weights[^1] / WidestRange > weights[weights.Length / 10];
    }

    private void ProveSparse(GraphPart part)
    {
        using ArcBranching branching = new(part, context.ShouldStop, ExchangeIfDue);
        branching.Run();
    }

    private void ProveDense(GraphPart part)
    {
        if (!FitsTriangles(part))
        {
            context.Warn($"a component of {part.Count} items is too large to search for a proof, so it is only bounded");
            return;
        }

        Margins margins = new(part.Matrix, Permutation.Identity(part.Count));
        Incumbent incumbent = new(margins);
        Trade(0);
        new ComponentProof(margins, incumbent, context).Run(part.ProvedLoss, Trade);
        Trade(0);

        void Trade(long loss)
        {
            part.Prove(loss);
            if (incumbent.Loss > part.Best.Loss)
            {
                incumbent.Offer([.. part.Best.Items]);
            }
            else if (incumbent.Loss < part.Best.Loss)
            {
                part.Offer([.. incumbent.Order]);
            }

            ExchangeIfDue();
        }
    }

    /// <summary>An exchange can cost a pass over the whole graph, so they are held to a small part of the time.</summary>
    private void ExchangeIfDue()
    {
        TimeSpan now = run.Settings.Elapsed;
        if (now >= nextExchange)
        {
            Exchange();
            nextExchange = now + TimeSpan.FromMilliseconds(5) + ((run.Settings.Elapsed - now) * 20);
        }
    }

    private void Exchange()
    {
        partition.OfferBest(run);
        run.TightenBound(partition.Bound);
    }
}
