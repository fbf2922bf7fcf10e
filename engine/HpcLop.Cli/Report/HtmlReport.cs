using HpcLop.Cli.Results;

namespace HpcLop.Cli.Report;

/// <summary>The report: one HTML file that needs no network. All but the heat maps can be read without scripts.</summary>
internal static class HtmlReport
{
    private const int ArcsShown = 10;

    public static void Write(Stream stream, ReportContent content)
    {
        LinearOrdering problem = content.Problem;
        OrderExplanation explanation = content.Explanation;

        // The ranges come last, since they use whatever time is left.
        IReadOnlyList<int>? weightless = content.Try(() => explanation.WeightlessItems);
        IReadOnlyList<TiedItem>? ties = weightless is null ? null : explanation.TiesAmongWeighted();
        long? backwardArcs = content.IsBallots ? null : content.Try<long?>(() => explanation.BackwardArcCount);
        IReadOnlyList<BackwardArc>? upsets = content.Minimizes ? null : content.Try(() => explanation.LargestUpsets(ArcsShown));
        HeatMapSection? heat = content.Try(() => new HeatMapSection(content));
        PlaceRanges? ranges =
            ties is null ? null : content.Try(() => new PlaceRanges(content.InTime, content.Result, explanation));
        using Html html = new(stream);
        html.Line($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
            <title>{content.Title}: ranking</title>
            """);
        html.Asset("style");
        html.Line($"""</head><body><header><h1>{content.Title}</h1><p class="note">{content.Reading}</p></header><main>""");
        if (content.Afterwork.CutShort.Contains(Extras.Report))
        {
            html.Markup("""<p class="note">The time limit or a signal cut this report short, so parts of it are left out.</p>""");
        }

        WriteFigures(html, content, backwardArcs, ties?.Count, weightless?.Count);
        RankingSection.Write(html, problem, content.Result.Order, ranges, [.. weightless ?? []]);
        heat?.Write(html);
        html.Markup("""<div class="pair">""");
        if (upsets is not null)
        {
            WriteBackwardArcs(html, problem, content.Result.Order, upsets);
        }

        ProgressSection.Write(html, content);
        html.Markup("</div>");
        WriteRun(html, content);
        html.Markup("""</main><div id="tooltip" role="status" hidden></div>""");
        if (heat is not null)
        {
            html.Asset("script");
        }

        html.Markup("</body></html>\n");
    }

    private static void WriteFigures(Html html, ReportContent content, long? backwardArcs, int? ties, int? weightless)
    {
        OrderExplanation explanation = content.Explanation;
        OrderingResult result = content.Result;
        string limit = content.Minimizes ? "below" : "above";
        string proof = result.Status == SolveStatus.Optimal ? "proved the best possible"
            : result.Bound is decimal bound ? $"best found; none is {limit} {Html.Number(bound)}"
            : "best found; not proved";
        html.Markup("""<dl class="figures">""");
        Figure("value", content.Minimizes ? "Value, minimised" : "Value", Html.Number(explanation.AgreeingWeight), proof);
        if (explanation.Linearity is double linearity)
        {
            Figure("linearity", "Linearity", Html.Percent(linearity), "of the weight agrees with the order");
        }

        string against = Html.Number(explanation.BackwardWeight);
        if (content.IsBallots)
        {
            Figure("against", "Kemeny distance", against, "pairwise choices of voters are overruled");
        }
        else
        {
            Figure("against", "Weight against", against, backwardArcs is long arcs ? Counted(arcs, "backward arc") : "");
        }

        if (ties is int tied)
        {
            Figure("tied", "Tied items", Html.Number(tied), $"of {Html.Number(result.Order.Count)} can move at no cost");
        }

        if (weightless is int apart and > 0)
        {
            Figure("weightless", "No weight", Html.Number(apart), "can stand anywhere");
        }

        html.Markup("</dl>");

        void Figure(string id, string name, string figure, string note) =>
            html.Line($"""<div><dt>{name}</dt><dd id="{id}" class="figure">{figure}</dd><dd class="note">{note}</dd></div>""");
    }

    private static void WriteBackwardArcs(
        Html html, LinearOrdering problem, IReadOnlyList<int> order, IReadOnlyList<BackwardArc> upsets)
    {
        html.Markup("""<section id="arcs"><h2>Against the order, by the margin lost</h2>""");
        if (upsets.Count == 0)
        {
            html.Markup(
                """<p class="note">There are none: no pair has more weight against the order than with it.</p></section>""");
            return;
        }

        Dictionary<int, int> places = order.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        html.Markup("""
            <table><thead><tr><th>Lower item</th><th>Higher item</th>
            <th class="number">Weight</th><th class="number">Other way</th></tr></thead><tbody>
            """);
        foreach (BackwardArc arc in upsets)
        {
            html.Line($"""
                <tr><td class="label"><bdi>{problem.Labels[arc.From]}</bdi> <span class="note">#{places[arc.From] + 1}</span></td>
                <td class="label"><bdi>{problem.Labels[arc.To]}</bdi> <span class="note">#{places[arc.To] + 1}</span></td>
                <td class="number">{Html.Number(arc.Weight)}</td>
                <td class="number note">{Html.Number(arc.OppositeWeight)}</td></tr>
                """);
        }

        html.Markup("</tbody></table></section>");
    }

    private static void WriteRun(Html html, ReportContent content)
    {
        OrderingResult result = content.Result;
        string ending = result.Stop switch
        {
            StopReason.Proved => "ended with a proof",
            StopReason.Converged => "ended when more time had stopped paying",
            StopReason.Time => "ended at its time limit",
            StopReason.Iterations => "ended at its limit of work",
            StopReason.Target => "ended at its target",
            _ => "was interrupted",
        };
        string caveat = result.Threads > 1 || result.Stop is StopReason.Time or StopReason.Interrupted
            ? "A run with several threads or a time limit may find another order when it is repeated."
            : "";
        string rounding = content.Problem.IsRounded
            ? "The search used rounded weights; the order is scored on the originals."
            : "";
        html.Line($"""
            <section><h2>Repeat this run</h2><pre id="command">{content.Command}</pre>
            <p class="note">The search ran for {Html.Duration(result.Elapsed.TotalSeconds)} on {Counted(result.Threads, "thread")}
            with seed {result.Seed}, and {ending}. The exact value is {Html.Exact(result.Value)}.
            {caveat} {rounding}</p></section>
            """);
    }

    private static string Counted(long count, string noun) => $"{Html.Number(count)} {noun}{(count == 1 ? "" : "s")}";
}
