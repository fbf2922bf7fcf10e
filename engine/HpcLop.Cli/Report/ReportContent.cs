namespace HpcLop.Cli.Report;

/// <summary>What a report is about.</summary>
internal sealed record ReportContent(LinearOrdering Problem, OrderingResult Result)
{
    public string Title { get; init; } = "Ranking";

    /// <summary>One line on how the file was read.</summary>
    public string Reading { get; init; } = "";

    /// <summary>The command that repeats the run.</summary>
    public string Command { get; init; } = "";

    public bool IsBallots { get; init; }

    public bool Minimizes => Problem.Sense == Sense.Minimize;
}
