using System.Text.Json;
using HpcLop.Bench.Reports;
using HpcLop.Bench.Suites;
using HpcLop.Generators;
using HpcLop.Kernels;

namespace HpcLop.Bench.Kernels;

/// <summary>Flip tabu on the ordering recast: how good its orders are, and how fast whole runs flip.</summary>
internal static class FlipReports
{
    private const int Turns = 2;

    public static void Quality(ReportContext context, TextWriter page)
    {
        Suite packed = new(5) { Seeds = 1, StopAtBest = true, Options = new SolveOptions { Storage = QStorage.Packed } };
        page.Section("Packed Q", packed.Method + " Gaps are of the net value.");
        page.Outcomes(packed.Run(context.Data.Select("lak20", "lak30", "lak100", "lak200")));

        Instance large = context.Data.Select("lak500")[0];
        (JsonElement result, double seconds, double peak) =
            context.RunTool("solve", large.Path!, "--storage", "packed", "--time", "60s", "--seed", "1");
        double building = result.GetProperty("seconds").GetDouble() - result.GetProperty("searchSeconds").GetDouble();
        page.Section("Packed Q, 124,750 variables", "`hpclop solve lak500 --storage packed --time 60s --seed 1`.");
        page.Table(
            ["Gap of the net value", "Building Q, s", "Whole process, s", "Peak memory", "Flips"],
            [[Markdown.Percent(large.Gap(result.GetProperty("value").GetDecimal())), $"{building:F2}", $"{seconds:F2}",
                MemoryBudget.Describe(peak), $"{result.GetProperty("iterations")}"]]);

        page.Headline(
            $"The paper's packed Q holds 500 items, or 124,750 variables, in {MemoryBudget.Describe(peak)}",
            $"After 60 s its net value is {large.Gap(result.GetProperty("value").GetDecimal()):F1}% below the best found");

        packed = packed with { Seconds = 0.5 };
        List<Outcome> tables = packed.Run(context.Data.Select("IO/*"));
        page.Section("Packed Q, input-output tables", packed.Method);
        page.Table(
            ["Tables", "At best known", "Mean gap", "Worst gap"],
            [[$"{tables.Count}", $"{tables.Sum(table => table.Hits)}", Markdown.Percent(tables.Average(table => table.MeanGap)),
                Markdown.Percent(tables.Max(table => table.MeanGap))]]);

        Suite unstored = packed with { Seconds = 5, Options = new SolveOptions { Storage = QStorage.Implicit } };
        page.Section("Implicit Q", unstored.Method + " Gaps are of the net value.");
        page.Outcomes(unstored.Run(context.Data.Select("lak100", "lak200", "lak500")));
    }

    public static void Rates(ReportContext context, TextWriter page)
    {
        SolveOptions packed = new() { Storage = QStorage.Packed, Threads = 1, Seed = 1, TimeLimit = TimeSpan.FromSeconds(1.2) };
        SolveOptions[] kinds =
        [
            .. FlipBenchmarks.Isas.Reverse().Select(isa => packed with { Isa = isa }),
            packed with { Storage = QStorage.Square, Isa = IsaSupport.Preferred },
        ];
        page.Section(
            "Instruction sets and storages",
            "Whole one-thread runs of 1.2 s on `generate lak --n 200`, with misses of the row cache, restarts and decoding. "
            + $"Building Q is left out. The kinds take {Turns} turns, and each one's fastest counts.");
        page.Table(
            ["Penalty", "Storage", "ISA", "Flips/s"], ((decimal?[])[null, 20]).SelectMany(penalty =>
        {
            double[] rates = FastestOfTurns(200, [.. kinds.Select(kind => kind with { Penalty = penalty })]);
            string name = penalty is null ? "varied" : $"{penalty}";
            return kinds.Zip(rates, (kind, rate) =>
                (string[])[name, $"{kind.Storage}", $"{kind.Isa}", $"{rate:N0}"]);
        }));

        int cores = Environment.ProcessorCount;
        page.Section("Threads", "The same on the packed Q, for 1 s at n = 200 and 5 s at n = 500.");
        page.Table(["n", "Flips/s, 1 thread", $"Flips/s, {cores} threads", "Ratio"], ((int[])[200, 500]).Select(size =>
        {
            SolveOptions timed = packed with { TimeLimit = TimeSpan.FromSeconds(size == 200 ? 1 : 5) };
            double[] rates = FastestOfTurns(size, [timed, timed with { Threads = cores }]);
            return (string[])[$"{size}", $"{rates[0]:N0}", $"{rates[1]:N0}", $"{rates[1] / rates[0]:F2}×"];
        }));
    }

    public static double Rate(SolveResult result) => result.Iterations / result.SearchTime.TotalSeconds;

    /// <summary>Noise on a shared machine only ever slows a run, so the fastest of several is the nearest to the truth.</summary>
    private static double[] FastestOfTurns(int size, SolveOptions[] kinds)
    {
        LinearOrdering problem = LakGenerator.Generate(size, 1);
        double[] rates = new double[kinds.Length];
        for (int run = 0; run < Turns * kinds.Length; run++)
        {
            int kind = run % kinds.Length;
            rates[kind] = Math.Max(rates[kind], Rate(Solver.Solve(problem, kinds[kind])));
        }

        return rates;
    }
}
