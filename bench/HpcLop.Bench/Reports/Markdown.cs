using HpcLop.Bench.Suites;

namespace HpcLop.Bench.Reports;

/// <summary>The few shapes that reports are made of.</summary>
internal static class Markdown
{
    private const string HeadlineMark = "**Headline.** ";
    private const string WorstMark = "**Worst case.** ";

    /// <summary>A result for the index, which never goes without its worst case.</summary>
    public static void Headline(this TextWriter page, string result, string worst) =>
        page.Write($"\n{HeadlineMark}{result}.\n{WorstMark}{worst}.\n");

    public static IEnumerable<string[]> HeadlinesIn(string[] lines) => lines.Zip(lines.Skip(1))
        .Where(pair => pair.First.StartsWith(HeadlineMark, StringComparison.Ordinal))
        .Select(pair => (string[])[pair.First[HeadlineMark.Length..], pair.Second[WorstMark.Length..]]);

    public static void Section(this TextWriter page, string title, string method) => page.Write($"\n## {title}\n\n{method}\n");

    public static void Paragraph(this TextWriter page, string text) => page.Write($"\n{text}\n");

    public static void Table(this TextWriter page, string[] header, IEnumerable<string[]> rows, bool alignsRight = true)
    {
        page.Write('\n');
        string[] rule = [.. header.Select((_, column) => column > 0 && alignsRight ? "---:" : "---")];
        foreach (string[] row in rows.Prepend(rule).Prepend(header))
        {
            page.Write($"| {string.Join(" | ", row)} |\n");
        }
    }

    /// <summary>A row for each instance: our gaps and times, and each peer's gap.</summary>
    public static void Outcomes(this TextWriter page, IReadOnlyList<Outcome> outcomes)
    {
        page.Table(
            ["Instance", "Best known", "Our best", "Our mean gap", "Runs at best known", "Median s to our best",
                .. outcomes[0].Peers.Select(peer => peer.Name)],
            outcomes.Select(outcome => (string[])
            [
                outcome.Instance.Name,
                $"{outcome.Instance.Best}",
                $"{outcome.Ours.MinBy(run => outcome.Instance.Gap(run.Value))!.Value}",
                Percent(outcome.MeanGap),
                $"{outcome.Hits}/{outcome.Ours.Count}",
                $"{Median(outcome.Ours.Select(run => run.SecondsToBest)):F3}",
                .. outcome.Peers.Select(peer => Percent(outcome.MeanGapOf(peer.Runs))),
            ]));
        page.Paragraph($"Mean gap: {Percent(outcomes.Average(outcome => outcome.MeanGap))}.");
    }

    /// <summary>The instance with the largest mean gap, as a phrase.</summary>
    public static string Worst(IEnumerable<Outcome> outcomes) => outcomes.MaxBy(outcome => outcome.MeanGap) is Outcome worst
        ? $"{Path.GetFileName(worst.Instance.Name)}, with a mean gap of {Percent(worst.MeanGap)}"
        : "none";

    public static string Percent(double gap) => $"{(gap == 0 ? 0 : gap):F4}%";

    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    public static double GeometricMean(IEnumerable<double> values) => Math.Exp(values.Average(Math.Log));
}
