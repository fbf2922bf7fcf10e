using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using HpcLop.Bench.Reports;
using Perfolizer.Horology;

namespace HpcLop.Bench.Kernels;

/// <summary>Runs the kernels under BenchmarkDotNet.</summary>
internal static class KernelReport
{
    public static void Run(ReportContext context, TextWriter page)
    {
        page.Section("Flip and choice of the next move",
            "BenchmarkDotNet; a tabu walk on the recast of 200 items (19,900 variables, 16-bit gains), one thread.");
        Write(page, Measure<FlipBenchmarks>(), report => $"{report.BenchmarkCase.Parameters["Storage"]}");
        page.Section(
            "Insertion sweep",
            "BenchmarkDotNet; 500 items with 16-bit lanes, one thread. Descend finds every item's best slot; Anneal adds noise "
            + "and moves the items.");
        Write(page, Measure<InsertionBenchmarks>(), report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name);
    }

    private static Summary Measure<TBenchmarks>()
    {
        Job job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithEvaluateOverhead(false)
            .WithWarmupCount(2).WithIterationCount(8).WithIterationTime(TimeInterval.FromMilliseconds(120));
        return BenchmarkRunner.Run<TBenchmarks>(
            ManualConfig.CreateEmpty().AddJob(job).AddDiagnoser(MemoryDiagnoser.Default).AddLogger(NullLogger.Instance));
    }

    private static void Write(TextWriter page, Summary summary, Func<BenchmarkReport, string> kind) => page.Table(
        ["Kernel", "ISA", "Mean, µs", "Standard deviation, µs", "Allocated, bytes"],
        summary.Reports.OrderBy(kind).Select(report => (string[])
        [
            kind(report), $"{report.BenchmarkCase.Parameters["Isa"]}", $"{report.ResultStatistics!.Mean / 1e3:F2}",
            $"{report.ResultStatistics.StandardDeviation / 1e3:F2}",
            $"{report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase)}",
        ]));
}
