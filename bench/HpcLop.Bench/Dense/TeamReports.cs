using HpcLop.Bench.Reports;
using HpcLop.Formats;
using HpcLop.Generators;

namespace HpcLop.Bench.Dense;

/// <summary>Very large dense orderings, by the command with its defaults.</summary>
internal static class TeamReports
{
    private const int BaselineSeconds = 32;

    public static void BesideBaseline(ReportContext context, TextWriter page)
    {
        page.Section(
            "Thousands of items, beside the baseline",
            $"The baseline gets {BaselineSeconds} s and one seed. Ours is the mean and the worst of three seeds. Both have all "
            + "cores; times include setting up, and leave out reading. The team's constants were fitted on these two families.");
        (string Name, decimal Theirs, int Seconds, decimal[] Ours)[] races =
        [
            Race("lak, n = 5,000", LakGenerator.Generate(5000, 1), 4),
            Race("lak, n = 10,000", LakGenerator.Generate(10_000, 1), 4),
            Race("Cells of be75eec, n = 4,000", OrderingFamilies.HeavyTailed(context.Data.Select("IO/be75eec")[0], 4000), 1),
        ];
        page.Table(
            ["Instance", $"Baseline, {BaselineSeconds} s", "Our seconds", "Our mean", "Our worst", "Mean lead"],
            races.Select(race => (string[])[race.Name, $"{race.Theirs}", $"{race.Seconds}", $"{race.Ours.Average():F0}",
                $"{race.Ours.Min()}", $"{race.Ours.Average() - race.Theirs:F0}"]));
        (string name, decimal theirs, _, decimal[] ours) = races.MinBy(race => race.Ours.Average() / race.Theirs);
        page.Headline(
            $"4,000 to 10,000 items: 1 to 4 s match the baseline's {BaselineSeconds} s on "
                + $"{races.Count(race => race.Ours.Average() >= race.Theirs)} of {races.Length} instances",
            $"{name}, with a lead of {Markdown.Percent((double)(100 * (ours.Average() - theirs) / theirs))}");

        (string, decimal, int, decimal[]) Race(string name, LinearOrdering problem, int seconds)
        {
            using ScratchFile text = ScratchFile.OfText(writer => LolibWriter.Write(problem, writer));
            using ScratchFile array = new(stream => NpyWriter.Write(problem, stream));
            decimal Solve(ReportContext by, ScratchFile file, int limit, int seed) =>
                by.RunTool("solve", file.Path, "--time", $"{limit}s", "--seed", $"{seed}").Value;
            return (name, Solve(context.WithBaseline(), text, BaselineSeconds, 1), seconds,
                [.. Enumerable.Range(1, 3).Select(seed => Solve(context, array, seconds, seed))]);
        }
    }

    public static void Huge(ReportContext context, TextWriter page)
    {
        page.Section(
            "Up to 100,000 items",
            "`hpclop generate lak --n N --seed 1 --output F.npy`, and then `solve` on all cores with one seed. Memory is the "
            + "process's peak, with the mapped file. The lead is the value above half the total weight, in units of n^1.5. Its "
            + "best possible size hardly depends on n, so it shows how much each size falls short. The largest needs 22 GB.");
        (int Count, int Limit, ToolRun Run, double Lead)[] runs = [Solve(10_000, 4), Solve(50_000, 60), Solve(100_000, 60)];
        page.Table(
            ["n", "--time, s", "Setting up, s", "Solve, s", "Whole process, s", "Sweeps", "Peak memory", "Bytes a cell", "Lead"],
            runs.Select(run => (string[])
            [
                $"{run.Count:N0}", $"{run.Limit}", $"{run.Run.SetUpSeconds:F2}", $"{run.Run.SolveSeconds:F2}",
                $"{run.Run.Seconds:F2}",
                $"{run.Run.Result.GetProperty("iterations").GetInt64() / run.Count}", MemoryBudget.Describe(run.Run.PeakBytes),
                $"{run.Run.PeakBytes / run.Count / run.Count:F2}", $"{run.Lead:F3}",
            ]));
        page.Headline(
            $"50,000 items in 60 s and {MemoryBudget.Describe(runs[1].Run.PeakBytes)}, with {runs[1].Lead / runs[0].Lead:P1} of "
            + "the lead over a random order that 10,000 items reach",
            $"100,000 items: {runs[2].Run.SolveSeconds:F0} s, {MemoryBudget.Describe(runs[2].Run.PeakBytes)} and "
                + $"{runs[2].Lead / runs[0].Lead:P1}");

        (int, int, ToolRun, double) Solve(int count, int limit)
        {
            long total = 0;
            using ScratchFile file = new(stream =>
            {
                LinearOrdering problem = LakGenerator.Generate(count, 1);
                NpyWriter.Write(problem, stream);
                total = problem.TotalWeight;
                ((FileStream)stream).Flush(flushToDisk: true);
            });

            // The command needs the memory that the matrix took here.
            GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            ToolRun run = context.RunTool("solve", file.Path, "--time", $"{limit}s", "--seed", "1");
            return (count, limit, run, (double)(run.Value - (total / 2m)) / Math.Pow(count, 1.5));
        }
    }
}
