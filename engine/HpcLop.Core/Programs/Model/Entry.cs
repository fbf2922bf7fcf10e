namespace HpcLop.Programs;

/// <summary>A non-zero of a sparse line: in a row, Index is its variable, and in a column, its row.</summary>
internal readonly record struct Entry(int Index, long Coefficient);
