namespace HpcLop.Formats.Quadratic;

/// <summary>Takes entries as the edges of a graph to cut. An edge may be given in both directions.</summary>
internal sealed class CutEdges(QuboReading reading)
{
    private readonly Dictionary<(int From, int To), decimal> weights = [];
    private long mirrored;
    private long loops;

    /// <summary>An edge is cut when x[u] + x[v] − 2·x[u]·x[v] is 1.</summary>
    public static void AddEdge(QuboBuilder builder, int u, int v, decimal weight) =>
        builder.Add(u, weight).Add(v, weight).Add(u, v, -2 * weight);

    public void Add(int u, int v, decimal weight)
    {
        if (weight == 0 || u == v)
        {
            loops += weight == 0 ? 0 : 1;
        }
        else if (!weights.TryAdd((u, v), weight))
        {
            throw reading.Lines.Error("this edge is repeated; list each edge once, with its whole weight");
        }
        else if (weights.TryGetValue((v, u), out decimal other))
        {
            mirrored += other == weight ? 1 : throw reading.Lines.Error(FormattableString.Invariant(
                $"this edge weighs {weight} here and {other} the other way, but a graph to cut has no directions"));
        }
        else
        {
            AddEdge(reading.Builder, u, v, weight);
        }
    }

    public void Finish()
    {
        long edges = weights.Count - mirrored;
        reading.Remark(Prose.Count(edges, "edge") + (mirrored > 0 && mirrored == edges ? ", each given both ways" : ""));
        if (mirrored > 0 && mirrored < edges)
        {
            reading.Warn($"{mirrored} of the {edges} edges are given in both directions; each counts once");
        }

        if (loops > 0)
        {
            reading.Warn($"left out {Prose.Count(loops, "loop")} on the diagonal; is this a graph, or a QUBO?");
        }
    }
}
