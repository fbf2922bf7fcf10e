using System.Text.Json;
using HpcLop.Bench.Reports;

namespace HpcLop.Bench.Operations;

/// <summary>The mean gap of two MPI ranks of one thread, beside that of one process with two threads.</summary>
internal static class RanksAgainstThreads
{
    private static readonly string[] TwoRanks =
        ["mpirun", "--allow-run-as-root", "--oversubscribe", "--bind-to", "none", "-n", "2"];

    /// <param name="hpclop">The path of the command.</param>
    /// <param name="instances">Ordering files, each with its best known value.</param>
    /// <param name="time">The limit of each run.</param>
    /// <param name="seeds">The number of runs of each kind on each instance.</param>
    /// <param name="markdown">Receives the table.</param>
    public static void Run(
        string hpclop, IReadOnlyList<(string Path, decimal BestKnown)> instances, TimeSpan time, int seeds, TextWriter markdown)
    {
        markdown.Section(
            "MPI islands against threads",
            $"Mean gap to the best known value, over {seeds} seeds of {time.TotalSeconds} s.\n");
        markdown.WriteLine("| Instance | Two threads | Two ranks | Ratio |\n|---|--:|--:|--:|");
        (double allThreads, double allRanks) = (0, 0);
        foreach ((string path, decimal bestKnown) in instances)
        {
            (double threads, double ranks) = (0, 0);
            for (int seed = 1; seed <= seeds; seed++)
            {
                string[] solve =
                    [hpclop, "solve", path, "--time", $"{time.TotalSeconds}", "--seed", $"{seed}", "--json", "--quiet"];
                threads += Gap([.. solve, "--threads", "2"], bestKnown) / seeds;
                ranks += Gap([.. TwoRanks, .. solve, "--threads", "1", "--mpi"], bestKnown) / seeds;
            }

            WriteRow(markdown, Path.GetFileName(path), threads, ranks);
            (allThreads, allRanks) = (allThreads + threads, allRanks + ranks);
        }

        WriteRow(markdown, "Mean", allThreads / instances.Count, allRanks / instances.Count);
    }

    private static double Gap(string[] command, decimal bestKnown) =>
        (double)(100 * (bestKnown - JsonElement.Parse(Programs.Output(command)).GetProperty("value").GetDecimal()) / bestKnown);

    private static void WriteRow(TextWriter markdown, string name, double threads, double ranks) =>
        markdown.WriteLine($"| {name} | {threads:0.000}% | {ranks:0.000}% | {ranks / threads:0.00} |");
}
