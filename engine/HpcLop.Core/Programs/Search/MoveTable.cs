namespace HpcLop.Programs;

/// <summary>
/// The moves of the tabu search and the rows that they touch, shared by all threads. A variable with two values has one
/// move, its flip. A wider one may step up or down by any power of two, which avoids the cliffs of one fixed expansion.
/// </summary>
internal sealed class MoveTable
{
    private readonly int[] rowStarts;
    private readonly (int Move, double Coefficient)[] entries;

    /// <param name="system">The rows and bounds.</param>
    /// <param name="guide">The relaxation, if its multipliers are to steer the search.</param>
    public MoveTable(Inequalities system, Guide? guide)
    {
        (System, Guide) = (system, guide);
        Profits = guide?.Profits ?? Array.ConvertAll(system.Space.Profits, profit => (double)profit);
        FirstMove = new int[system.VariableCount + 1];
        List<int> variables = [];
        List<long> steps = [];
        double entryCount = 0;
        for (int variable = 0; variable < system.VariableCount; variable++)
        {
            long range = system.Range(variable);
            for (long step = 1; step <= range; step *= 2)
            {
                variables.AddRange(range == 1 ? [variable] : (ReadOnlySpan<int>)[variable, variable]);
                steps.AddRange(range == 1 ? [step] : (ReadOnlySpan<long>)[step, -step]);
            }

            FirstMove[variable + 1] = steps.Count;
            entryCount += (double)(steps.Count - FirstMove[variable]) * system.Columns[variable].Length;
        }

        MemoryBudget.Require(entryCount > Array.MaxLength ? 1e15 : entryCount * 16, "the program", "narrow its integers' bounds");
        (Variables, Steps) = ([.. variables], [.. steps]);
        entries = new (int, double)[(int)entryCount];
        rowStarts = new int[system.Rows.Count + 1];
        Reach = new long[system.Rows.Count];
        Units = new double[system.Rows.Count];
        for (int row = 0; row < system.Rows.Count; row++)
        {
            AddRow(row);
        }

        (double sum, int count) = (0, 0);
        for (int variable = 0; variable < system.VariableCount; variable++)
        {
            double size = Math.Abs(Profits[variable]) + system.Space.Couplings.Influence(variable);
            if (system.Range(variable) > 0 && size != 0)
            {
                (sum, count) = (sum + size, count + 1);
            }
        }

        MeanProfit = count == 0 ? 1 : Math.Max(0.1, sum / count);
    }

    public Inequalities System { get; }

    public Guide? Guide { get; }

    /// <summary>The profits that steer the search. They rank feasible points as the true ones do.</summary>
    public double[] Profits { get; }

    public int Count => Steps.Length;

    /// <summary>Where each variable's moves begin, and then their number.</summary>
    public int[] FirstMove { get; }

    /// <summary>Each move's variable.</summary>
    public int[] Variables { get; }

    /// <summary>What each move adds to its variable; for a flip, from the lower value.</summary>
    public long[] Steps { get; }

    /// <summary>The most that one move changes each row's activity.</summary>
    public long[] Reach { get; }

    /// <summary>One over each row's mean coefficient, which makes the rows' excesses comparable.</summary>
    public double[] Units { get; }

    /// <summary>The mean size of the non-zero profits.</summary>
    public double MeanProfit { get; }

    /// <summary>A row's moves, with their variables' coefficients.</summary>
    public ReadOnlySpan<(int Move, double Coefficient)> Row(int row) =>
        entries.AsSpan(rowStarts[row], rowStarts[row + 1] - rowStarts[row]);

    private void AddRow(int row)
    {
        int next = rowStarts[row];
        double total = 0;
        foreach ((int variable, long coefficient) in System.Rows[row])
        {
            total += Math.Abs(coefficient);
            for (int move = FirstMove[variable]; move < FirstMove[variable + 1]; move++)
            {
                entries[next++] = (move, coefficient);
                Reach[row] = Math.Max(Reach[row], Math.Abs(coefficient * Steps[move]));
            }
        }

        rowStarts[row + 1] = next;
        Units[row] = total == 0 ? 1 : System.Rows[row].Length / total;
    }
}
