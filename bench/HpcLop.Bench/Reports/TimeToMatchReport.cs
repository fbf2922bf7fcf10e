using HpcLop.Bench.Suites;

namespace HpcLop.Bench.Reports;

/// <summary>How short a time limit gives the orders that MA-EDM has after a minute.</summary>
internal static class TimeToMatchReport
{
    private static readonly double[] OurLimits = [0.125, 0.25, 0.5, 1, 2, 4];
    private static readonly double[] TheirLimits = [4, 15, 60];

    // The populations for a minute, which are larger than the pilots of ten seconds find.
    private static readonly (int Size, int Population)[] Sizes = [(300, 64), (500, 32), (750, 16), (1000, 8)];

    public static void Run(ReportContext context, TextWriter page)
    {
        string program = context.MaEdm ?? throw new InputException("this report needs --maedm");
        Race[] races =
            [.. Sizes.Select(size => RunRace(context.Data.Select($"xLOLIB2/*_{size.Size}")[0], program, size.Population))];
        page.Section(
            "Gap to the best known value, by time limit",
            "Each limit is a run of its own on all cores. Ours is the mean of three seeds, in a process that has solved the "
            + "instance once, so that its kernels are compiled. MA-EDM's is the mean of two seeds, each the best of one copy a "
            + "core; its population is halved for each shorter limit, down to 4. The plot draws gaps below 0.001% at that.");
        page.Table(
            ["Instance", .. OurLimits.Select(limit => $"{limit} s"), .. TheirLimits.Select(limit => $"MA-EDM, {limit} s"),
                "Its population at 60 s", "We match its 60 s in"],
            races.Select(race => (string[])
                [race.Name, .. race.Ours.Concat(race.Theirs).Select(Markdown.Percent), $"{race.Population}", race.Match]));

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
            MaEdm peer = new(program, Math.Max(4, population >> (TheirLimits.Length - 1 - index)));
            Outcome outcome = new Suite(limit) { Seeds = 0, PeerSeeds = 2, Peers = [peer] }.Run([instance])[0];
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
