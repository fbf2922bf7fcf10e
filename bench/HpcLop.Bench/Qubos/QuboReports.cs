using System.Text.Json;
using HpcLop.Bench.Kernels;
using HpcLop.Bench.Reports;
using HpcLop.Bench.Suites;
using HpcLop.Flips;
using HpcLop.Generators;
using HpcLop.Quadratic;

namespace HpcLop.Bench.Qubos;

/// <summary>QUBOs, cuts and 0-1 programs.</summary>
internal static class QuboReports
{
    public static void BestKnown(ReportContext context, TextWriter page)
    {
        Suite suite = new(1) { StopAtBest = true, Threads = 1 };
        page.Section("Beasley's and Glover, Kochenberger and Alidaee's instances", suite.Method);
        List<Outcome> outcomes = suite.Run(context.Data.Select("*.sparse"));
        page.Outcomes(outcomes);
        Instance[] far = [.. outcomes.Where(outcome => outcome.MeanGap > 1).Select(outcome => outcome.Instance)];
        if (far.Length > 0)
        {
            page.Section(
                "The same files, maximised",
                "Those more than 1% off, against the negated best value. A match means that the copy has OR-Library's signs.");
            page.Outcomes(suite.Run(far.Select(instance => instance with { Best = -instance.Best, ReadAs = Sense.Maximize })));
        }

        suite = new(5) { StopAtBest = true };
        page.Section("Gset", suite.Method + " Four of these graphs were used in tuning.");
        outcomes = suite.Run(context.Data.Select("G2.txt", "G1?.txt", "G22.txt", "G43.txt", "G55.txt"));
        page.Outcomes(outcomes);
        page.Headline(
            $"Gset up to 5,000 nodes, 5 s: the best known cut in {outcomes.Sum(outcome => outcome.Hits)} of {3 * outcomes.Count} "
                + "runs",
            Markdown.Worst(outcomes));
    }

    public static void Hard(ReportContext context, TextWriter page)
    {
        Suite suite = new(10) { StopAtBest = true };
        page.Section("K2000 and the large tori", suite.Method + " These graphs were used in tuning.");
        List<Outcome> outcomes = suite.Run(context.Data.Select("K2000*", "G67*", "G72*", "G81*"));
        page.Outcomes(outcomes);
        page.Headline(
            $"K2000, 10 s: a mean cut of {outcomes[0].Ours.Average(run => run.Value):N0}, and the best known in "
                + $"{outcomes[0].Hits} of 3 runs",
            $"{outcomes[0].Ours.Min(run => run.Value):N0}");
        page.Headline(
            $"G67, G72 and G81, 10 s: a mean gap of {Markdown.Percent(outcomes[1..].Average(outcome => outcome.MeanGap))}",
            Markdown.Worst(outcomes[1..]));
    }

    public static void Families(ReportContext context, TextWriter page)
    {
        page.Section(
            "Unfamiliar families",
            "The command with `--time 1.5s` on all cores; the mean of three seeds. One design was chosen over another with these "
            + "in view: the length of sparse anneals, and tabu search's share.");
        BaselineRace.Write(
            page, "Spin glasses, planted, penalty and heavy-tailed QUBOs, 1.5 s", [.. QuboFamilies.All.Select(family =>
        {
            using ScratchFile file = ScratchFile.OfText(text => QuboFamilies.Write(family.Fill, text));
            return BaselineRace.Run(context, family.Name, 1.5, "qubo", file.Path, "--format", "coo", "--maximize");
        })]);
    }

    public static void Storages(ReportContext context, TextWriter page)
    {
        page.Section("Packed against square",
            "Whole one-thread runs of 3 s. The packed Q's memory is given without and with the rows that it keeps unpacked.");
        List<double> ratios = [];
        page.Table(["Instance", "Square, flips/s", "Packed, flips/s", "Ratio", "Square", "Packed", "With cache"],
            ((string[])["p3000.1", "p7000.3"]).Select(name =>
        {
            Qubo problem = PalubeckisGenerator.Named(name).ToQubo();
            SolveOptions options = new() { Threads = 1, Seed = 1, TimeLimit = TimeSpan.FromSeconds(3) };
            double square = FlipReports.Rate(Solver.Solve(problem, options with { Storage = QStorage.Square }));
            double packed = FlipReports.Rate(Solver.Solve(problem, options with { Storage = QStorage.Packed }));
            ratios.Add(packed / square);
            QuboSource source = new(problem);
            Dictionary<QStorage, double> bytes = QStorages.Estimate(source).ToDictionary();
            double cached = bytes[QStorage.Packed] + HpcLop.Kernels.RowCache.BytesFor(source.Count, source.EntryBits)
                + HpcLop.Kernels.CommonRows.BytesFor(source.Count, source.EntryBits);
            return (string[])[name, $"{square:N0}", $"{packed:N0}", $"{packed / square:F2}",
                .. new[] { bytes[QStorage.Square], bytes[QStorage.Packed], cached }.Select(MemoryBudget.Describe)];
        }));
        page.Headline($"The packed Q makes up to {ratios.Max():F2} of the square's flips on dense QUBOs", $"{ratios.Min():F2}");
    }

    public static void Programs(ReportContext context, TextWriter page)
    {
        page.Section("0-1 programs", "`hpclop ilp FILE --time 10s --target OPTIMUM` on all cores, seeds 1 to 3.");
        IEnumerable<string[]> programs =
            context.Data.Table("real/manifest.tsv").Where(row => row[0].StartsWith("ilp/", StringComparison.Ordinal));
        page.Table(["Program", "Variables", "Optimum", "Results", "Worst s to best"], programs.Select(row =>
        {
            string[] target = row[7] == "infeasible" ? [] : ["--target", row[7]];
            string[] command = ["ilp", Path.Combine(context.Data.Folder, "real", row[0]), "--time", "10s", .. target];
            JsonElement[] results =
                [.. Enumerable.Range(1, 3).Select(seed => context.RunTool([.. command, "--seed", $"{seed}"]).Result)];
            string found =
                string.Join(", ", results.Select(result => result.GetProperty(target.Length == 0 ? "status" : "value")));
            return (string[])[Path.GetFileName(row[0]), row[4], row[7], found,
                $"{results.Max(result => result.GetProperty("secondsToBest").GetDouble()):F3}"];
        }));
    }
}
