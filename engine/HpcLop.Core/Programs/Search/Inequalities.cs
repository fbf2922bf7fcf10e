namespace HpcLop.Programs;

/// <summary>
/// A program's rows as Σ a·x ≤ limit over given bounds: one for each side that can be broken, without the fixed variables.
/// The two sides of an equality get a penalty each, which lets the pair act as a multiplier of either sign.
/// </summary>
internal sealed class Inequalities
{
    /// <param name="space">The program.</param>
    /// <param name="lower">The variables' lower bounds.</param>
    /// <param name="upper">The variables' upper bounds.</param>
    /// <param name="tighten">Whether to shrink coefficients that are larger than their row needs, such as big M's.</param>
    public Inequalities(ProgramSpace space, int[] lower, int[] upper, bool tighten)
    {
        (Space, Lower, Upper) = (space, lower, upper);
        List<int> starts = [0];
        List<Entry> entries = [];
        List<long> limits = [];
        List<int> sides = [];
        for (int source = 0; source < space.Rows.Length; source++)
        {
            ScaledRow row = space.Rows[source];
            for (int sign = 1; sign >= -1; sign -= 2)
            {
                long excess = MostActivity(row, sign) - (sign > 0 ? row.Upper : -row.Lower);
                if (excess > 0)
                {
                    long cap = tighten && row.Lower != row.Upper ? excess : long.MaxValue;
                    limits.Add(Append(entries, row, sign, cap) - excess);
                    sides.Add((2 * source) + (sign > 0 ? 0 : 1));
                    starts.Add(entries.Count);
                }
            }
        }

        Limits = [.. limits];
        Sides = [.. sides];
        Rows = new([.. starts], [.. entries]);
        Columns = Rows.Transpose(lower.Length);
    }

    public ProgramSpace Space { get; }

    public int[] Lower { get; }

    public int[] Upper { get; }

    public long[] Limits { get; }

    /// <summary>Where each row comes from: twice the number of the program's row, plus one for its lower side.</summary>
    public int[] Sides { get; }

    public SparseLines Rows { get; }

    public SparseLines Columns { get; }

    public int VariableCount => Lower.Length;

    /// <summary>The inequalities over the program's own bounds.</summary>
    public static Inequalities Of(ProgramSpace space, bool tighten)
    {
        ProgramVariable[] variables = space.Program.Variables.ToArray();
        return new(space, Array.ConvertAll(variables, v => v.Lower), Array.ConvertAll(variables, v => v.Upper), tighten);
    }

    /// <summary>Whether every feasible point meets this row's limit exactly.</summary>
    public bool IsEquality(int row) => Space.Rows[Sides[row] / 2] is ScaledRow source && source.Lower == source.Upper;

    public long Range(int variable) => (long)Upper[variable] - Lower[variable];

    private long Most(int variable, long coefficient) => coefficient * (coefficient > 0 ? Upper[variable] : Lower[variable]);

    private long MostActivity(ScaledRow row, int sign)
    {
        long most = 0;
        for (int term = 0; term < row.Variables.Length; term++)
        {
            most += Most(row.Variables[term], sign * row.Coefficients[term]);
        }

        return most;
    }

    /// <summary>Appends one side's free terms, with no coefficient above the cap, and returns their greatest sum.</summary>
    private long Append(List<Entry> entries, ScaledRow row, int sign, long cap)
    {
        long most = 0;
        for (int term = 0; term < row.Variables.Length; term++)
        {
            int variable = row.Variables[term];
            if (Range(variable) > 0)
            {
                long coefficient = Math.Clamp(sign * row.Coefficients[term], -cap, cap);
                entries.Add(new(variable, coefficient));
                most += Most(variable, coefficient);
            }
        }

        return most;
    }
}
