using HpcLop.Bench.Suites;

namespace HpcLop.Bench.Reports;

/// <summary>The quality of orders from the default method.</summary>
internal static class OrderingReports
{
    private static readonly int[] Populations = [4, 8, 16, 32, 64];

    public static void SmallSets(ReportContext context, TextWriter page)
    {
        Suite suite = new(10) { StopAtBest = true };
        page.Section("LOLIB's smaller sets", suite.Method);
        page.Table(
            ["Set", "Instances", "Runs at best known", "Median s to best", "Worst s to best", "Missed"],
            ((string[])["IO", "SGB", "MB", "RandB", "RandA2", "Spec"]).Select(set =>
            {
                List<Outcome> outcomes = suite.Run(context.Data.Select(set + "/*"));
                double[] times = [.. outcomes.SelectMany(outcome => outcome.Ours).Select(run => run.SecondsToBest)];
                string missed =
                    string.Join(", ", outcomes.Where(outcome => outcome.Hits < suite.Seeds)
                        .Select(outcome => $"{outcome.Instance.Name} ({Markdown.Percent(outcome.MeanGap)})"));
                return (string[])[set, $"{outcomes.Count}", $"{outcomes.Sum(outcome => outcome.Hits)}/{times.Length}",
                    $"{Markdown.Median(times):F3}", $"{times.Max():F3}", missed];
            }));
    }

    public static void Xlolib(ReportContext context, TextWriter page)
    {
        foreach (int size in (int[])[150, 250])
        {
            Suite suite = new(10) { StopAtBest = true };
            page.Section($"n = {size}", suite.Method);
            page.Outcomes(suite.Run(context.Data.Select($"xLOLIB/*_{size}")));
        }
    }

    public static void Lak(ReportContext context, TextWriter page)
    {
        Suite suite = new(10) { StopAtBest = true, Seeds = 1 };
        page.Section(
            "n = 20 to 200", suite.Method + " Gaps are of the net value: the value less the sum below the diagonal as given.");
        page.Outcomes(suite.Run(context.Data.Select("lak*").Where(instance => instance.Name != "lak500")));
        suite = suite with { Seconds = 60 };
        page.Section("n = 500", suite.Method);
        page.Outcomes(suite.Run(context.Data.Select("lak500")));
    }

    public static void BesideMaEdm(ReportContext context, TextWriter page)
    {
        string program = context.MaEdm ?? throw new InputException("this report needs --maedm");
        foreach (int size in (int[])[250, 500, 750, 1000])
        {
            // The larger the problem, the fewer generations there is time for, so the smaller the populations worth trying.
            List<Instance> instances = [.. context.Data.Select($"xLOLIB*_{size}").Take(size <= 500 ? 2 : 1)];
            int[] tried = size <= 250 ? Populations[2..] : size <= 500 ? Populations[1..4] : Populations[..3];
            double[] pilot = [.. tried.AsParallel().AsOrdered().Select(population =>
                instances[0].Gap(new MaEdm(program, population).Run(instances[0], instances[0].Path!, 10, 99).Value))];
            Suite suite = new(10) { Peers = [new MaEdm(program, tried[Array.IndexOf(pilot, pilot.Min())])] };
            string pilots = string.Join(", ", tried.Zip(pilot, (population, gap) => $"{population}: {Markdown.Percent(gap)}"));
            page.Section($"n = {size}", $"{suite.Method} The population is the best of a pilot run of each ({pilots}).");
            List<Outcome> outcomes = suite.Run(instances);
            page.Outcomes(outcomes);
            double theirs = outcomes.Average(outcome => outcome.MeanGapOf(outcome.BestPeer.Runs));
            page.Paragraph($"MA-EDM's mean gap: {Markdown.Percent(theirs)}. A gap below zero is above the best known value.");
        }
    }

    public static void LargeInstances(ReportContext context, TextWriter page)
    {
        Suite suite = new(30);
        page.Section("n = 750 and 1,000",
            suite.Method + " The best known values and four-hour means are those published with MA-EDM in 2021.");
        List<Outcome> outcomes = suite.Run(context.Data.Select("xLOLIB2/*_750", "xLOLIB2/*_1000"));
        page.Outcomes(outcomes);
        page.Table(
            ["Instance", "Our mean gap", "Gap of MA-EDM's four-hour mean"],
            outcomes.Select(outcome => (string[])
                [outcome.Instance.Name, Markdown.Percent(outcome.MeanGap),
                    Markdown.Percent(outcome.Instance.Gap(outcome.Instance.PublishedMean!.Value))]));
        outcomes.ForEach(outcome => SaveIfRecord(context.Folder, outcome));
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
}
