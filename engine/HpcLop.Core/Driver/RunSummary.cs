namespace HpcLop.Driver;

/// <summary>How a run went. <see cref="SolveResult"/> documents the members that it shows.</summary>
internal sealed record RunSummary
{
    public required StopReason Stop { get; init; }

    public required TimeSpan Elapsed { get; init; }

    public required TimeSpan TimeToBest { get; init; }

    public required TimeSpan SearchTime { get; init; }

    public required long Iterations { get; init; }

    public required long Seed { get; init; }

    public required int Threads { get; init; }

    public required Isa Isa { get; init; }

    public required SearchMethod Method { get; init; }

    public required QStorage Storage { get; init; }

    public required Elite Best { get; init; }

    /// <summary>A proven bound on the score, if there is one.</summary>
    public required long? ScoreBound { get; init; }

    /// <summary>The pool's members at the end, best first.</summary>
    public required IReadOnlyList<Elite> Elites { get; init; }

    /// <summary>Each new best feasible value, in order of time.</summary>
    public required IReadOnlyList<Improvement> History { get; init; }
}
