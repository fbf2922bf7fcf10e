using Google.OrTools.LinearSolver;
using LpSolver = Google.OrTools.LinearSolver.Solver;
using LpVariable = Google.OrTools.LinearSolver.Variable;

namespace HpcLop.Exact.Graphs;

/// <summary>
/// The linear program with a level from 0 to 1 for each arc, 1 being backward, and a row for each cover that was added. The
/// solver's duals are only a proposal: they are rounded to integers, and the bound is worked out from those exactly.
/// </summary>
internal sealed class CoverRelaxation : IDisposable
{
    private const int FractionBits = 30;
    private const int IdleSolvesBeforeDrop = 8;

    private readonly ArcGraph graph;
    private readonly Func<bool> shouldStop;
    private readonly Dictionary<Cover, Row> rows = [];
    private readonly Int128[] residuals;
    private readonly double unit;
    private LpSolver? solver;
    private LpVariable[] variables = [];
    private Int128 proved;

    public CoverRelaxation(ArcGraph graph, Func<bool> shouldStop)
    {
        (this.graph, this.shouldStop) = (graph, shouldStop);
        (Levels, Held, residuals) = (new double[graph.Arcs], new bool?[graph.Arcs], new Int128[graph.Arcs]);
        unit = graph.Weights.Order().ElementAt(graph.Arcs / 2);
        Rebuild();
    }

    public double[] Levels { get; }

    /// <summary>For each arc, whether it is held backward or forward; null if it is free.</summary>
    public bool?[] Held { get; }

    public IEnumerable<Cover> Covers => rows.Keys;

    /// <summary>No order that respects the held arcs loses less.</summary>
    public long Loss => RoundUp(proved);

    /// <summary>The same before it is rounded up.</summary>
    public double Value => Math.ScaleB((double)proved, -FractionBits);

    public void Hold(int arc, bool? backward)
    {
        Held[arc] = backward;
        variables[arc].SetBounds(backward == true ? 1 : 0, backward == false ? 0 : 1);
    }

    /// <summary>Says whether any of the covers was new.</summary>
    public bool Add(IEnumerable<Cover> covers)
    {
        int before = rows.Count;
        foreach (Cover cover in covers.Where(cover => !rows.ContainsKey(cover)))
        {
            rows[cover] = new() { Constraint = MakeRow(cover) };
        }

        return rows.Count > before;
    }

    public void Drop(List<Cover> covers)
    {
        covers.ForEach(cover => rows.Remove(cover));
        Rebuild();
    }

    /// <summary>Returns false if it was told to stop. The arcs that are held forward must form no cycle.</summary>
    /// <exception cref="NativeSolverException">The solver gave up.</exception>
    public bool Solve()
    {
        DropIdleRows();
        LpSolver lp = solver!;
        LpSolver.ResultStatus status = NativeSolver.Interruptibly(lp.Solve, () => lp.InterruptSolve(), shouldStop);
        if (shouldStop())
        {
            return false;
        }

        if (status != LpSolver.ResultStatus.OPTIMAL)
        {
            throw new NativeSolverException($"the simplex method ended as {status}");
        }

        Certify();
        return true;
    }

    /// <summary>The way that a free arc points in every order that loses less than the cutoff, if the duals tell.</summary>
    public bool? Implied(int arc, long cutoff) =>
        Held[arc] is null && RoundUp(proved + Int128.Abs(residuals[arc])) >= cutoff ? residuals[arc] < 0 : null;

    public void Dispose() => solver?.Dispose();

    private long RoundUp(Int128 scaled)
    {
        Int128 step = (Int128)graph.Step << FractionBits;
        return (long)Int128.Clamp((scaled + step - 1) / step * graph.Step, 0, long.MaxValue);
    }

    private void Certify()
    {
        proved = 0;
        for (int arc = 0; arc < graph.Arcs; arc++)
        {
            (Levels[arc], residuals[arc]) =
                (Math.Clamp(variables[arc].SolutionValue(), 0, 1), (Int128)graph.Weights[arc] << FractionBits);
        }

        foreach ((Cover cover, Row row) in rows)
        {
            double dual = Math.ScaleB(row.Constraint.DualValue() * unit, FractionBits);
            Int128 multiplier = dual > 0 ? (Int128)Math.Min(Math.Round(dual), 1e28) : 0;
            row.IdleSolves = multiplier > 0 || cover.Slack(Levels) < 1e-3 ? 0 : row.IdleSolves + 1;
            proved += multiplier * cover.Least;
            foreach (int arc in multiplier > 0 ? cover.Arcs : [])
            {
                residuals[arc] -= multiplier;
            }
        }

        for (int arc = 0; arc < graph.Arcs; arc++)
        {
            proved += Held[arc] ?? residuals[arc] < 0 ? residuals[arc] : 0;
        }
    }

    /// <summary>The solver cannot delete a row, so idle ones go all at once, when they outweigh the loss of the basis.</summary>
    private void DropIdleRows()
    {
        List<Cover> idle = [.. rows.Where(row => row.Value.IdleSolves >= IdleSolvesBeforeDrop).Select(row => row.Key)];
        if (2 * idle.Count > Math.Max(graph.Arcs, rows.Count))
        {
            Drop(idle);
        }
    }

    private void Rebuild()
    {
        solver?.Dispose();
        solver = NativeSolver.Create("GLOP");

        // Presolve would throw the basis away between solves, and equal weights would stall the pivots.
        solver.SetSolverSpecificParametersAsString(
            "use_preprocessing: false use_dual_simplex: true use_scaling: false perturb_costs_in_dual_simplex: true");
        variables = new LpVariable[graph.Arcs];
        Objective objective = solver.Objective();
        objective.SetMinimization();
        for (int arc = 0; arc < graph.Arcs; arc++)
        {
            variables[arc] = solver.MakeNumVar(0, 1, "");
            objective.SetCoefficient(variables[arc], Math.Min(graph.Weights[arc] / unit, 1e9));
            Hold(arc, Held[arc]);
        }

        foreach ((Cover cover, Row row) in rows)
        {
            row.Constraint = MakeRow(cover);
        }
    }

    private Constraint MakeRow(Cover cover)
    {
        Constraint row = solver!.MakeConstraint(cover.Least, double.PositiveInfinity);
        foreach ((int arc, int count) in cover.Arcs.CountBy(arc => arc))
        {
            row.SetCoefficient(variables[arc], count);
        }

        return row;
    }

    private sealed class Row
    {
        public required Constraint Constraint { get; set; }

        public int IdleSolves { get; set; }
    }
}
