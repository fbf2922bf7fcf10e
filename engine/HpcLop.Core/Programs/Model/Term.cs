namespace HpcLop.Programs;

/// <summary>A coefficient times a variable.</summary>
internal readonly record struct Term(int Variable, decimal Coefficient);
