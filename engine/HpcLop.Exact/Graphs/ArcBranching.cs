using HpcLop.Graphs;

namespace HpcLop.Exact.Graphs;

/// <summary>
/// Proves a sparse part's best order by branch and cut on its arcs, depth first, adding cycles as they are violated.
/// </summary>
internal sealed class ArcBranching : IDisposable
{
    private const int MostOddCovers = 40;
    private const int RoundsOfPatience = 3;
    private const int MostRounds = 2;

    private readonly GraphPart part;
    private readonly ArcGraph graph;
    private readonly CoverRelaxation relaxation;
    private readonly ShortCycles cycles;
    private readonly Func<bool> shouldStop;
    private readonly Action exchange;
    private readonly Stack<Branch> open = [];
    private readonly Stack<int> held = [];

    // For each arc and way, the bound's gains per unit of level when it was held so, and their number.
    private readonly (double Sum, int Count)[,] gains;

    /// <param name="part">Gets the bounds and the orders.</param>
    /// <param name="shouldStop">Once true, it stays true.</param>
    /// <param name="exchange">Trades the part's bound and order with the run.</param>
    public ArcBranching(GraphPart part, Func<bool> shouldStop, Action exchange)
    {
        (this.part, this.shouldStop, this.exchange, graph) = (part, shouldStop, exchange, new(part.Graph));
        (relaxation, cycles, gains) = (new(graph, shouldStop), new(graph), new (double, int)[graph.Arcs, 2]);
    }

    /// <exception cref="NativeSolverException">The solver gave up.</exception>
    public void Run()
    {
        relaxation.Add(cycles.Find(relaxation.Levels, shouldStop));
        for (Branch? branch = new(-1, false, 0, 0, 0, 0); branch is not null && !part.IsSolved; open.TryPop(out branch))
        {
            if (branch.Loss < part.Best.Loss && !Visit(branch))
            {
                return;
            }

            part.RaiseBound(open.Select(other => other.Loss).Append(part.Best.Loss).Min());
            exchange();
        }
    }

    public void Dispose() => relaxation.Dispose();

    /// <summary>Closes a branch or opens its two children. Returns false if it was told to stop.</summary>
    private bool Visit(Branch branch)
    {
        while (held.Count > branch.Depth)
        {
            relaxation.Hold(held.Pop(), null);
        }

        if (branch.Arc >= 0)
        {
            Hold(branch.Arc, branch.Backward);
        }

        if (graph.Sort(arc => relaxation.Held[arc] == false, part.Best.Items).HadCycle)
        {
            return true;
        }

        if (!Tighten(branch.Arc < 0))
        {
            return false;
        }

        if (branch.Distance > 0.01)
        {
            ref (double Sum, int Count) gain = ref gains[branch.Arc, branch.Backward ? 1 : 0];
            gain = (gain.Sum + (Math.Max(0, relaxation.Value - branch.Value) / branch.Distance), gain.Count + 1);
        }

        if (relaxation.Loss < part.Best.Loss)
        {
            Split(Math.Max(branch.Loss, relaxation.Loss));
        }

        return true;
    }

    /// <summary>Adds violated cycles until there are none, and at the root odd covers too while they pay.</summary>
    private bool Tighten(bool isRoot)
    {
        List<double> values = [];
        for (int round = 1; relaxation.Solve(); round++)
        {
            if (isRoot)
            {
                part.RaiseBound(relaxation.Loss);
                exchange();
            }

            if (relaxation.Loss >= part.Best.Loss || (!isRoot && round >= MostRounds && IsFractional()))
            {
                return true;
            }

            if (!relaxation.Add(cycles.Find(relaxation.Levels, shouldStop)))
            {
                OfferRounded();
                values.Add(relaxation.Value);
                bool pays = values.Count <= RoundsOfPatience
                    || values[^1] - values[^(RoundsOfPatience + 1)] > 0.05 * (part.Best.Loss - graph.Step - values[^1]);
                if (!isRoot || !pays || !relaxation.Add(OddCovers.Find(relaxation.Covers, relaxation.Levels, MostOddCovers)))
                {
                    // Odd covers are long rows, which slow every later solve.
                    if (isRoot && values[^1] - values[0] < 0.1 * graph.Step)
                    {
                        relaxation.Drop([.. relaxation.Covers.Where(cover => cover.Least > 1)]);
                    }

                    return !shouldStop();
                }
            }
        }

        return false;
    }

    private bool IsFractional() => Array.Exists(relaxation.Levels, level => level is > 0.1 and < 0.9);

    private void OfferRounded()
    {
        int[] order = graph.Sort(arc => relaxation.Levels[arc] < 0.5, part.Best.Items).Order;
        part.Offer(new Tidier(part.Graph, order, long.MaxValue, shouldStop).Run().Order);
    }

    private void Split(long loss)
    {
        (int chosen, double best) = (-1, -1);
        double usual = UsualGain();

        // An arc in many tight rows moves the bound most.
        int[] uses = new int[graph.Arcs];
        foreach (Cover cover in relaxation.Covers.Where(cover => cover.Slack(relaxation.Levels) < 1e-6))
        {
            Array.ForEach(cover.Arcs, arc => uses[arc]++);
        }

        for (int arc = 0; arc < graph.Arcs; arc++)
        {
            double level = relaxation.Levels[arc];
            double score = (1 + uses[arc]) * level * (1 - level) * Gain(arc, 0) * Gain(arc, 1);
            if (relaxation.Implied(arc, part.Best.Loss) is bool backward)
            {
                Hold(arc, backward);
            }
            else if (relaxation.Held[arc] is null && score > best)
            {
                (chosen, best) = (arc, score);
            }
        }

        if (chosen < 0)
        {
            part.Offer(graph.Sort(arc => relaxation.Held[arc] == false, part.Best.Items).Order);
            return;
        }

        double share = relaxation.Levels[chosen];
        open.Push(new(chosen, false, held.Count, loss, relaxation.Value, share));
        open.Push(new(chosen, true, held.Count, loss, relaxation.Value, 1 - share));

        // An arc that was never tried counts as a usual one of its weight.
        double Gain(int arc, int way) => (gains[arc, way].Sum + (usual * graph.Weights[arc])) / (gains[arc, way].Count + 1);
    }

    private double UsualGain()
    {
        (double sum, double weight) = (graph.Step, graph.Step);
        for (int arc = 0; arc < graph.Arcs; arc++)
        {
            sum += gains[arc, 0].Sum + gains[arc, 1].Sum;
            weight += (double)graph.Weights[arc] * (gains[arc, 0].Count + gains[arc, 1].Count);
        }

        return sum / weight;
    }

    private void Hold(int arc, bool backward)
    {
        relaxation.Hold(arc, backward);
        held.Push(arc);
    }

    /// <summary>
    /// An arc to hold one way on top of the first so many, with its parent's bound and how far its level must move.
    /// </summary>
    private sealed record Branch(int Arc, bool Backward, int Depth, long Loss, double Value, double Distance);
}
