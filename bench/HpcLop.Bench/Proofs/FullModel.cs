using System.Diagnostics;
using Google.OrTools.Sat;
using HpcLop.Exact;
using HpcLop.Programs;
using Mip = Google.OrTools.LinearSolver;

namespace HpcLop.Bench.Proofs;

/// <summary>
/// The baseline: LO_IP with all its rows, on one thread of a MIP solver, from no starting order. Weights must be whole.
/// </summary>
internal static class FullModel
{
    public static MipRun OnCpSat(LinearOrdering problem, TimeSpan cap)
    {
        OrderingProgram program = new(problem);
        CpModel model = new();
        CpObjectiveProto objective = model.Model.Objective = new CpObjectiveProto { ScalingFactor = -1 };
        foreach (ProgramVariable variable in program.Variables())
        {
            objective.Vars.Add(model.Model.Variables.Count);
            objective.Coeffs.Add(-(long)variable.Cost);
            model.Model.Variables.Add(new IntegerVariableProto { Domain = { 0, 1 } });
        }

        foreach (ProgramRow row in program.Rows())
        {
            LinearConstraintProto linear = new()
            {
                Vars = { row.Terms.Select(term => term.Variable) },
                Coeffs = { row.Terms.Select(term => (long)term.Coefficient) },
                Domain = { (long?)row.Lower ?? long.MinValue, (long?)row.Upper ?? long.MaxValue },
            };
            model.Model.Constraints.Add(new ConstraintProto { Linear = linear });
        }

        using CpSolver solver = new()
        {
            StringParameters = FormattableString.Invariant(
                $"num_workers:1 linearization_level:2 catch_sigint_signal:false max_time_in_seconds:{cap.TotalSeconds}"),
        };
        using SolutionClock clock = new();
        CpSolverStatus status = solver.Solve(model, clock);
        return status is CpSolverStatus.Optimal or CpSolverStatus.Feasible
            ? new(solver.ObjectiveValue, solver.BestObjectiveBound, clock.LastSolution, clock.Elapsed,
                status == CpSolverStatus.Optimal)
            : new(null, null, null, clock.Elapsed, false);
    }

    /// <summary>A solver of linear programs, such as GLOP, ignores integrality.</summary>
    public static MipRun OnLinearSolver(string name, LinearOrdering problem, TimeSpan cap)
    {
        OrderingProgram program = new(problem);
        using Mip.Solver solver = NativeSolver.Create(name);
        Mip.Objective objective = solver.Objective();
        objective.SetMaximization();
        List<Mip.Variable> variables = [];
        foreach (ProgramVariable variable in program.Variables())
        {
            variables.Add(solver.MakeBoolVar(""));
            objective.SetCoefficient(variables[^1], (double)variable.Cost);
        }

        foreach (ProgramRow row in program.Rows())
        {
            Mip.Constraint constraint = solver.MakeConstraint(
                (double?)row.Lower ?? double.NegativeInfinity, (double?)row.Upper ?? double.PositiveInfinity);
            Array.ForEach(row.Terms, term => constraint.SetCoefficient(variables[term.Variable], (double)term.Coefficient));
        }

        using Mip.MPSolverParameters exact = new();
        exact.SetDoubleParam(Mip.MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        solver.SetTimeLimit((long)cap.TotalMilliseconds);
        Stopwatch clock = Stopwatch.StartNew();
        Mip.Solver.ResultStatus status = solver.Solve(exact);
        return status is Mip.Solver.ResultStatus.OPTIMAL or Mip.Solver.ResultStatus.FEASIBLE
            ? new(Math.Round(objective.Value()), objective.BestBound(), null, clock.Elapsed,
                status == Mip.Solver.ResultStatus.OPTIMAL)
            : new(null, null, null, clock.Elapsed, false);
    }

    private sealed class SolutionClock : CpSolverSolutionCallback
    {
        private readonly Stopwatch clock = Stopwatch.StartNew();

        public TimeSpan Elapsed => clock.Elapsed;

        public TimeSpan LastSolution { get; private set; }

        public override void OnSolutionCallback() => LastSolution = clock.Elapsed;
    }
}
