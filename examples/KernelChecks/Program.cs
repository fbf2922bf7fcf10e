using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace KernelChecks;

internal static class Program
{
    /// <summary>Runs the benchmarks in this process, which saves building another.</summary>
    public static Summary Benchmark(Job job, IConfig config) =>
        BenchmarkRunner.Run<KernelBenchmarks>(config.AddJob(job.WithToolchain(InProcessEmitToolchain.Instance)));

    private static int Main()
    {
        Summary summary = Benchmark(Job.ShortRun, DefaultConfig.Instance);
        return summary.Reports.Length > 0 && summary.Reports.All(report => report.Success) ? 0 : 1;
    }
}
