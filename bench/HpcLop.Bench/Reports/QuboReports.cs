using System.Diagnostics;
using System.Text.Json;
using HpcLop.Bench.Suites;
using HpcLop.Driver;
using HpcLop.Flips;
using HpcLop.Generators;
using HpcLop.Quadratic;

namespace HpcLop.Bench.Reports;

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

        suite = new(60) { StopAtBest = true, Seeds = 1 };
        page.Section("Palubeckis's dense instances", suite.Method);
        page.Outcomes(suite.Run(context.Data.Select("p?000.?")));
    }

    public static void Storages(ReportContext context, TextWriter page)
    {
        // First, while the process's peak memory is this problem's alone.
        Qubo huge = Qubo.FromFunction(50_000, (i, j) => (sbyte)Rng.Mix(((ulong)i << 32) | (uint)j), Sense.Maximize);
        QuboResult result = Solver.Solve(huge, new SolveOptions { TimeLimit = TimeSpan.FromSeconds(25), Seed = 1 });
        using Process self = Process.GetCurrentProcess();
        page.Section("50,000 dense 8-bit variables", "`Qubo.FromFunction` with hashed weights, default options and 25 s.");
        page.Table(
            ["Storage", "Building Q, s", "Flips", "Value", "Peak memory of the process"],
            [[$"{result.Storage}", $"{(result.Elapsed - result.SearchTime).TotalSeconds:F1}", $"{result.Iterations:N0}",
                $"{result.Value}", MemoryBudget.Describe(self.PeakWorkingSet64)]]);

        page.Section("Packed against square",
            "Whole one-thread runs of 3 s. The packed Q's memory is given without and with one thread's row cache.");
        page.Table(["Instance", "Square, flips/s", "Packed, flips/s", "Ratio", "Square", "Packed", "With cache"],
            ((string[])["p3000.1", "p7000.3"]).Select(name =>
        {
            Qubo problem = PalubeckisGenerator.Named(name).ToQubo();
            SolveOptions options = new() { Threads = 1, Seed = 1, TimeLimit = TimeSpan.FromSeconds(3) };
            double square = FlipReports.Rate(Solver.Solve(problem, options with { Storage = QStorage.Square }));
            double packed = FlipReports.Rate(Solver.Solve(problem, options with { Storage = QStorage.Packed }));
            QuboSource source = new(problem);
            Dictionary<QStorage, double> bytes = QStorages.Estimate(source).ToDictionary();
            double cached = bytes[QStorage.Packed] + HpcLop.Kernels.RowCache.BytesFor(source.Count, source.EntryBits)
                + HpcLop.Kernels.CommonRows.BytesFor(source.Count, source.EntryBits);
            return (string[])[name, $"{square:N0}", $"{packed:N0}", $"{packed / square:F2}",
                .. new[] { bytes[QStorage.Square], bytes[QStorage.Packed], cached }.Select(MemoryBudget.Describe)];
        }));
    }

    public static void Programs(ReportContext context, TextWriter page)
    {
        page.Section("0-1 programs", "`hpclop ilp FILE --time 10s --target OPTIMUM` on all cores, seeds 1 to 3.");
        IEnumerable<string[]> programs = File.ReadLines(Path.Combine(context.Data.Folder, "real", "manifest.tsv"))
            .Select(line => line.Split('\t')).Where(row => row[0].StartsWith("ilp/", StringComparison.Ordinal));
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
