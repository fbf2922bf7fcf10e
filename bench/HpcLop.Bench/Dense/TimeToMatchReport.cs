using HpcLop.Bench.Reports;
using HpcLop.Bench.Suites;

namespace HpcLop.Bench.Dense;

/// <summary>How short a time limit gives the orders that MA-EDM has after a minute.</summary>
internal static class TimeToMatchReport
{
    private static readonly double[] OurLimits = [0.125, 0.5, 2];
    private static readonly double[] TheirLimits = [4, 60];

    // The larger the problem, the fewer generations a minute allows, so the smaller the population.
    private static readonly (string Name, int Population)[] Instances =
        [("os300_de*", 64), ("xLOLIB2/t75i11xx_500", 32), ("xLOLIB2/t59n11xx_1000", 8)];

    public static void Run(ReportContext context, TextWriter page)
    {
        string program = context.MaEdm ?? throw new InputException("this needs --maedm");
        Race[] races =
            [.. Instances.Select(one => RunRace(context.Data.Select(one.Name)[0], program, one.Population))];
        page.Section(
            "Time to match a minute of MA-EDM",
            "Each limit is a run of its own on all cores. Ours is the mean of three seeds, in a process that has solved the "
            + "instance once, so that its kernels are compiled. MA-EDM's is one seed, the best of one copy a core, with a "
            + "quarter of the population at 4 s. Gaps are to the data's tables, which are of 2021 for xLOLIB2; later values are "
            + "higher. xLOLIB2 was used in tuning. The plot draws gaps below 0.001% at that.");
        page.Table(
            ["Instance", .. OurLimits.Select(limit => $"{limit} s"), .. TheirLimits.Select(limit => $"MA-EDM, {limit} s"),
                "Its population at 60 s", "We match its 60 s in"],
            races.Select(race => (string[])
                [race.Name, .. race.Ours.Concat(race.Theirs).Select(Markdown.Percent), $"{race.Population}", race.Match]));

        page.Headline(
            $"MA-EDM's 60 s on the same cores is matched in "
                + $"{string.Join(", ", races.Select(race => $"{race.Match} on {race.Name}"))}",
            "One seed of the peer, in a warm process, and far from its published runs of hours");

        GapPlot plot = new();
        foreach ((int index, Race race) in races.Index())
        {
            plot.Add(race.Name, index, isPeer: false, OurLimits, race.Ours);
            plot.Add(null, index, isPeer: true, TheirLimits, race.Theirs);
        }

        plot.Write(context, page, "time-to-match", "HpcLop (solid) and MA-EDM (dashed); lower is better", "time limit, s");
    }

    private static Race RunRace(Instance instance, string program, int population)
    {
        new Suite(1) { Seeds = 1 }.Run([instance]);
        double[] ours = [.. OurLimits.Select(limit => new Suite(limit).Run([instance])[0].MeanGap)];
        double[] theirs = [.. TheirLimits.Select((limit, index) =>
        {
            MaEdm peer = new(program, Math.Max(4, population >> (2 * (TheirLimits.Length - 1 - index))));
            Outcome outcome = new Suite(limit) { Seeds = 0, PeerSeeds = 1, Peers = [peer] }.Run([instance])[0];
            return outcome.MeanGapOf(outcome.BestPeer.Runs);
        })];
        return new Race(Path.GetFileName(instance.Name), ours, theirs, population);
    }

    private sealed record Race(string Name, double[] Ours, double[] Theirs, int Population)
    {
        /// <summary>The shortest limit from which on every one of ours is as good as their longest.</summary>
        public string Match => Array.FindLastIndex(Ours, gap => gap > Theirs[^1]) + 1 is int first && first < Ours.Length
            ? $"{OurLimits[first]} s ({TheirLimits[^1] / OurLimits[first]:F0}×)"
            : $"more than {OurLimits[^1]} s";
    }
}
