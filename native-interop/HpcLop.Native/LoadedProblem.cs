namespace HpcLop.Native;

/// <summary>A problem of either kind, as the calls of hpclop.h see it.</summary>
internal abstract class LoadedProblem
{
    public abstract int Length { get; }

    /// <summary>Empty unless a file gave names.</summary>
    public abstract IReadOnlyList<string> Labels { get; }

    public string Reading { get; init; } = "";

    public bool IsSpin { get; init; }

    public abstract decimal Score(int[] solution);

    public abstract Outcome Solve(SolveOptions options, IProgress<SolveProgress>? progress, CancellationToken stop);

    /// <summary>A search that was cut short can leave a better solution next door, which then becomes the result.</summary>
    public abstract Outcome WithAlternatives(Outcome outcome, int count, CancellationToken stop);

    public virtual void Fix(ReadOnlySpan<int> variables, ReadOnlySpan<int> values) =>
        throw new CallException(ReturnCode.State, "only a QUBO's variables can be fixed");

    public virtual OrderExplanation Explain(Outcome outcome) =>
        throw new CallException(ReturnCode.State, "only an ordering has ties and backward arcs");
}
