using System.Diagnostics;
using HpcLop.Bench.Reports;
using HpcLop.Testing;

namespace HpcLop.Bench.Operations;

/// <summary>The whole time of the installed tool on small files, beside that of a program that does nothing.</summary>
internal static class StartUp
{
    private const int Turns = 61;

    public static void Run(ReportContext context, TextWriter page)
    {
        using ScratchFolder folder = new();
        (string empty, string tool) = (BuildEmptyProgram(folder.Root), InstallTool(folder.Root));
        Programs.Output("dotnet", "build-server", "shutdown");
        (string Name, string[] Command)[] runs =
        [
            ("An empty .NET console program", [empty]),
            ("`hpclop solve` on the paper's example, 4 items", [tool, "solve", "examples/paper4.txt"]),
            ("`hpclop solve` on a table of 50 items", [tool, "solve", context.Data.Select("IO/*be75eec")[0].Path!]),
        ];
        double[][] turns = [.. Enumerable.Range(0, Turns).Select(_ => Array.ConvertAll(runs, run => Milliseconds(run.Command)))];
        double Median(int run) => Markdown.Median(turns.Select(turn => turn[run]));
        page.Section(
            "From start to exit",
            $"The tool is packed and installed as the README says. The programs take {Turns} turns, and the median counts. "
            + "The table of 50 items is proved.");
        page.Table(
            ["Program", "Milliseconds", "Ratio"],
            runs.Select((run, index) => (string[])[run.Name, $"{Median(index):F1}", $"{Median(index) / Median(0):F2}×"]));
        page.Headline(
            $"The installed tool solves 4 items in {Median(1):F0} ms and proves a table of 50 in {Median(2):F0} ms",
            $"{Median(1) / Median(0):F1} and {Median(2) / Median(0):F1} times an empty .NET program");
    }

    private static string BuildEmptyProgram(string folder)
    {
        string project = Path.Combine(folder, "empty");
        Programs.Output("dotnet", "new", "console", "-o", project);
        File.WriteAllText(Path.Combine(project, "Program.cs"), "return 0;");
        Programs.Output("dotnet", "publish", project, "-o", Path.Combine(project, "out"));
        return Path.Combine(project, "out", "empty");
    }

    private static string InstallTool(string folder)
    {
        (string packages, string tools) = (Path.Combine(folder, "packages"), Path.Combine(folder, "tools"));
        Programs.Output("dotnet", "pack", "engine/HpcLop.Cli", "-c", "Release", "-o", packages);
        Programs.Output("dotnet", "tool", "install", "hpclop", "--tool-path", tools, "--source", packages);
        return Path.Combine(tools, "hpclop");
    }

    private static double Milliseconds(string[] command)
    {
        long started = Stopwatch.GetTimestamp();
        using Process process = Process.Start(
            new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        Programs.Finish(process);
        return Stopwatch.GetElapsedTime(started).TotalMilliseconds;
    }
}
