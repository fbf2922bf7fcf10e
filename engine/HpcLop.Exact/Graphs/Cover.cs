namespace HpcLop.Exact.Graphs;

/// <summary>Every order turns at least so many of these arcs backward. An arc that is listed twice counts twice.</summary>
/// <param name="Arcs">The arcs, ascending.</param>
/// <param name="Least">1 for a cycle.</param>
internal sealed record Cover(int[] Arcs, int Least)
{
    public double Slack(double[] levels)
    {
        double sum = -Least;
        foreach (int arc in Arcs)
        {
            sum += levels[arc];
        }

        return sum;
    }

    public bool Equals(Cover? other) => Least == other?.Least && Arcs.AsSpan().SequenceEqual(other.Arcs);

    public override int GetHashCode() => Arcs.Aggregate(Least, (hash, arc) => (hash * 1_000_003) + arc);
}
