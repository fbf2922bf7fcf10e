using HpcLop.Driver;

namespace HpcLop.Programs;

/// <summary>What the relaxation tells the search: where to start, which variables are in doubt, and each row's worth.</summary>
internal sealed class Guide
{
    private const double Whole = 0.01;

    private readonly Inequalities system;
    private readonly double[] values;
    private readonly double bound;
    private readonly double balance;

    // What the bound loses when a variable leaves its value.
    private readonly double[] regrets;
    private readonly double[] pricesBySide;
    private readonly double meanRegret;
    private readonly int fractionalCount;

    public Guide(Inequalities system, Relaxation relaxation)
    {
        this.system = system;
        values = relaxation.Values.ToArray();
        (bound, balance) = (relaxation.Bound(), relaxation.Balance);
        regrets = new double[values.Length];
        Profits = new double[values.Length];
        pricesBySide = new double[2 * system.Space.Rows.Length];
        for (int row = 0; row < system.Rows.Count; row++)
        {
            pricesBySide[system.Sides[row]] = relaxation.Prices[row];
        }

        for (int variable = 0; variable < values.Length; variable++)
        {
            double reduced = Profits[variable] = system.Space.Profits[variable];
            foreach ((int row, long coefficient) in system.Columns[variable])
            {
                reduced -= relaxation.Prices[row] * coefficient;
                Profits[variable] -= system.IsEquality(row) ? relaxation.Prices[row] * coefficient : 0;
            }

            regrets[variable] = Math.Abs(reduced);
            meanRegret += regrets[variable] / values.Length;
            fractionalCount += IsFractional(variable) ? 1 : 0;
        }
    }

    /// <summary>
    /// The profits less the equalities' multipliers. That shifts all feasible points alike, but ends the lure of breaking a row.
    /// </summary>
    public double[] Profits { get; }

    /// <summary>The multiplier of a row of a core, unless it is part of <see cref="Profits"/>.</summary>
    public double PriceOf(Inequalities core, int row) => core.IsEquality(row) ? 0 : pricesBySide[core.Sides[row]];

    /// <summary>Starts the relaxation of a core from this solution.</summary>
    public void WarmUp(Relaxation relaxation, Inequalities core) =>
        relaxation.Resume(values, Array.ConvertAll(core.Sides, side => pricesBySide[side]), balance);

    /// <summary>Rounds each value at random, the more likely to the nearer side.</summary>
    public void Round(Span<int> x, ref Rng rng)
    {
        for (int variable = 0; variable < x.Length; variable++)
        {
            x[variable] = (int)Math.Floor(values[variable] + 0.2 + (0.6 * rng.NextDouble()));
        }
    }

    /// <summary>
    /// A core of the program. Free are the fractional variables, those on which the start departs from the relaxation, and a
    /// random number, in proportion to the width, of those with the least regret; the rest are fixed.
    /// </summary>
    public Inequalities Core(ReadOnlySpan<int> start, long bestScore, int width, ref Rng rng)
    {
        double[] keys = new double[values.Length];
        int hopeful = 0;
        for (int variable = 0; variable < keys.Length; variable++)
        {
            double regret = regrets[variable] + (1e-3 * meanRegret) + 1e-9;
            keys[variable] = IsFractional(variable) ? 0 : regret * (1 + rng.NextDouble());
            hopeful += regrets[variable] <= bound - bestScore ? 1 : 0;
        }

        int[] order = Ordering.Permutation.Identity(keys.Length);
        Array.Sort(keys, order);
        long free = width * (16L + fractionalCount + rng.Next(16 + fractionalCount));
        while (free < hopeful && rng.Next(2) == 0)
        {
            free *= 2;
        }

        (int[] lower, int[] upper) = ([.. system.Lower], [.. system.Upper]);
        foreach (int variable in order.AsSpan((int)Math.Min(free, order.Length)))
        {
            if (start[variable] == Math.Round(values[variable]))
            {
                lower[variable] = upper[variable] = start[variable];
            }
        }

        return new(system.Space, lower, upper, tighten: true);
    }

    private bool IsFractional(int variable) => Math.Abs(values[variable] - Math.Round(values[variable])) > Whole;
}
