using HpcLop.Proofs;

namespace HpcLop.Graphs;

/// <summary>A simplex method that can also prove a part on its arcs.</summary>
internal interface IArcProver
{
    /// <summary>Returns what went wrong with the solver, or null.</summary>
    string? Prove(GraphPart part, ProofContext context);
}

/// <summary>Decides whether a graph's part is proved on its arcs or by triangles.</summary>
internal static class GraphProof
{
    // Where more than one of so many cells has an arc, or on so few items, the proof by triangles does better.
    private const int CellsPerArc = 10;
    private const int MostItemsKeptDense = 40;
    private const int MostArcs = 500_000;
    private const long WidestRange = 10_000_000;

    /// <summary>Returns false if the part is left to the proof by triangles.</summary>
    public static bool TryOnArcs(GraphPart part, ProofContext context)
    {
        double cells = (double)part.Count * part.Count;
        bool isFull = part.Count <= MostItemsKeptDense || cells < (double)CellsPerArc * part.Graph.ArcCount;
        if (context.Simplex is not IArcProver prover || isFull || (TriangleProof.Fits(part) && HasManyScales(part.Graph)))
        {
            return false;
        }

        if (part.Graph.ArcCount > MostArcs)
        {
            context.Warn($"a component of {part.Graph.ArcCount} arcs is too large to search for a proof, so it is only bounded");
        }
        else if (prover.Prove(part, context) is string trouble)
        {
            context.Warn($"{trouble}; the proof goes on by triangles where a component is small enough");
            return false;
        }

        return true;
    }

    /// <summary>Beside such weights the simplex method cannot see the small ones; the proof by triangles rescales them.</summary>
    private static bool HasManyScales(MarginGraph graph)
    {
        long[] weights = [.. graph.Margins.Take(2 * graph.ArcCount).Where(margin => margin > 0).Order()];
        return weights[^1] / WidestRange > weights[weights.Length / 10];
    }
}
