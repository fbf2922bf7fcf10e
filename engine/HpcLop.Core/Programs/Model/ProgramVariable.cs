namespace HpcLop.Programs;

/// <summary>An integer variable with its bounds and its coefficient in the objective.</summary>
internal readonly record struct ProgramVariable(string Name, int Lower, int Upper, decimal Cost)
{
    public bool IsBinary => Lower == 0 && Upper == 1;

    public long Range => (long)Upper - Lower;

    /// <summary>The largest absolute value.</summary>
    public long Magnitude => Math.Max(Math.Abs((long)Lower), Math.Abs((long)Upper));
}
