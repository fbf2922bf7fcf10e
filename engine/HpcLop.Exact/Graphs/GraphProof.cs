using HpcLop.Driver;
using HpcLop.Graphs;
using HpcLop.Parts;
using HpcLop.Proofs;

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

    private readonly PartsProof parts = new(partition, run, context);

    public static void Run(LinearOrdering graph, SearchRun run, IProofContext context)
    {
        if (Reduction.Split(graph, context.ShouldStop, () => false) is Partition partition)
        {
            new GraphProof(partition, run, context).Run();
        }
    }

    private void Run()
    {
        parts.Exchange();
        foreach (int step in PackingObserver.Steps(partition, Packings).TakeWhile(_ => !context.ShouldStop()))
        {
            parts.ExchangeIfDue();
        }

        foreach (GraphPart part in partition.Parts.Cast<GraphPart>().TakeWhile(_ => !context.ShouldStop())
            .Where(part => !part.IsSolved))
        {
            if (IsDense(part) || (PartsProof.Fits(part) && HasManyScales(part.Graph)))
            {
                parts.Prove(part, () => part.Matrix);
            }
            else if (part.Graph.ArcCount > MostArcs)
            {
                context.Warn(
                    $"a component of {part.Graph.ArcCount} arcs is too large to search for a proof, so it is only bounded");
            }
            else if (NativeSolver.Try(() => ProveSparse(part)) is string trouble)
            {
                context.Warn($"{trouble}; the proof goes on by triangles where a component is small enough");
                parts.Prove(part, () => part.Matrix);
            }
        }

        parts.Exchange();
    }

    private static bool IsDense(GraphPart part) =>
        part.Count <= MostItemsKeptDense || (double)part.Count * part.Count < (double)CellsPerArc * part.Graph.ArcCount;

    /// <summary>Beside such weights the simplex method cannot see the small ones; the proof by triangles rescales them.</summary>
    private static bool HasManyScales(MarginGraph graph)
    {
        long[] weights = [.. graph.Margins.Take(2 * graph.ArcCount).Where(margin => margin > 0).Order()];
        return weights[^1] / WidestRange > weights[weights.Length / 10];
    }

    private void ProveSparse(GraphPart part)
    {
        using ArcBranching branching = new(part, context.ShouldStop, parts.ExchangeIfDue);
        branching.Run();
    }
}
