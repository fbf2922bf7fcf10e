using HpcLop.Cli.Results;

namespace HpcLop.Cli.Printing;

/// <summary>Prints a ranking, and why it is what it is.</summary>
internal sealed class OrderPrinter(LinearOrdering problem, Page page)
{
    private const int UpsetsShown = 5;
    private const int MostArcsSorted = 1_000_000;
    private const int MostItemsInFull = 12;

    public void Print(OrderingAnswer answer)
    {
        OrderExplanation? tied = answer.ListsTies ? answer.Explanation : null;
        IReadOnlyList<TiedItem> ties = tied?.TiesAmongWeighted() ?? [];
        IReadOnlyList<int> weightless = tied?.WeightlessItems ?? [];
        if (problem.HasLabels)
        {
            PrintRanking(answer.Order, ties, weightless);
        }

        if (answer.Alternatives is not null)
        {
            PrintAlternatives(answer.Alternatives, answer.Afterwork);
        }

        if (answer.Explanation is not null && (answer.ListsBackwardArcs || answer.Sense == Sense.Maximize))
        {
            // A graph's arcs are part of its result, and take no longer to list than they took to read.
            CancellationToken late = problem.IsSparse ? CancellationToken.None : answer.Afterwork.Token;
            void PrintArcs() => PrintBackwardArcs(answer.Explanation, answer.ListsBackwardArcs, late);
            if (!answer.Afterwork.Try(Extras.BackwardArcs, PrintArcs))
            {
                page.Line("The list of what goes against the order was cut short.");
                page.Line();
            }
        }

        if (!problem.HasLabels)
        {
            page.Field("order", Names(answer.Order));
        }

        if (ties.Count > 0)
        {
            string which = problem.HasLabels ? "" : ": " + page.Join(" ", ties.Count, index => problem.Labels[ties[index].Item]);
            page.Field("ties", $"{Figures.Count(ties.Count, "item")} can move at no cost{which}");
        }

        if (weightless.Count > 0)
        {
            string which =
                page.Join(problem.HasLabels ? ", " : " ", weightless.Count, index => problem.Labels[weightless[index]]);
            page.Field("no weight", $"{Figures.Count(weightless.Count, "item")} can stand anywhere: {which}");
        }

        if (answer.Explanation is not null)
        {
            PrintFit(answer.Explanation, answer.IsBallots);
        }
    }

    public void PrintFit(OrderExplanation explanation, bool isBallots)
    {
        if (explanation.Linearity is double linearity)
        {
            page.Field("linearity", $"{Figures.Percent(linearity)} of the weight agrees with the order");
        }

        if (problem.IsSparse && !isBallots)
        {
            string arcs = Figures.Count(explanation.BackwardArcCount, "arc");
            page.Field("backward", $"{arcs} of weight {Figures.Exact(explanation.BackwardWeight)}");
        }

        if (isBallots)
        {
            page.Field("Kemeny", $"distance {Figures.Exact(explanation.BackwardWeight)}: pairwise votes overruled");
        }
    }

    public void PrintBackwardArcs(OrderExplanation explanation, bool all, CancellationToken late = default)
    {
        long count = explanation.BackwardArcCount;
        IEnumerable<BackwardArc> arcs;
        if (all && count > 0)
        {
            string weight = Figures.Exact(explanation.BackwardWeight);
            page.Line($"Against the order, {Figures.Count(count, "comparison")} of weight {weight}:");
            arcs = explanation.BackwardArcs();
            arcs = count > MostArcsSorted ? arcs : arcs.OrderByDescending(arc => arc.Weight - arc.OppositeWeight);
        }
        else
        {
            IReadOnlyList<BackwardArc> upsets = explanation.LargestUpsets(UpsetsShown + 1);
            page.Line(upsets.Count switch
            {
                0 when count == 0 => "No comparison goes against the order.",
                0 => "No pair has more weight against the order than with it.",
                <= UpsetsShown => $"Against the order, {Figures.Count(upsets.Count, "pair")}, by the margin lost:",
                _ => "Against the order, the pairs that lose the largest margins (--backward-arcs lists all):",
            });
            arcs = upsets.Take(UpsetsShown);
        }

        foreach (BackwardArc arc in arcs)
        {
            late.ThrowIfCancellationRequested();
            page.Line($"  {problem.Labels[arc.From]} over {problem.Labels[arc.To]}: "
                + $"{Figures.Exact(arc.Weight)} (the other way {Figures.Exact(arc.OppositeWeight)})");
        }

        page.Line();
    }

    private void PrintRanking(IReadOnlyList<int> order, IReadOnlyList<TiedItem> ties, IReadOnlyList<int> weightless)
    {
        string?[] notes = new string?[order.Count];
        for (int index = 0; index < ties.Count; index++)
        {
            TiedItem tie = ties[index];
            notes[tie.Place] = $"  (tied: rank {Figures.Whole(tie.FirstPlace + 1)} to {Figures.Whole(tie.LastPlace + 1)})";
        }

        if (weightless.Count > 0)
        {
            HashSet<int> apart = [.. weightless];
            notes = [.. notes.Select((note, place) => apart.Contains(order[place]) ? "  (no weight)" : note)];
        }

        int width = Figures.Whole(order.Count).Length + 2;
        page.Rows(
            order.Count, place => $"{Figures.Whole(place + 1).PadLeft(width)}  {problem.Labels[order[place]]}{notes[place]}");
        page.Line();
    }

    private void PrintAlternatives(IReadOnlyList<ScoredOrder> alternatives, Afterwork afterwork)
    {
        int[] best = [.. alternatives[0].Order];
        page.Line($"The best {Figures.Count(alternatives.Count, "order")} found, by value:");
        page.Rows(alternatives.Count, Describe, index => afterwork.Allows(Extras.Alternatives, index));
        page.Line();

        string Describe(int index)
        {
            int[] order = [.. alternatives[index].Order];
            string items = order.Length <= MostItemsInFull ? Names(order) : index == 0 ? "the result" : Difference(order, best);
            return $"  {Figures.Exact(alternatives[index].Value)}: {items}";
        }
    }

    // Long orders of nearly one value look alike, so only the stretch that differs is shown.
    private string Difference(int[] order, int[] best)
    {
        int first = order.AsSpan().CommonPrefixLength(best);
        int end = order.Length;
        while (end > first && order[end - 1] == best[end - 1])
        {
            end--;
        }

        return $"ranks {Figures.Whole(first + 1)} to {Figures.Whole(end)} become {Names(order[first..end])}";
    }

    private string Names(IReadOnlyList<int> order) =>
        page.Join(problem.HasLabels ? " > " : " ", order.Count, place => problem.Labels[order[place]]);
}
