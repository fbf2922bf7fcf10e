namespace HpcLop.Bench.Suites;

/// <summary>One run of any solver: each new best value, with the seconds since the problem was in memory.</summary>
internal sealed record RunLog(IReadOnlyList<(double Seconds, decimal Value)> Steps, SolveResult? Result = null)
{
    public decimal Value => Steps[^1].Value;

    public double SecondsToBest => Steps[^1].Seconds;

    public static RunLog Of(SolveResult result) => new(
        [.. result.Run.History.SkipLast(1).Select(step => (step.Elapsed.TotalSeconds, step.Value!.Value)),
            (result.TimeToBest.TotalSeconds, result.Value)],
        result);

    /// <summary>The gap of the best value by this time; infinite before there is one.</summary>
    public double GapAt(Instance instance, double seconds) =>
        Steps.Where(step => step.Seconds <= seconds).Select(step => instance.Gap(step.Value))
            .LastOrDefault(double.PositiveInfinity);

    /// <summary>When the run first had a value at least this good, or null if it never did.</summary>
    public double? SecondsToReach(Instance instance, decimal value) =>
        Steps.Where(step => instance.Gap(step.Value) <= instance.Gap(value)).Select(step => (double?)step.Seconds)
            .FirstOrDefault();
}
