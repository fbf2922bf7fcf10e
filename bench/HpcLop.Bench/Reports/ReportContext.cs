using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.Json;
using HpcLop.Bench.Suites;

namespace HpcLop.Bench.Reports;

/// <summary>Where reports find their data and programs, and where they are written.</summary>
/// <param name="Data">The benchmark sets.</param>
/// <param name="Folder">The folder that holds a folder for each CPU.</param>
/// <param name="Tool">A Release build of the hpclop command, for figures about the whole process.</param>
/// <param name="MaEdm">MA-EDM's program, if it was given.</param>
/// <param name="MqLib">MQLib's program, if it was given.</param>
internal sealed record ReportContext(BenchmarkData Data, string Folder, string Tool, string? MaEdm, string? MqLib)
{
    private static readonly char[] NotInNames = [.. " (),@/"];
    private static readonly string[] CpuFacts = File.Exists("/proc/cpuinfo") ? File.ReadAllLines("/proc/cpuinfo") : [];

    /// <summary>Virtual machines often hide the model, so the family and model numbers tell generations apart.</summary>
    public static string Cpu => CpuFact("model name") is string name
        ? $"{name} (family {CpuFact("cpu family")}, model {CpuFact("model")})"
        : RuntimeInformation.ProcessArchitecture.ToString();

    /// <summary>A program that is given a gzipped list of arcs and prints a feedback arc set's weight, if there is one.</summary>
    public string? Greedy { get; init; }

    /// <summary>An earlier build of the command, if one was given.</summary>
    public string? Baseline { get; init; }

    /// <summary>The winner of PACE 2024's heuristic track, if it was given.</summary>
    public string? PaceWinner { get; init; }

    /// <summary>A Python in which the wheel is installed, if one was given.</summary>
    public string? Python { get; init; }

    public string CpuFolder =>
        Directory.CreateDirectory(Path.Combine(
            Folder, string.Join('-', Cpu.ToLowerInvariant().Split(NotInNames, StringSplitOptions.RemoveEmptyEntries)))).FullName;

    /// <exception cref="InputException">No baseline was given.</exception>
    public ReportContext WithBaseline() => this with { Tool = Baseline ?? throw new InputException("this needs --baseline") };

    /// <summary>Runs the command with --json.</summary>
    public ToolRun RunTool(params string[] arguments)
    {
        long started = Stopwatch.GetTimestamp();
        using Process process =
            Process.Start(new ProcessStartInfo(Tool, [.. arguments, "--json", "--quiet"]) { RedirectStandardOutput = true })!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        long peak = 0;
        while (!process.WaitForExit(20))
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // It ended just now.
            }
        }

        double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        using JsonDocument result = JsonDocument.Parse(output.GetAwaiter().GetResult());
        return new(result.RootElement.Clone(), seconds, peak);
    }

    private static string? CpuFact(string key) =>
        CpuFacts.Select(line => line.Split(':', 2)).FirstOrDefault(parts => parts[0].Trim() == key)?[1].Trim();
}
