namespace HpcLop.Programs;

/// <summary>A program's numbers digit for digit as its file has them, by which a checkpoint knows the program.</summary>
internal sealed record WrittenNumbers(decimal[] Costs, ProgramRow[] Rows, decimal Constant);
