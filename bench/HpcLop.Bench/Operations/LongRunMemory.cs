using System.Diagnostics;
using HpcLop.Bench.Reports;
using HpcLop.Testing;

namespace HpcLop.Bench.Operations;

/// <summary>The resident memory of one long, checkpointed run of the command, in each tenth of its time.</summary>
internal static class LongRunMemory
{
    private const int Parts = 10;

    private static readonly TimeSpan SampleEvery = TimeSpan.FromMilliseconds(250);

    /// <param name="hpclop">The path of the command.</param>
    /// <param name="instance">An ordering file that is too hard to be proved in the time.</param>
    /// <param name="time">The limit of the run.</param>
    /// <param name="markdown">Receives the table.</param>
    public static void Run(string hpclop, string instance, TimeSpan time, TextWriter markdown)
    {
        using ScratchFolder folder = new();
        using Process run = Programs.Start(
            hpclop, "solve", instance, "--time", $"{time.TotalSeconds}", "--seed", "1", "--quiet",
            "--checkpoint", folder.PathOf("run.ckpt"));
        Stopwatch clock = Stopwatch.StartNew();
        long[] peaks = new long[Parts];
        while (!run.WaitForExit(SampleEvery) && (int)(clock.Elapsed / time * Parts) is int part and < Parts)
        {
            run.Refresh();
            peaks[part] = Math.Max(peaks[part], run.WorkingSet64);
        }

        Programs.Finish(run);
        markdown.Section("Memory over a long run", $"Resident memory while solving {Path.GetFileName(instance)}.\n");
        markdown.WriteLine("| Up to (s) | Peak (MB) |\n|--:|--:|");
        for (int part = 0; part < Parts; part++)
        {
            markdown.WriteLine($"| {time.TotalSeconds * (part + 1) / Parts:0.#} | {peaks[part] / 1e6:0.0} |");
        }
    }
}
