using HpcLop.Cli.Results;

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

    public OrderExplanation Explanation { get => field ??= new(Problem, Result.Order); init; }

    /// <summary>The clock. A part of the report that is not ready in time is left out.</summary>
    public Afterwork Afterwork { get; init; } = Afterwork.Unlimited;

    /// <summary>The problem, for work that must end in time.</summary>
    public LinearOrdering InTime => Problem.WithCancellation(Afterwork.Token);

    public bool Minimizes => Problem.Sense == Sense.Minimize;

    /// <summary>The outcome of some work on the weights, or null if it was cut short.</summary>
    public T? Try<T>(Func<T> work)
    {
        T? outcome = default;
        Afterwork.Try(Extras.Report, () => outcome = work());
        return outcome;
    }
}
