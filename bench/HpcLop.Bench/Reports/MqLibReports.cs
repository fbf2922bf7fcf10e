using HpcLop.Bench.Suites;

namespace HpcLop.Bench.Reports;

/// <summary>QUBOs and cuts side by side with MQLib's heuristics.</summary>
internal static class MqLibReports
{
    private const double Seconds = 10;

    private static readonly double[] PlottedSeconds = [0.03, 0.06, 0.1, 0.2, 0.3, 0.6, 1, 2, 3, 6, Seconds];

    public static void Dense(ReportContext context, TextWriter page)
    {
        IPeer[] peers = Peers(context);
        List<Outcome> small = Compare(context, page, "3,000 variables", peers, "p3000.?");
        List<Outcome> large = Compare(context, page, "4,000 to 7,000 variables", peers[..2], "p4*", "p5*", "p6*", "p7*");
        page.Paragraph("BURER2002 is left out above 3,000 variables: it is far behind the other two on dense instances.");
        WriteRaces(page, [.. small, .. large]);
        WritePlot(context, page, "mqlib-dense", [.. small, .. large]);
    }

    public static void Cuts(ReportContext context, TextWriter page)
    {
        List<Outcome> outcomes = Compare(context, page, "Gset", Peers(context), "G*.txt");
        WriteRaces(page, outcomes);
        WritePlot(context, page, "mqlib-cuts", outcomes);
    }

    private static IPeer[] Peers(ReportContext context) =>
        MqLib.BestThree(context.MqLib ?? throw new InputException("this report needs --mqlib"));

    private static List<Outcome> Compare(
        ReportContext context, TextWriter page, string title, IPeer[] peers, params string[] patterns)
    {
        Suite suite = new(Seconds) { Threads = 1, StopAtBest = true, Peers = peers, PeerSeeds = 1 };
        page.Section(title, suite.Method + " Reading is left out on both sides; our times include building Q.");
        List<Outcome> outcomes = suite.Run(context.Data.Select(patterns));
        page.Outcomes(outcomes);
        int noWorse = outcomes.Count(outcome => outcome.MeanGap <= outcome.MeanGapOf(outcome.BestPeer.Runs));
        page.Paragraph($"Our mean is at least the best heuristic's value on {noWorse} of {outcomes.Count} instances.");
        return outcomes;
    }

    private static void WriteRaces(TextWriter page, List<Outcome> outcomes)
    {
        Race[] races = [.. outcomes.Select(outcome => new Race(outcome, outcome.BestPeer.Name, outcome.BestPeer.Runs[0]))];
        page.Section(
            "Time to the best heuristic's final value",
            "Ours is the geometric mean over seeds. A run that never gets there counts as its whole time, and is marked.");
        page.Table(["Instance", "Best heuristic", "Its seconds", "Our seconds", "Ratio"], races.Select(race => race.Cells));
        page.Paragraph($"Geometric mean of the ratios: {Markdown.GeometricMean(races.Select(race => race.Ratio)):F1}×.");

        string steady = outcomes[0].Peers[0].Name;
        double ratio = Markdown.GeometricMean(outcomes.Select(one => new Race(one, steady, one.Peers[0].Runs[0]).Ratio));
        page.Paragraph(
            "GLOVER2010 shows a value only when a tabu run ends, which can be seconds after it found it, so its times favour us. "
            + $"{steady} shows its values as it goes; against it alone, the geometric mean is {ratio:F1}×.");
    }

    private static void WritePlot(ReportContext context, TextWriter page, string name, List<Outcome> outcomes)
    {
        page.Section(
            "Gap against time",
            "The mean over the instances and seeds above, for the heuristics that ran on all of them. A line starts once all "
            + "its runs have a solution within 10%, and gaps below 0.001% are drawn at that.");
        GapPlot plot = new();
        AddLine("HpcLop", 0, outcome => outcome.Ours);
        foreach (int peer in Enumerable.Range(0, outcomes.Min(outcome => outcome.Peers.Count)))
        {
            AddLine(outcomes[0].Peers[peer].Name, peer + 1, outcome => outcome.Peers[peer].Runs);
        }

        plot.Write(context, page, name, "HpcLop and MQLib on one thread; lower is better", "time, s");

        void AddLine(string label, int index, Func<Outcome, IEnumerable<RunLog>> runs)
        {
            IEnumerable<double> GapsAt(double time) =>
                outcomes.SelectMany(outcome => runs(outcome).Select(run => run.GapAt(outcome.Instance, time)));
            double[] times = [.. PlottedSeconds.Where(time => GapsAt(time).Max() <= 10)];
            plot.Add(label, index, isPeer: index > 0, times, times.Select(time => GapsAt(time).Average()));
        }
    }

    private sealed record Race(Outcome Outcome, string Peer, RunLog Theirs)
    {
        public double Ratio => Theirs.SecondsToBest / OurSeconds;

        public string[] Cells =>
        [
            Outcome.Instance.Name, Peer, $"{Theirs.SecondsToBest:F3}",
            $"{OurSeconds:F3}{(OurTimes.Contains(null) ? " (missed)" : "")}", $"{Ratio:F1}×",
        ];

        private IEnumerable<double?> OurTimes => Outcome.Ours.Select(run => run.SecondsToReach(Outcome.Instance, Theirs.Value));

        private double OurSeconds => Markdown.GeometricMean(OurTimes.Select(time => time ?? Seconds));
    }
}
