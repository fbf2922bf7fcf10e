using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using HpcLop;
using Xunit;

namespace KernelChecks;

public sealed class BenchmarkTests
{
    /// <summary>Calls each benchmark once, so that they cannot break unnoticed. It judges no time.</summary>
    [Fact]
    public void EveryBenchmarkRuns()
    {
        Summary summary = Program.Benchmark(
            Job.Dry, ManualConfig.CreateEmpty().AddLogger(NullLogger.Instance).WithOptions(ConfigOptions.DisableLogFile));

        Assert.Equal(2 * MachineProbe.Isas.Count, summary.Reports.Count(report => report.ResultStatistics is not null));
    }
}
