namespace HpcLop;

/// <summary>The state of a running solve.</summary>
/// <param name="Elapsed">The time since the solve began.</param>
/// <param name="Value">The best value so far, on the weights that the search uses; null while there is no feasible
/// solution.</param>
/// <param name="Bound">The best proven bound so far, if any.</param>
/// <param name="Iterations">The work done, summed over threads.</param>
public sealed record SolveProgress(TimeSpan Elapsed, decimal? Value, decimal? Bound, long Iterations);
