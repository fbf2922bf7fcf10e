using System.Diagnostics;
using System.IO.Compression;
using HpcLop.Bench.Reports;
using HpcLop.Bench.Suites;
using HpcLop.Formats;
using HpcLop.Testing;

namespace HpcLop.Bench.Graphs;

/// <summary>The public instances of PACE 2024, on one-sided crossing minimisation.</summary>
internal static class DrawingReports
{
    private const int HeuristicSeconds = 30;
    private const int ExactSeconds = 60;
    private const int ContestSeconds = 300;

    // Those on which short runs fall furthest short.
    private static readonly string[] Hardest = ["18", "19", "24", "37", "38"];

    public static void Heuristic(ReportContext context, TextWriter page)
    {
        page.Section(
            "PACE 2024, heuristic track",
            $"`hpclop solve FILE --time {HeuristicSeconds}s --seed 1 --target PUBLISHED` on all cores. The published values are "
            + $"those of the Shadoks team, who came fifth with {ContestSeconds} s. About a dozen of the harder instances were "
            + "used in tuning. The table lists those that took more than 10 s.");
        (Drawing Drawing, ToolRun Run)[] runs = [.. Track(context, "heuristic").Select(drawing =>
            (drawing, Solve(context, drawing, HeuristicSeconds, "--target", $"{drawing.Crossings}")))];
        WriteSlow(page, runs);
        (Drawing worst, ToolRun its) = runs.MaxBy(one => (one.Run.Value - one.Drawing.Crossings, one.Run.Seconds));
        page.Headline(
            $"PACE 2024's heuristic track: the published value on {runs.Count(one => one.Run.Value <= one.Drawing.Crossings)} of "
                + $"{runs.Length} within {HeuristicSeconds} s, in a median of "
                + $"{Markdown.Median(runs.Select(one => one.Run.Seconds)):F2} s",
            $"Instance {worst.Name}: {its.Value - worst.Crossings} crossings above {worst.Crossings:N0}, "
                + $"after {its.Seconds:F0} s");
    }

    public static void Exact(ReportContext context, TextWriter page)
    {
        page.Section(
            "PACE 2024, exact track",
            $"`hpclop solve FILE --prove --time {ExactSeconds}s --seed 1` on all cores. The table lists those that took more "
                + "than 10 s.");
        (Drawing Drawing, ToolRun Run)[] runs =
            [.. Track(context, "exact").Select(drawing => (drawing, Solve(context, drawing, ExactSeconds, "--prove")))];
        WriteSlow(page, runs);
        page.Headline(
            $"PACE 2024's exact track: {runs.Count(one => one.Run.IsProved)} of {runs.Length} proved within {ExactSeconds} s, in "
            + $"a median of {Markdown.Median(runs.Select(one => one.Run.Seconds)):F2} s",
            "Not proved: "
                + string.Join(", ", runs.Where(one => !one.Run.IsProved).Select(one => one.Drawing.Name).DefaultIfEmpty("none")));
    }

    public static void BesideWinner(ReportContext context, TextWriter page)
    {
        string program = context.PaceWinner ?? throw new InputException("this needs --pace");
        page.Section(
            "Beside the winner of PACE 2024",
            $"The winner has one core and {ContestSeconds} s, as in the contest, and we score its "
            + $"order. Ours is one run of {HeuristicSeconds} s on one thread. Runs share the machine, one to a core.");
        Drawing[] drawings = [.. Track(context, "heuristic").Where(drawing => Hardest.Contains(drawing.Name))];
        decimal[] values = new decimal[2 * drawings.Length];
        Parallel.ForEach(
            System.Collections.Concurrent.Partitioner.Create(0, values.Length, 1),
            new() { MaxDegreeOfParallelism = Environment.ProcessorCount },
            job => values[job.Item1] = job.Item1 < drawings.Length
                ? RunPeer(program, drawings[job.Item1])
                : Solve(context, drawings[job.Item1 - drawings.Length], HeuristicSeconds, "--threads", "1").Value);
        decimal[] excess = [.. drawings.Select((_, index) => values[drawings.Length + index] - values[index])];
        page.Table(["Instance", "Published", "The winner", "Ours", "Ours less the winner's"], drawings.Select((drawing, index) =>
            (string[])[drawing.Name, $"{drawing.Crossings}", $"{values[index]}", $"{values[index] + excess[index]}",
                $"{excess[index]}"]));
        page.Headline(
            $"In a tenth of its time, no more crossings than PACE's winner on {excess.Count(more => more <= 0)} of "
                + $"{excess.Length} hard instances",
            $"Instance {drawings[Array.IndexOf(excess, excess.Max())].Name}: {excess.Max()} more");
    }

    private static IEnumerable<Drawing> Track(ReportContext context, string track) => context.Data.Table("pace/values.tsv")
        .Where(row => row[0].StartsWith(track, StringComparison.Ordinal))
        .Select(row => new Drawing(Path.Combine(context.Data.Folder, "pace", row[0]), row[1], BenchmarkData.Number(row[2])));

    private static ToolRun Solve(ReportContext context, Drawing drawing, int seconds, params string[] options)
    {
        ToolRun run = context.RunTool(["solve", drawing.Path, "--seed", "1", "--time", $"{seconds}s", .. options]);
        Console.Error.WriteLine($"{drawing.Name}: {run.Value - drawing.Crossings} above, in {run.Seconds:F1} s");
        return run.Result.GetProperty("bound").GetDecimal() <= drawing.Crossings
            ? run
            : throw new InvalidOperationException($"The bound on {drawing.Path} is above its published value.");
    }

    private static void WriteSlow(TextWriter page, IEnumerable<(Drawing Drawing, ToolRun Run)> runs) => page.Table(
        ["Instance", "Items", "Published", "Ours", "Bound", "Whole process, s"],
        runs.Where(one => one.Run.Seconds > 10).Select(one => (string[])[one.Drawing.Name, one.Drawing.Items,
            $"{one.Drawing.Crossings}", $"{one.Run.Value}", $"{one.Run.Result.GetProperty("bound")}", $"{one.Run.Seconds:F1}"]));

    /// <summary>
    /// As in the contest: the drawing on standard input, SIGTERM at the limit, and the order on standard output.
    /// </summary>
    private static decimal RunPeer(string program, Drawing drawing)
    {
        // The winner leaves a file wherever it runs.
        using ScratchFolder folder = new();
        string command = File.Exists(program) ? Path.GetFullPath(program) : program;
        using Process peer = Process.Start(new ProcessStartInfo("timeout", [$"{ContestSeconds}", command])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            WorkingDirectory = folder.Root,
        })!;
        using (GZipStream text = new(File.OpenRead(drawing.Path), CompressionMode.Decompress))
        {
            text.CopyTo(peer.StandardInput.BaseStream);
        }

        peer.StandardInput.Close();
        LinearOrdering problem = OrderingFile.Read(drawing.Path).Problem;
        return problem.Score(SolutionFile.ReadOrder(InputSource.Open(peer.StandardOutput.BaseStream, program), problem));
    }

    private sealed record Drawing(string Path, string Items, decimal Crossings)
    {
        public string Name => System.IO.Path.GetFileName(Path).Split('.')[0];
    }
}
