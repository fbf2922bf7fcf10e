namespace HpcLop.Cli.Report;

/// <summary>The report's table of items, each with its range of places as numbers and as a bar.</summary>
internal static class RankingSection
{
    // Longer tables scroll in a box and get a search field.
    private const int LongTable = 20;

    // A browser cannot show many more rows, so a longer table keeps only its two ends.
    private const int MostRows = 30_000;
    private const int RowsAtEachEnd = 2000;

    public static void Write(
        Html html, LinearOrdering problem, IReadOnlyList<int> order, PlaceRanges? ranges, HashSet<int> weightless)
    {
        string near = ranges is null ? "The ties and ranges were not worked out."
            : ranges.OrderCount == 1 ? "No other order that was found comes within 1% of this value."
            : ranges.LargestLoss == 0 ? $"The {ranges.OrderCount} best orders found are all as good as this one."
            : $"The {ranges.OrderCount} best orders found differ in value by at most {Html.Percent(ranges.LargestLoss)}.";
        html.Line($"""
            <section id="ranking"><h2>Ranking</h2>
            <p class="note">Where an item is tied, its place here is arbitrary: the value is the same with it elsewhere.
            {near}</p>
            <p class="legend"><span><i class="dot"></i>place</span><span><i class="equal"></i>tied: at the same value</span>
            <span><i class="near"></i>among the best orders found</span></p>
            """);
        if (order.Count > MostRows)
        {
            html.Line($"""
                <p class="note">These are the first and the last {Html.Number(RowsAtEachEnd)} of {Html.Number(order.Count)}
                items; --output writes them all.</p>
                """);
        }

        if (order.Count > LongTable)
        {
            html.Markup("""<input id="find" type="search" placeholder="Find an item" aria-label="Find an item" hidden>""");
        }

        html.Line($"""
            <div class="{(order.Count > LongTable ? "scroll" : "whole")}" tabindex="0"><table style="--n:{order.Count}">
            <thead><tr><th class="number">Place</th><th>Item</th><th class="range">Tied</th><th class="range">Range</th>
            <th class="track" aria-hidden="true"><span>1</span><span>{order.Count}</span></th></tr></thead><tbody>
            """);
        for (int place = 0; place < order.Count; place++)
        {
            place = order.Count > MostRows && place == RowsAtEachEnd ? order.Count - RowsAtEachEnd : place;
            int item = order[place];
            (int First, int Last) equal = ranges?.Equal[item] ?? (place, place);
            (int First, int Last) wide = ranges?.Near[item] ?? (place, place);
            string tie = weightless.Contains(item) ? "no weight" : Describe(equal);
            html.Line($"""
                <tr data-item="{item}"><td class="number">{place + 1}</td><td class="label">{problem.Labels[item]}</td>
                <td class="range">{tie}</td><td class="range note">{Describe(wide)}</td><td class="track"><div>
                """);
            Bar(html, "near", wide);
            Bar(html, "equal", equal);
            html.Line($"""<i class="dot" style="--a:{place}"></i></div></td></tr>""");
        }

        html.Markup("</tbody></table></div></section>");
    }

    private static string Describe((int First, int Last) range) =>
        range.First == range.Last ? "" : $"{range.First + 1}–{range.Last + 1}";

    private static void Bar(Html html, string kind, (int First, int Last) range)
    {
        if (range.First != range.Last)
        {
            html.Line($"""<i class="{kind}" style="--a:{range.First};--b:{range.Last}"></i>""");
        }
    }
}
