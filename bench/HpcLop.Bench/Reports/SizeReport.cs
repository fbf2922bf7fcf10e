using System.Diagnostics;
using System.Text.Json;
using HpcLop.Bench.Suites;

namespace HpcLop.Bench.Reports;

/// <summary>Time and memory of the whole process, from the smallest problems to large ones.</summary>
internal static class SizeReport
{
    public static void Run(ReportContext context, TextWriter page)
    {
        page.Section("Large orderings",
            "`hpclop solve` on `generate lak` instances. A sweep examines every item once; its time is per thread.");
        page.Table(
            ["n", "--time, s", "Solve, s", "Whole process, s", "Peak memory", "Sweep, ms", "Sweep / n², ns"],
            (((int Size, int Seconds)[])[(500, 2), (2000, 4), (5000, 30)]).Select(run =>
            {
                (JsonElement result, double seconds, double peak) =
                    SolveGenerated(context, run.Size, "--time", $"{run.Seconds}s");
                double sweep =
                    result.GetProperty("searchSeconds").GetDouble() * result.GetProperty("threads").GetInt32() * run.Size
                    / result.GetProperty("iterations").GetInt64();
                return (string[])[$"{run.Size}", $"{run.Seconds}", $"{result.GetProperty("seconds").GetDouble():F2}",
                    $"{seconds:F2}", MemoryBudget.Describe(peak), $"{sweep * 1e3:F3}", $"{sweep * 1e9 / run.Size / run.Size:F3}"];
            }));

        page.Section("With no options", "The whole process, on a generated matrix and on each 60-item input-output table.");
        (JsonElement small, double smallSeconds, _) = SolveGenerated(context, 15);
        List<string[]> rows =
            [["lak, n = 15", $"{small.GetProperty("status")}", $"{small.GetProperty("stop")}", "", $"{smallSeconds:F2}"]];
        foreach (Instance table in context.Data.Select("IO/*").Where(instance => instance.ReadOrdering().Count == 60))
        {
            (JsonElement result, double seconds, _) = context.RunTool("solve", table.Path!);
            rows.Add(
                [table.Name, $"{result.GetProperty("status")}", $"{result.GetProperty("stop")}",
                Markdown.Percent(table.Gap(result.GetProperty("value").GetDecimal())), $"{seconds:F2}"]);
        }

        page.Table(["Instance", "Status", "Stop", "Gap", "Seconds"], rows);
    }

    private static ToolRun SolveGenerated(ReportContext context, int size, params string[] options)
    {
        string file = Path.GetTempFileName();
        try
        {
            using Process generator =
                Process.Start(context.Tool, ["generate", "lak", "--n", $"{size}", "--seed", "1", "--output", file]);
            generator.WaitForExit();
            return context.RunTool(["solve", file, .. options]);
        }
        finally
        {
            File.Delete(file);
        }
    }
}
