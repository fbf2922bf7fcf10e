using HpcLop.Bench.Reports;
using HpcLop.Bench.Suites;

namespace HpcLop.Bench.Dense;

/// <summary>The quality of orders from the default method.</summary>
internal static class OrderingReports
{
    // Lugo, Segura and Miranda (2024) found this on be75eec_500. The tables of best values are of 2021.
    private const decimal Be75eec500In2024 = 33_489_269;

    public static void SmallSets(ReportContext context, TextWriter page)
    {
        Suite suite = new(10) { StopAtBest = true };
        page.Section("LOLIB's smaller sets", suite.Method);
        (string Name, List<Outcome> Outcomes)[] sets = [.. ((string[])["IO", "SGB", "MB", "RandB", "RandA2", "Spec"])
            .Select(set => (set, suite.Run(context.Data.Select(set + "/*"))))];
        page.Table(["Set", "Instances", "Runs at best known", "Median s to best", "Worst s to best"], sets.Select(set =>
        {
            double[] times = [.. set.Outcomes.SelectMany(outcome => outcome.Ours).Select(run => run.SecondsToBest)];
            return (string[])[set.Name, $"{set.Outcomes.Count}", $"{set.Outcomes.Sum(outcome => outcome.Hits)}/{times.Length}",
                $"{Markdown.Median(times):F3}", $"{times.Max():F3}"];
        }));
        WriteHits(page, "LOLIB's smaller sets, 10 s", [.. sets.SelectMany(set => set.Outcomes)]);
    }

    public static void Xlolib(ReportContext context, TextWriter page)
    {
        foreach (int size in (int[])[150, 250])
        {
            Suite suite = new(10) { StopAtBest = true };
            page.Section($"xLOLIB, n = {size}", suite.Method + " Some of these instances were used in tuning.");
            List<Outcome> outcomes = suite.Run(context.Data.Select($"xLOLIB/*_{size}"));
            page.Outcomes(outcomes);
            WriteHits(page, $"xLOLIB at {size} items, 10 s", outcomes);
        }
    }

    public static void Hardest(ReportContext context, TextWriter page) => Hardest(context, page, new(60));

    public static void HardestAtLength(ReportContext context, TextWriter page) =>
        Hardest(context, page, new(1800) { Seeds = 1, StopAtBest = true });

    public static void Exiobase(ReportContext context, TextWriter page)
    {
        Suite suite = new(1);
        page.Section(
            "EXIOBASE, 300 sectors",
            suite.Method + " The best known value is the best of the published runs of MA-EDM and CD-RVNS, and a gap below zero "
            + "is above it. No parameter was fitted on these tables.");
        List<Outcome> outcomes = suite.Run(context.Data.Select("os300*"));
        page.Outcomes(outcomes);
        outcomes.ForEach(outcome => SaveIfRecord(context.Folder, outcome));
        WriteHits(page, "Ten EXIOBASE tables, 1 s", outcomes);
    }

    public static void BesideBaseline(ReportContext context, TextWriter page)
    {
        page.Section(
            "xLOLIB and xLOLIB2 beside the baseline", "The command with `--time 0.5s` on all cores; the mean of three seeds.");
        BaselineRace.Write(page, "xLOLIB and xLOLIB2, 0.5 s", context.Data.Select("xLOLIB*")
            .ConvertAll(instance => BaselineRace.Run(context, instance.Name, 0.5, "solve", instance.Path!)));
    }

    /// <summary>Keeps an order that beats both the best known value and the order saved before.</summary>
    public static void SaveIfRecord(string reportFolder, Outcome outcome)
    {
        if (outcome.Ours.MaxBy(run => run.Value)!.Result is not OrderingResult best || best.Value <= outcome.Instance.Best)
        {
            return;
        }

        string folder = Directory.CreateDirectory(Path.Combine(reportFolder, "best-orders")).FullName;
        string path = Path.Combine(folder, Path.GetFileName(outcome.Instance.Name) + ".txt");
        LinearOrdering problem = outcome.Instance.ReadOrdering();
        if (!File.Exists(path)
            || problem.Score(Formats.SolutionFile.ReadOrder(Formats.InputSource.Open(path), problem)) < best.Value)
        {
            File.WriteAllText(path, string.Join(' ', best.Order.Select(item => item + 1)) + "\n");
        }
    }

    private static void Hardest(ReportContext context, TextWriter page, Suite suite)
    {
        string title = $"be75eec_500, {suite.Seconds:N0} s";
        page.Section(title, suite.Method + " The best known value is that of 2024. The instance was used in tuning.");
        Outcome outcome = suite.Run([context.Data.Select("xLOLIB2/be75eec_500")[0] with { Best = Be75eec500In2024 }])[0];
        page.Outcomes([outcome]);
        SaveIfRecord(context.Folder, outcome);
        page.Headline(
            $"{title}: a mean gap of {Markdown.Percent(outcome.MeanGap)} to the value of 2024, over {suite.Seeds} run(s)",
            Markdown.Percent(outcome.Ours.Max(run => outcome.Instance.Gap(run.Value))));
    }

    private static void WriteHits(TextWriter page, string what, List<Outcome> outcomes) => page.Headline(
        $"{what}: {outcomes.Sum(outcome => outcome.Hits)} of {outcomes.Sum(outcome => outcome.Ours.Count)} runs at or above the "
        + $"best known value, and a mean gap of {Markdown.Percent(outcomes.Average(outcome => outcome.MeanGap))}",
        Markdown.Worst(outcomes));
}
