namespace HpcLop;

/// <summary>Values of a QUBO's or a program's variables, and the objective that they give.</summary>
/// <param name="Value">The objective, recomputed from the problem's own coefficients.</param>
/// <param name="X">Each variable's value.</param>
public sealed record ScoredSolution(decimal Value, IReadOnlyList<int> X);
