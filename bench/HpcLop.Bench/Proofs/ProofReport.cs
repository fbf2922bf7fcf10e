using System.Text.Json;
using HpcLop.Bench.Reports;
using HpcLop.Bench.Suites;
using HpcLop.Exact;
using HpcLop.Ordering;
using HpcLop.Programs;

namespace HpcLop.Bench.Proofs;

/// <summary>What <c>solve --prove</c> proves, how fast, and how close its bound comes where it has no proof.</summary>
internal static class ProofReport
{
    private const double TableSeconds = 10;

    private static readonly (string Pattern, double Seconds)[] Sets =
        [("IO/*", TableSeconds), ("SGB/*", 60), ("MB/*", 60), ("RandB/*", 10), ("lak20", 60), ("lak30", 60), ("lak40", 60)];

    private static readonly (string Name, Func<LinearOrdering, TimeSpan, MipRun> Solve)[] Baselines =
    [
        ("SCIP", (problem, cap) => FullModel.OnLinearSolver("SCIP", problem, cap)),
        ("CP-SAT", FullModel.OnCpSat),
        ("GLOP, without integrality", (problem, cap) => FullModel.OnLinearSolver("GLOP", problem, cap)),
    ];

    public static void PlainSolves(ReportContext context, TextWriter page)
    {
        page.Section("With no options",
            "`hpclop solve FILE` on LOLIB's input-output tables; the whole process, in turns with the baseline.");
        (ToolRun Ours, ToolRun Theirs)[] runs = [.. context.Data.Select("IO/*")
            .Select(table => (context.RunTool("solve", table.Path!), context.WithBaseline().RunTool("solve", table.Path!)))];
        (ToolRun[] ours, ToolRun[] theirs) = ([.. runs.Select(run => run.Ours)], [.. runs.Select(run => run.Theirs)]);
        page.Table(["Version", "Proved", "Median s", "Longest s"], [["Ours", .. Cells(ours)], ["Baseline", .. Cells(theirs)]]);
        page.Headline(
            $"A plain solve proves {Cells(ours)[0]} input-output tables, in a median of {Cells(ours)[1]} "
                + $"s", $"{Cells(ours)[2]} s");

        static string[] Cells(ToolRun[] all) => [$"{all.Count(run => run.IsProved)} of {all.Length}",
            $"{Markdown.Median(all.Select(run => run.Seconds)):F3}", $"{all.Max(run => run.Seconds):F3}"];
    }

    public static void Proofs(ReportContext context, TextWriter page)
    {
        page.Section(
            "Time to a proof",
            "`hpclop solve FILE --prove --time LIMIT --seed 1` on all cores. Times are seconds for the whole process, and "
            + "cover the instances that were proved.");
        page.Table(["Set", "Limit", "Proved", "Median", "Longest"], Sets.Select(set =>
        {
            List<Instance> instances = context.Data.Select(set.Pattern);
            double[] times = [.. instances.Select(instance => Prove(context, instance, set.Seconds))
                .Where(run => run.IsProved).Select(run => run.Seconds)];
            string[] spread = times.Length == 0 ? ["-", "-"] : [$"{Markdown.Median(times):F2}", $"{times.Max():F2}"];
            string proved = $"{times.Length} of {instances.Count}";
            return (string[])[set.Pattern.TrimEnd('/', '*'), $"{set.Seconds} s", proved, .. spread];
        }));
    }

    public static void Bounds(ReportContext context, TextWriter page)
    {
        page.Section(
            "Bounds with `--prove`",
            "`hpclop solve FILE --prove --time LIMIT --seed 1` on all cores. The gap is (bound − value) / value. \"Closed\" is "
            + "the share of the distance from the trivial bound, Σ max(c_ij, c_ji), to the value.");
        (double Gap, string[] Cells)[] medium = [.. context.Data.Select("xLOLIB/*_150").Select(one => Bound(context, one, 3))];
        (double Gap, string[] Cells)[] large = [.. context.Data.Select("xLOLIB2/*_1000").Select(one => Bound(context, one, 20))];
        page.Table(
            ["Instance", "Limit", "Value", "Bound", "Gap", "Closed", "Peak memory"],
            medium.Concat(large).Select(row => row.Cells));
        page.Headline(
            $"xLOLIB at 150 items is bounded within {medium.Average(row => row.Gap):F2}% on average, and not proved",
            $"{large.Max(row => row.Gap):F2}% at 1,000 items");
    }

    public static void BesideFullModel(ReportContext context, TextWriter page)
    {
        page.Section(
            "Beside MIP solvers on the full LO_IP",
            "Each solver has one thread, with a table on each core at a time. The others are OR-Tools' own and get all of "
            + $"LO_IP's rows and no starting order. Building their model is not timed, and a run that reaches {TableSeconds} s "
            + "counts as ending there, so both favour them. GLOP is the LP solver that `--prove` falls back on.");
        (double Ours, MipRun[] Theirs)[] races = [.. context.Data.Select("IO/*").AsParallel().AsOrdered().Select(Race)];
        page.Table(
            ["Solver", "Finished", "Median s", "Longest s", "Time over ours, geometric mean"],
            Baselines.Select((baseline, index) =>
            {
                double[] times = [.. races.Select(race => Math.Min(TableSeconds, race.Theirs[index].Total.TotalSeconds))];
                return Row(baseline.Name, races.Count(race => race.Theirs[index].IsOptimal), times);
            }).Prepend(Row("`--prove`", races.Length, [.. races.Select(race => race.Ours)])));

        string[] Row(string name, int finished, double[] times) =>
        [
            name, $"{finished} of {races.Length}", $"{Markdown.Median(times):F3}", $"{times.Max():F2}",
            $"{Markdown.GeometricMean(times.Zip(races, (time, race) => time / race.Ours)):F1}×",
        ];
    }

    private static (double Ours, MipRun[] Theirs) Race(Instance table)
    {
        LinearOrdering problem = table.ReadOrdering();
        TimeSpan cap = TimeSpan.FromSeconds(TableSeconds);
        OrderingResult ours = ExactSolver.Prove(problem, new SolveOptions { TimeLimit = cap, Threads = 1, Seed = 1 });
        MipRun[] theirs = [.. Baselines.Select(baseline => baseline.Solve(problem, cap))];
        double net = (double)(ours.Value - new OrderingProgram(problem).Constant);
        return ours.Status != SolveStatus.Optimal || theirs[..^1].Any(run => run.Net > net)
            ? throw new InvalidOperationException($"{table.Name} is not proved, or a MIP solver beats the proved value.")
            : (ours.Elapsed.TotalSeconds, theirs);
    }

    private static (double Gap, string[] Cells) Bound(ReportContext context, Instance instance, double limit)
    {
        (JsonElement result, _, double peak) = Prove(context, instance, limit);
        (decimal value, decimal bound) = (result.GetProperty("value").GetDecimal(), result.GetProperty("bound").GetDecimal());
        LinearOrdering problem = instance.ReadOrdering();
        decimal trivial = problem.BoundOnOriginals(Decomposition.Of(problem).TrivialTotal);
        decimal gap = 100 * (bound - value) / value;
        decimal closed = 100 * (trivial - bound) / (trivial - value);
        return (
            (double)gap,
            [instance.Name, $"{limit} s", $"{value}", $"{bound}", $"{gap:F2}%", $"{closed:F1}%", MemoryBudget.Describe(peak)]);
    }

    private static ToolRun Prove(ReportContext context, Instance instance, double limit)
    {
        ToolRun run = context.RunTool("solve", instance.Path!, "--prove", "--time", $"{limit}s", "--seed", "1");
        decimal bound = run.Result.GetProperty("bound").GetDecimal();
        Console.Error.WriteLine($"{instance.Name}: {run.Result.GetProperty("status")} in {run.Seconds:F2} s");
        return bound < instance.Best
            ? throw new InvalidOperationException($"The bound {bound} on {instance.Name} is below its best known value.")
            : run;
    }
}
