using Google.OrTools.LinearSolver;
using HpcLop.Bounds;
using HpcLop.Proofs;

using LpSolver = Google.OrTools.LinearSolver.Solver;
using LpVariable = Google.OrTools.LinearSolver.Variable;

namespace HpcLop.Exact.Orders;

/// <summary>
/// Solves the relaxation by cutting planes on a warm-started dual simplex. The solver's duals are only a proposal: they are
/// rounded to integer multipliers, and the bound and the reduced costs are worked out from those exactly.
/// </summary>
internal sealed class SimplexRelaxation : IRelaxation
{
    private const int FractionBits = 24;
    private const int IdleSolvesBeforeDrop = 5;
    private const double Tolerance = 1e-6;

    private readonly Margins margins;
    private readonly Func<bool> shouldStop;
    private readonly int[] offsets;
    private readonly long[] gains;
    private readonly double unit;
    private readonly sbyte[] held;
    private readonly double[] levels;
    private readonly Int128[] residuals;
    private readonly CycleFinder finder;
    private readonly Dictionary<(int First, int Second, int Third), Cut> cuts = [];
    private LpSolver? solver;
    private LpVariable[] variables = [];
    private Int128 proved;

    /// <summary>Starts from the cycles that carry a multiplier in an ascent on the same margins and cap.</summary>
    public SimplexRelaxation(Margins margins, long cap, CyclePool seeds, Func<bool> shouldStop)
    {
        this.margins = margins;
        this.shouldStop = shouldStop;
        offsets = Pairs.Offsets(margins.Count);
        gains = new long[Pairs.CountOf(margins.Count)];
        held = new sbyte[gains.Length];
        levels = new double[gains.Length];
        residuals = new Int128[gains.Length];
        finder = new CycleFinder(margins.Count);
        for (int first = 0; first < margins.Count; first++)
        {
            for (int second = first + 1; second < margins.Count; second++)
            {
                gains[offsets[first] + second] = Math.Clamp(margins[first, second], -cap, cap);
            }

            foreach (Cycle cycle in seeds[first])
            {
                if (cycle.Multiplier > 0)
                {
                    cuts.TryAdd((first, cycle.Second, cycle.Third), new Cut());
                }
            }
        }

        // Costs of about a thousand suit the solver's absolute tolerances.
        unit = Math.Max(1, gains.Average(gain => (double)Math.Abs(gain)) / 1000);
        Rebuild();
    }

    public void Hold(int pair, int direction)
    {
        held[pair] = (sbyte)direction;
        variables[pair].SetBounds(direction > 0 ? 1 : -1, direction < 0 ? -1 : 1);
    }

    /// <exception cref="NativeSolverException">The solver gave up.</exception>
    public long Solve(long cutoff)
    {
        while (true)
        {
            DropSlackCuts();
            LpSolver lp = solver!;
            LpSolver.ResultStatus status = NativeSolver.Interruptibly(lp.Solve, () => lp.InterruptSolve(), shouldStop);
            if (shouldStop())
            {
                return 0;
            }

            if (status != LpSolver.ResultStatus.OPTIMAL)
            {
                throw new NativeSolverException($"the simplex method ended as {status}");
            }

            Certify();
            long loss = margins.RoundUp(proved, FractionBits + 1);
            if (loss >= cutoff || !AddViolatedCuts())
            {
                return loss;
            }
        }
    }

    public double Level(int pair) => levels[pair];

    public void FindImplied(long cutoff, Span<sbyte> directions)
    {
        Int128 missing = margins.LeastScaled(cutoff, FractionBits + 1) - proved;
        for (int pair = 0; pair < directions.Length; pair++)
        {
            directions[pair] = (sbyte)(2 * Int128.Abs(residuals[pair]) >= missing ? Int128.Sign(residuals[pair]) : 0);
        }
    }

    public void Dispose() => solver?.Dispose();

    /// <summary>Reads the solution, and evaluates the bound of <see cref="CycleAscent"/> at the rounded duals.</summary>
    private void Certify()
    {
        proved = 0;
        for (int pair = 0; pair < gains.Length; pair++)
        {
            levels[pair] = Math.Clamp(variables[pair].SolutionValue(), -1, 1);
            residuals[pair] = (Int128)gains[pair] << FractionBits;
            proved += Int128.Abs(residuals[pair]);
        }

        foreach (((int first, int second, int third), Cut cut) in cuts)
        {
            double dual = Math.ScaleB(cut.Row!.DualValue() * unit, FractionBits);
            Int128 multiplier = dual > 0 ? (Int128)Math.Min(Math.Round(dual), 1e27) : 0;
            cut.IdleSolves = multiplier > 0 ? 0 : cut.IdleSolves + 1;
            proved -= multiplier;
            foreach ((int pair, int sign) in ArcsOf(first, second, third))
            {
                residuals[pair] -= sign * multiplier;
            }
        }

        for (int pair = 0; pair < gains.Length; pair++)
        {
            proved -= held[pair] == 0 ? Int128.Abs(residuals[pair]) : held[pair] * residuals[pair];
        }
    }

    private bool AddViolatedCuts()
    {
        for (int first = 0; first < margins.Count; first++)
        {
            for (int second = first + 1; second < margins.Count; second++)
            {
                finder[first, second] = (int)(levels[offsets[first] + second] * CycleFinder.Full);
            }
        }

        int before = cuts.Count;
        for (int arc = 0; arc < margins.Count * margins.Count; arc++)
        {
            (int from, int to) = Math.DivRem(arc, margins.Count);
            if (finder[from, to] > CycleFinder.Full / 3
                && finder.Close(from, to, (uint)Driver.Rng.Mix((ulong)arc)) is int third and >= 0)
            {
                (int a, int b, int c) = Cycle.LeastFirst(from, to, third);
                if (ArcsOf(a, b, c).Sum(side => side.Sign * levels[side.Pair]) > 1 + Tolerance && !cuts.ContainsKey((a, b, c)))
                {
                    cuts[(a, b, c)] = new Cut { Row = MakeRow(a, b, c) };
                }
            }
        }

        return cuts.Count > before;
    }

    /// <summary>The solver cannot delete a row, so slack cuts go all at once, when they outweigh the loss of the basis.</summary>
    private void DropSlackCuts()
    {
        static bool IsSlack(KeyValuePair<(int, int, int), Cut> cut) => cut.Value.IdleSolves >= IdleSolvesBeforeDrop;
        if (cuts.Count(IsSlack) > 2 * gains.Length)
        {
            cuts.Where(IsSlack).ToList().ForEach(cut => cuts.Remove(cut.Key));
            Rebuild();
        }
    }

    private void Rebuild()
    {
        solver?.Dispose();
        solver = NativeSolver.Create("GLOP");

        // Presolve would throw the basis away between solves.
        solver.SetSolverSpecificParametersAsString("use_preprocessing: false use_dual_simplex: true");
        variables = new LpVariable[gains.Length];
        Objective objective = solver.Objective();
        objective.SetMaximization();
        for (int pair = 0; pair < gains.Length; pair++)
        {
            variables[pair] = solver.MakeNumVar(-1, 1, "");
            objective.SetCoefficient(variables[pair], gains[pair] / unit);
            Hold(pair, held[pair]);
        }

        foreach (((int first, int second, int third), Cut cut) in cuts)
        {
            cut.Row = MakeRow(first, second, third);
        }
    }

    private Constraint MakeRow(int first, int second, int third)
    {
        Constraint row = solver!.MakeConstraint(double.NegativeInfinity, 1);
        foreach ((int pair, int sign) in ArcsOf(first, second, third))
        {
            row.SetCoefficient(variables[pair], sign);
        }

        return row;
    }

    private (int Pair, int Sign)[] ArcsOf(int first, int second, int third) =>
        [(offsets[first] + second, 1), (Pairs.Of(offsets, second, third), second < third ? 1 : -1), (offsets[first] + third, -1)];

    private sealed class Cut
    {
        public Constraint? Row { get; set; }

        public int IdleSolves { get; set; }
    }
}
