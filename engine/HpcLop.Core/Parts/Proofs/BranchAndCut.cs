using HpcLop.Bounds;
using HpcLop.Parts;

namespace HpcLop.Proofs;

/// <summary>
/// Depth-first search for an order that loses less than the part's best. Floating point only steers it: nodes are pruned and
/// pairs fixed by integer bounds, and a node with no free pair is scored as the order that it is.
/// </summary>
internal sealed class BranchAndCut
{
    private readonly Margins margins;
    private readonly IRelaxation relaxation;
    private readonly Part part;
    private readonly Func<bool> shouldStop;
    private readonly Precedences precedences;
    private readonly sbyte[] implied;

    // Deeper nodes lie later and inherit their parent's bound, so the first has the least.
    private readonly List<Node> open = [];

    public BranchAndCut(Margins margins, IRelaxation relaxation, Part part, Func<bool> shouldStop)
    {
        this.margins = margins;
        this.relaxation = relaxation;
        this.part = part;
        this.shouldStop = shouldStop;
        precedences = new Precedences(margins.Count, relaxation);
        implied = new sbyte[Pairs.CountOf(margins.Count)];
    }

    /// <summary>A loss that no order in an open node avoids.</summary>
    public long OpenLoss => open.Count == 0 ? long.MaxValue : open[0].Loss;

    /// <summary>Drops all open nodes and turns to a subtree.</summary>
    public void Begin(Subtree subtree)
    {
        precedences.Undo(0);
        foreach ((int before, int after) in subtree.Decisions)
        {
            precedences.Decide(before, after);
        }

        open.Clear();
        open.Add(new Node(precedences.Decided, null, subtree.Loss));
    }

    /// <summary>Hands over the open node nearest to the root, unless it is the only one.</summary>
    public Subtree? GiveAway()
    {
        if (open is not [{ Branch: { } branch } node, _, ..])
        {
            return null;
        }

        open.RemoveAt(0);
        return new Subtree([.. precedences.First(node.Decided), branch], node.Loss);
    }

    /// <summary>Explores one node; false when the subtree is done or the search must stop, which leaves the node open.</summary>
    public bool Step()
    {
        if (OpenLoss >= part.Best.Loss || shouldStop())
        {
            return false;
        }

        Node node = open[^1];
        precedences.Undo(node.Decided);
        if (node.Branch is (int before, int after))
        {
            precedences.Decide(before, after);
        }

        long loss = node.Loss < part.Best.Loss ? Math.Max(node.Loss, relaxation.Solve(part.Best.Loss)) : node.Loss;
        if (loss < part.Best.Loss && !shouldStop())
        {
            part.Offer(Rounding.Of(margins, relaxation.Level, shouldStop));
        }

        bool alive = loss < part.Best.Loss && FixByReducedCost();
        if (shouldStop())
        {
            return false;
        }

        open.RemoveAt(open.Count - 1);
        if (alive)
        {
            Branch(loss);
        }

        return true;
    }

    /// <summary>False if the fixings contradict each other, so that the node holds no better order.</summary>
    private bool FixByReducedCost()
    {
        relaxation.FindImplied(part.Best.Loss, implied);

        // The reduced cost of a pair that was held in the solve says nothing.
        for (int first = 0, pair = 0; first < margins.Count; first++)
        {
            for (int second = first + 1; second < margins.Count; second++, pair++)
            {
                implied[pair] = precedences.IsFree(first, second) ? implied[pair] : (sbyte)0;
            }
        }

        for (int first = 0, pair = 0; first < margins.Count && !shouldStop(); first++)
        {
            for (int second = first + 1; second < margins.Count; second++, pair++)
            {
                if (implied[pair] != 0
                    && !(implied[pair] > 0 ? precedences.Decide(first, second) : precedences.Decide(second, first)))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>Branches on the free pair with the most weight in doubt, and tries the way that it leans first.</summary>
    private void Branch(long loss)
    {
        (int before, int after, double most) = (0, 0, -1);
        for (int first = 0, pair = 0; first < margins.Count; first++)
        {
            for (int second = first + 1; second < margins.Count; second++, pair++)
            {
                if (precedences.IsFree(first, second))
                {
                    double level = relaxation.Level(pair);
                    double doubt = (1.000001 - Math.Abs(level)) * Math.Sqrt(Math.Abs(margins[first, second]) + 0.1);
                    if (doubt > most)
                    {
                        (before, after, most) = level >= 0 ? (first, second, doubt) : (second, first, doubt);
                    }
                }
            }
        }

        if (most >= 0)
        {
            open.Add(new Node(precedences.Decided, (after, before), loss));
            open.Add(new Node(precedences.Decided, (before, after), loss));
        }
        else
        {
            int[] order = Ordering.Permutation.Identity(margins.Count);
            Array.Sort(order, (first, second) => first == second ? 0 : precedences.IsBefore(first, second) ? -1 : 1);
            part.Offer(order);
        }
    }

    /// <summary>The first so many decisions on the trail, one more, and a loss that no order which keeps them avoids.</summary>
    private readonly record struct Node(int Decided, (int Before, int After)? Branch, long Loss);
}
