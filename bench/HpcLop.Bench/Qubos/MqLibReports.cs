using HpcLop.Bench.Reports;
using HpcLop.Bench.Suites;

namespace HpcLop.Bench.Qubos;

/// <summary>QUBOs and cuts side by side with MQLib's heuristics.</summary>
internal static class MqLibReports
{
    private const double Seconds = 10;

    private static readonly double[] PlottedSeconds = [0.03, 0.06, 0.1, 0.2, 0.3, 0.6, 1, 2, 3, 6, Seconds];

    public static void Dense(ReportContext context, TextWriter page)
    {
        IPeer[] peers = MqLib.BestThree(context.MqLib ?? throw new InputException("this needs --mqlib"))[..2];
        Suite suite = new(Seconds) { Threads = 1, StopAtBest = true, Peers = peers };
        page.Section(
            "Palubeckis's dense instances, beside MQLib",
            suite.Method + " Reading is left out on both sides; our times include building Q. BURER2002 is far behind these two "
            + "heuristics on dense instances. About half of the instances were used in tuning.");
        List<Outcome> outcomes = suite.Run(context.Data.Select("p?000.?"));
        page.Outcomes(outcomes);
        WriteRaces(page, outcomes);
        WritePlot(context, page, "mqlib-dense", outcomes);
    }

    private static void WriteRaces(TextWriter page, List<Outcome> outcomes)
    {
        Race[] races = [.. outcomes.Select(outcome => new Race(outcome, outcome.BestPeer.Name, outcome.BestPeer.Runs))];
        page.Section(
            "Time to the best heuristic's final value",
            "Each of its seeds is set against each of ours, and times are geometric means. A run of ours that never gets there "
            + "counts as its whole time.");
        page.Table(
            ["Instance", "Best heuristic", "Its seconds", "Our seconds", "Missed", "Ratio"], races.Select(race => race.Cells));

        string steady = outcomes[0].Peers[0].Name;
        double ratio = Markdown.GeometricMean(outcomes.Select(one => new Race(one, steady, one.Peers[0].Runs).Ratio));
        page.Paragraph(
            "GLOVER2010 shows a value only when a tabu run ends, which can be seconds after it found it, so its times favour us. "
            + $"{steady} shows its values as it goes; against it alone, the geometric mean is {ratio:F1}×.");
        Race worst = races.MinBy(race => race.Ratio)!;
        page.Headline(
            $"{races.Length} dense QUBOs: the 10 s value of MQLib's better heuristic "
                + $"{Markdown.GeometricMean(races.Select(race => race.Ratio)):F1}× "
                + $"sooner, and reached by every run on {races.Count(race => race.Missed == 0)}",
            $"{worst.Ratio:F1}× on {worst.Outcome.Instance.Name}");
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

    private sealed record Race(Outcome Outcome, string Peer, IReadOnlyList<RunLog> Theirs)
    {
        public double Ratio => TheirSeconds / OurSeconds;

        public int Missed => OurTimes.Count(time => time is null);

        public string[] Cells =>
            [Outcome.Instance.Name, Peer, $"{TheirSeconds:F3}", $"{OurSeconds:F3}", $"{Missed}/{OurTimes.Count()}",
                $"{Ratio:F1}×"];

        private IEnumerable<double?> OurTimes =>
            Theirs.SelectMany(_ => Outcome.Ours, (theirs, ours) => ours.SecondsToReach(Outcome.Instance, theirs.Value));

        private double TheirSeconds => Markdown.GeometricMean(Theirs.Select(run => run.SecondsToBest));

        private double OurSeconds => Markdown.GeometricMean(OurTimes.Select(time => time ?? Seconds));
    }
}
