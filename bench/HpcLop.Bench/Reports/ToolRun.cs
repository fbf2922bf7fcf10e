using System.Text.Json;

namespace HpcLop.Bench.Reports;

/// <summary>One run of the hpclop command: its JSON result, its wall time and its peak resident memory.</summary>
internal sealed record ToolRun(JsonElement Result, double Seconds, double PeakBytes);
