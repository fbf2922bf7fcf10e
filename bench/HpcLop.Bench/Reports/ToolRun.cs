using System.Text.Json;

namespace HpcLop.Bench.Reports;

/// <summary>One run of the hpclop command: its JSON result, its wall time and its peak resident memory.</summary>
internal sealed record ToolRun(JsonElement Result, double Seconds, double PeakBytes)
{
    public decimal Value => Result.GetProperty("value").GetDecimal();

    public bool IsProved => Result.GetProperty("status").ValueEquals("optimal");

    /// <summary>The time from when the problem was in memory.</summary>
    public double SolveSeconds => Result.GetProperty("seconds").GetDouble();

    public double SetUpSeconds => SolveSeconds - Result.GetProperty("searchSeconds").GetDouble();
}
