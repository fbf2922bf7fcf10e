namespace HpcLop.Programs;

/// <summary>
/// A depth-first walk over every solution that could beat the best one, pruned by propagation. It can be paused, so that it
/// takes turns with the tabu search; if it ever ends, it has proved the best solution optimal or the program infeasible.
/// </summary>
internal sealed class Enumeration
{
    private readonly Inequalities system;
    private readonly Propagator bounds;
    private readonly int[] order;
    private readonly int[]? centre;

    // The other half of each split that is still to be walked.
    private readonly Stack<(int Mark, int Place, int Lower, int Upper)> open = new();
    private int place;

    /// <param name="system">The rows.</param>
    /// <param name="bounds">Their propagator.</param>
    /// <param name="order">The order in which to split the variables, if not by their influence.</param>
    /// <param name="centre">A point to reach first, in place of the most profitable one.</param>
    public Enumeration(Inequalities system, Propagator bounds, int[]? order = null, int[]? centre = null)
    {
        (this.system, this.bounds, this.centre) = (system, bounds, centre);
        this.order = order ?? MostInfluentialFirst(system);
    }

    public bool IsFinished { get; private set; }

    /// <summary>Walks on for about this much work, and offers what it finds. It returns early if told to stop.</summary>
    public void Advance(IEnumerationGoal goal, long work)
    {
        long started = bounds.Work;
        long nextLook = started;
        while (!IsFinished && bounds.Work - started < work)
        {
            if (bounds.Work >= nextLook)
            {
                nextLook = bounds.Work + 20_000;
                if (goal.ShouldStop())
                {
                    return;
                }

                if (goal.Cutoff is long cutoff and not long.MinValue)
                {
                    bounds.Demand(cutoff);
                }
            }

            if (!bounds.Propagate())
            {
                Backtrack();
            }
            else if (!TrySplit())
            {
                if (system.Space.RoundedRowsHold(bounds.Lower))
                {
                    goal.Offer(bounds.Lower, bounds.BestScore);
                    nextLook = bounds.Work;
                }

                Backtrack();
            }
        }
    }

    private static int[] MostInfluentialFirst(Inequalities system)
    {
        double[] keys = new double[system.VariableCount];
        for (int row = 0; row < system.Rows.Count; row++)
        {
            double total = 0;
            foreach (Entry entry in system.Rows[row])
            {
                total += Math.Abs((double)entry.Coefficient);
            }

            foreach (Entry entry in system.Rows[row])
            {
                keys[entry.Index] -= Math.Abs(entry.Coefficient) / total;
            }
        }

        // The objective counts for as much as all the rows together.
        double profits = 1;
        int[] order = Ordering.Permutation.Identity(keys.Length);
        foreach (int variable in order)
        {
            profits += system.Space.Influence(variable);
        }

        foreach (int variable in order)
        {
            keys[variable] -= system.Space.Influence(variable) / profits * system.Rows.Count;
        }

        Array.Sort(keys, order);
        return order;
    }

    /// <summary>Halves the next free variable's range and enters the more profitable half. False if all are fixed.</summary>
    private bool TrySplit()
    {
        while (place < order.Length && bounds.Lower[order[place]] == bounds.Upper[order[place]])
        {
            place++;
        }

        if (place == order.Length)
        {
            return false;
        }

        int variable = order[place];
        (int lower, int upper) = (bounds.Lower[variable], bounds.Upper[variable]);
        int middle = (int)(((long)lower + upper) >> 1);
        bool upFirst = centre is null
            ? system.Space.Profits[variable] + system.Space.Couplings.Slope(variable, bounds.Lower) >= 0
            : centre[variable] > middle;
        open.Push(upFirst ? (bounds.Mark, place, lower, middle) : (bounds.Mark, place, middle + 1, upper));
        bounds.Narrow(variable, upFirst ? middle + 1 : lower, upFirst ? upper : middle);
        return true;
    }

    private void Backtrack()
    {
        IsFinished = !open.TryPop(out (int Mark, int Place, int Lower, int Upper) other);
        if (!IsFinished)
        {
            bounds.Undo(other.Mark);
            place = other.Place;
            bounds.Narrow(order[place], other.Lower, other.Upper);
        }
    }
}
