using System.Runtime.CompilerServices;

namespace HpcLop.Programs;

/// <summary>
/// One thread's point, and the gain of every move in  ProfitWeight × profit − Σ weight × penalty(excess of the row).
/// No slack is stored: a row that holds has no excess, as if its slack bits always had their best values.
/// </summary>
/// <param name="table">The moves.</param>
/// <param name="squared">Whether a row's penalty is the square of its excess, or the excess itself.</param>
internal sealed class PenaltyState(MoveTable table, bool squared)
{
    private readonly Inequalities system = table.System;
    private readonly Couplings couplings = table.System.Space.Couplings;
    private readonly long[] excess = new long[table.System.Rows.Count];
    private readonly double[] steps = new double[table.Count];
    private readonly double[] profits = new double[table.Count];
    private readonly double[] gains = new double[table.Count];
    private readonly double[] weights = new double[table.System.Rows.Count];

    public int[] X { get; } = new int[table.System.VariableCount];

    public long Profit { get; private set; }

    /// <summary>The profit by <see cref="MoveTable.Profits"/>, up to a constant.</summary>
    public double SteeredProfit { get; private set; }

    public double ProfitWeight { get; private set; }

    public IndexSet BrokenRows { get; } = new(table.System.Rows.Count);

    /// <summary>Holds every allowed move that gains. The reader removes the others as it meets them.</summary>
    public IndexSet Promising { get; } = new(table.Count);

    /// <summary>The rows' weights. After writing to them, call <see cref="Load"/>.</summary>
    public Span<double> Weights => weights;

    public ReadOnlySpan<double> Gains => gains;

    /// <summary>What each move would now add to its variable.</summary>
    public ReadOnlySpan<double> Steps => steps;

    /// <summary>What each move would now add to the profit.</summary>
    public ReadOnlySpan<double> Profits => profits;

    /// <summary>The entries visited so far: a clock that repeats.</summary>
    public long Work { get; set; }

    /// <summary>Moves to a point, clamped to the bounds, and computes everything afresh.</summary>
    public void Load(ReadOnlySpan<int> x, double profitWeight)
    {
        for (int variable = 0; variable < X.Length; variable++)
        {
            X[variable] = Math.Clamp(x[variable], system.Lower[variable], system.Upper[variable]);
        }

        Profit = system.Space.Profit(X);
        Promising.Clear();
        BrokenRows.Clear();
        for (int move = 0; move < table.Count; move++)
        {
            int variable = table.Variables[move];
            steps[move] = system.Range(variable) == 1 && X[variable] == system.Upper[variable] ? -1 : table.Steps[move];
            profits[move] = steps[move] * table.Profits[variable];
            gains[move] = 0;
            if (!couplings.IsEmpty)
            {
                double square = couplings.Square(variable) * ((2.0 * X[variable]) + steps[move]);
                profits[move] += steps[move] * (couplings.Slope(variable, X) + square);
            }
        }

        ProfitWeight = 0;
        SetProfitWeight(profitWeight);
        for (int row = 0; row < excess.Length; row++)
        {
            excess[row] = -system.Limits[row];
            foreach ((int variable, long coefficient) in system.Rows[row])
            {
                excess[row] += coefficient * X[variable];
            }

            if (excess[row] > 0)
            {
                BrokenRows.Add(row);
            }

            Charge(row, weights[row]);
        }
    }

    /// <summary>Whether the move stays within its variable's bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allows(int move)
    {
        int variable = table.Variables[move];
        double value = X[variable] + steps[move];
        return value >= system.Lower[variable] && value <= system.Upper[variable];
    }

    public void SetProfitWeight(double weight)
    {
        double change = weight - ProfitWeight;
        ProfitWeight = weight;
        Work += gains.Length / 2;
        for (int move = 0; move < gains.Length; move++)
        {
            AddGain(move, change * profits[move]);
        }
    }

    public void AddWeight(int row, double extra)
    {
        weights[row] += extra;
        Charge(row, extra);
    }

    public void Apply(int move)
    {
        int variable = table.Variables[move];
        long step = (long)steps[move];
        double gain = gains[move];
        X[variable] = (int)(X[variable] + step);
        Profit += step * system.Space.Profits[variable];
        SteeredProfit += profits[move];
        ReadOnlySpan<Entry> column = system.Columns[variable];
        Work += column.Length + 16;
        foreach ((int row, long coefficient) in column)
        {
            long before = excess[row];
            long after = excess[row] = before + (coefficient * step);
            if (before <= 0 && after > 0)
            {
                BrokenRows.Add(row);
            }
            else if (before > 0 && after <= 0)
            {
                BrokenRows.Remove(row);
            }

            // Far from a row's limit, no move's penalty depends on where exactly the activity is.
            if (Math.Max(before, after) > -table.Reach[row] && (squared || Math.Min(before, after) < table.Reach[row]))
            {
                Recharge(row, before, after);
            }
        }

        if (!couplings.IsEmpty)
        {
            Couple(variable, step);
        }

        if (system.Range(variable) == 1)
        {
            (steps[move], profits[move], gains[move]) = (-steps[move], -profits[move], -gain);
        }

        for (int sibling = table.FirstMove[variable]; sibling < table.FirstMove[variable + 1]; sibling++)
        {
            AddGain(sibling, 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Penalty(double rowExcess)
    {
        double over = 0.5 * (rowExcess + Math.Abs(rowExcess));
        return squared ? over * over : over;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddGain(int move, double change)
    {
        if ((gains[move] += change) > 0)
        {
            Promising.Add(move);
        }
    }

    /// <summary>Passes a step that was just made on to the moves of the variables that share a product with it.</summary>
    private void Couple(int variable, long step)
    {
        long square = couplings.Square(variable);
        long slope = square * ((2L * X[variable]) - step);
        Work += couplings[variable].Length;
        foreach ((int other, long profit) in couplings[variable])
        {
            slope += profit * X[other];
            Tilt(other, (double)profit * step);
        }

        Profit += step * slope;
        if (square != 0 && system.Range(variable) > 1)
        {
            Tilt(variable, 2.0 * square * step);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Tilt(int variable, double slope)
    {
        for (int move = table.FirstMove[variable]; move < table.FirstMove[variable + 1]; move++)
        {
            double change = slope * steps[move];
            profits[move] += change;
            AddGain(move, ProfitWeight * change);
        }
    }

    private void Charge(int row, double weight)
    {
        double now = excess[row];
        double paid = Penalty(now);
        ReadOnlySpan<(int Move, double Coefficient)> entries = table.Row(row);
        Work += entries.Length;
        foreach ((int move, double coefficient) in entries)
        {
            AddGain(move, weight * (paid - Penalty(now + (coefficient * steps[move]))));
        }
    }

    private void Recharge(int row, double before, double after)
    {
        double weight = weights[row];
        double paid = Penalty(after) - Penalty(before);
        ReadOnlySpan<(int Move, double Coefficient)> entries = table.Row(row);
        Work += entries.Length;
        foreach ((int move, double coefficient) in entries)
        {
            double shift = coefficient * steps[move];
            AddGain(move, weight * (paid - Penalty(after + shift) + Penalty(before + shift)));
        }
    }
}
