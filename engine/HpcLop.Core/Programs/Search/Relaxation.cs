namespace HpcLop.Programs;

/// <summary>
/// Approaches the optimum of the linear relaxation by primal-dual gradient steps (reflected, anchored and restarted), which
/// need only products with the sparse rows. Its prices steer the search, and give a valid bound however rough they are.
/// </summary>
internal sealed class Relaxation
{
    private const double Tolerance = 1e-6;
    private const int MostSteps = 10_000;

    private readonly Inequalities system;
    private readonly int[] lower;
    private readonly int[] upper;
    private readonly Side values;
    private readonly Side prices;
    private double usualBalance;
    private int sinceRestart;

    public Relaxation(MoveTable table)
        : this(table, table.System.Lower, table.System.Upper)
    {
    }

    /// <summary>The caller may narrow the bounds between steps.</summary>
    public Relaxation(MoveTable table, int[] lower, int[] upper)
    {
        (system, this.lower, this.upper) = (table.System, lower, upper);
        values = new(system.VariableCount);
        prices = new(system.Rows.Count);
        Balance = usualBalance = 4 * table.MeanProfit;
        for (int row = 0; row < system.Rows.Count; row++)
        {
            prices.Weight[row] = Math.Max(1, system.Rows[row].Length) / (table.Units[row] * table.Units[row]);
            foreach ((int variable, long coefficient) in system.Rows[row])
            {
                values.Weight[variable] += Math.Abs(coefficient) * table.Units[row];
            }
        }

        for (int variable = 0; variable < system.VariableCount; variable++)
        {
            values.Weight[variable] += 1e-3;
            values.Set(variable, Math.Clamp(0, lower[variable], upper[variable]));
        }
    }

    /// <summary>How much longer the prices' steps are than the values'.</summary>
    public double Balance { get; private set; }

    public int Steps { get; private set; }

    /// <summary>True once it has converged, or has had as many steps as it is worth.</summary>
    public bool IsFinished { get; private set; }

    /// <summary>The variables' fractional values.</summary>
    public ReadOnlySpan<double> Values => values.Latest;

    /// <summary>Each row's multiplier, which is never negative.</summary>
    public ReadOnlySpan<double> Prices => prices.Latest;

    /// <summary>Goes on from where another relaxation of the same program has got to.</summary>
    public void Resume(ReadOnlySpan<double> knownValues, ReadOnlySpan<double> knownPrices, double balance)
    {
        Balance = usualBalance = balance;
        for (int variable = 0; variable < knownValues.Length; variable++)
        {
            values.Set(variable, Math.Clamp(knownValues[variable], lower[variable], upper[variable]));
        }

        for (int row = 0; row < knownPrices.Length; row++)
        {
            prices.Set(row, knownPrices[row]);
        }
    }

    public void Step()
    {
        Steps++;
        sinceRestart++;
        double pull = 1.0 / (sinceRestart + 1);
        for (int variable = 0; variable < system.VariableCount; variable++)
        {
            if (lower[variable] == upper[variable])
            {
                values.Set(variable, lower[variable]);
                continue;
            }

            double slope = system.Space.Profits[variable] - Dot(system.Columns[variable], prices.Point);
            double moved = values.Point[variable] + (slope / (Balance * values.Weight[variable]));
            values.Accept(variable, Math.Clamp(moved, lower[variable], upper[variable]), pull);
        }

        for (int row = 0; row < system.Rows.Count; row++)
        {
            double slope = Dot(system.Rows[row], values.Reflected) - system.Limits[row];
            prices.Accept(row, Math.Max(0, prices.Point[row] + (slope * Balance / prices.Weight[row])), pull);
        }

        if (sinceRestart >= 16 + (Steps / 8))
        {
            Restart();
        }
    }

    /// <summary>No feasible point scores more than this. The margin covers every rounding error of the sums.</summary>
    public double Bound()
    {
        (double sum, double size) = (0, 0);
        for (int row = 0; row < system.Rows.Count; row++)
        {
            sum += Prices[row] * system.Limits[row];
            size += Prices[row] * Math.Abs(system.Limits[row]);
        }

        for (int variable = 0; variable < system.VariableCount; variable++)
        {
            double reduced = system.Space.Profits[variable];
            double parts = Math.Abs(reduced);
            foreach ((int row, long coefficient) in system.Columns[variable])
            {
                reduced -= Prices[row] * coefficient;
                parts += Prices[row] * Math.Abs(coefficient);
            }

            sum += reduced * (reduced > 0 ? upper[variable] : lower[variable]);
            size += parts * system.Space.Program.Variables[variable].Magnitude;
        }

        return sum + (size * 2.3e-16 * ((2.0 * system.Rows.Count) + system.VariableCount + 8));
    }

    private static double Dot(ReadOnlySpan<Entry> line, double[] factors)
    {
        double sum = 0;
        foreach (Entry entry in line)
        {
            sum += entry.Coefficient * factors[entry.Index];
        }

        return sum;
    }

    private void Restart()
    {
        (double valueShift, double valueSize) = values.Restart();
        (double priceShift, double priceSize) = prices.Restart();
        IsFinished = Steps >= MostSteps || (valueShift <= Tolerance * valueSize && priceShift <= Tolerance * priceSize);
        if (valueShift > 0 && priceShift > 0)
        {
            double wanted = Math.Clamp(priceShift / valueShift, Balance / 16, Balance * 16);
            Balance = Math.Clamp(Math.Sqrt(Balance * wanted), usualBalance / 1e3, usualBalance * 1e3);
        }

        sinceRestart = 0;
    }

    /// <summary>The values or the prices. Each coordinate's step is one over its weight.</summary>
    private sealed class Side(int count)
    {
        public double[] Weight { get; } = new double[count];

        public double[] Point { get; } = new double[count];

        public double[] Anchor { get; } = new double[count];

        public double[] Latest { get; } = new double[count];

        public double[] Reflected { get; } = new double[count];

        public void Set(int index, double value) => Point[index] = Anchor[index] = Latest[index] = Reflected[index] = value;

        public void Accept(int index, double projected, double pull)
        {
            Latest[index] = projected;
            double reflected = Reflected[index] = (2 * projected) - Point[index];
            Point[index] = reflected + (pull * (Anchor[index] - reflected));
        }

        /// <summary>Anchors at the latest point, and returns its distances from the old anchor and from zero.</summary>
        public (double Shift, double Size) Restart()
        {
            (double shift, double size) = (0, 0);
            for (int index = 0; index < Latest.Length; index++)
            {
                shift += Weight[index] * (Latest[index] - Anchor[index]) * (Latest[index] - Anchor[index]);
                size += Weight[index] * Latest[index] * Latest[index];
                Point[index] = Anchor[index] = Latest[index];
            }

            return (Math.Sqrt(shift), Math.Sqrt(size));
        }
    }
}
