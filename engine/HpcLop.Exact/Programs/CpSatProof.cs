using Google.OrTools.Sat;
using HpcLop.Driver;
using HpcLop.Programs;

namespace HpcLop.Exact.Programs;

/// <summary>
/// Hands a program to CP-SAT, whose reasoning is in whole numbers throughout, so its bounds need no tolerance.
/// Each solution that comes back is checked on the original rows.
/// </summary>
internal sealed class CpSatProof : CpSolverSolutionCallback
{
    private const long RowLimit = 1L << 60;

    // CP-SAT compares objective values as doubles.
    private const long ObjectiveLimit = 1L << 52;

    private readonly BinaryProgram program;
    private readonly ProofState state;
    private readonly CpModel model = new();
    private readonly ScaledSum objective;
    private readonly int sign;

    private CpSatProof(BinaryProgram program, ProofState state)
    {
        this.program = program;
        this.state = state;
        sign = program.Sense == Sense.Maximize ? -1 : 1;
        model.Model.SolutionHint = new();
        List<(decimal Coefficient, long Size)> costs = [];
        for (int index = 0; index < program.Count; index++)
        {
            ProgramVariable variable = program.Variables[index];
            costs.Add((sign * program.WholeCost(index), variable.Magnitude));
            AddVariable(variable.Lower, variable.Upper, state.X[index]);
        }

        // Each product of the objective is a variable of its own.
        foreach (Product product in program.Products)
        {
            (long least, long most) = product.Range(program.Variables);
            costs.Add((sign * product.Cost, product.Magnitude(program.Variables)));
            int target = AddVariable(least, most, product.At(state.X));
            model.Model.Constraints.Add(new ConstraintProto
            {
                IntProd = new() { Target = Alone(target), Exprs = { Alone(product.First), Alone(product.Second) } },
            });
        }

        objective = new ScaledSum([.. costs], ObjectiveLimit);
        state.WasRounded = objective.Error > 0;
        model.Model.Objective =
            new CpObjectiveProto { Vars = { Enumerable.Range(0, costs.Count) }, Coeffs = { objective.Coefficients } };
    }

    /// <exception cref="NativeSolverException">CP-SAT refused the model, or contradicted a checked solution.</exception>
    public static void Run(BinaryProgram program, ProofState state, RunSettings settings)
    {
        using CpSatProof proof = new(program, state);
        for (int row = 0; row < program.RowCount; row++)
        {
            if (state.Limit is not null)
            {
                return;
            }

            proof.AddRow(program.Rows[row]);
        }

        proof.Solve(settings);
    }

    public override void OnSolutionCallback() => TakeSolution(Response());

    private static LinearExpressionProto Alone(int variable) => new() { Vars = { variable }, Coeffs = { 1 } };

    private int AddVariable(long lower, long upper, long hint)
    {
        int index = model.Model.Variables.Count;
        model.Model.Variables.Add(new IntegerVariableProto { Domain = { lower, upper } });
        model.Model.SolutionHint.Vars.Add(index);
        model.Model.SolutionHint.Values.Add(hint);
        return index;
    }

    private void AddRow(ProgramRow row)
    {
        ScaledSum sum = new(
            Array.ConvertAll(row.Terms, term => (term.Coefficient, program.Variables[term.Variable].Magnitude)), RowLimit);
        state.WasRounded |= sum.Error > 0;
        (long least, long most) = (sum.AtLeast(row.Lower), sum.AtMost(row.Upper));

        // An empty clause is how CP-SAT is told of a row that no whole numbers meet.
        model.Model.Constraints.Add(least > most
            ? new ConstraintProto { BoolOr = new BoolArgumentProto() }
            : new ConstraintProto
            {
                Linear = new()
                {
                    Vars = { row.Terms.Select(term => term.Variable) },
                    Coeffs = { sum.Coefficients },
                    Domain = { least, most },
                },
            });
    }

    private void Solve(RunSettings settings)
    {
        // By default a few workers leave out the full linear relaxation, which is what bounds a linear program.
        string search =
            settings.Threads == 1 ? "linearization_level:2" : settings.Threads < 8 ? "extra_subsolvers:\"max_lp\"" : "";
        using CpSolver solver = new()
        {
            StringParameters = $"num_workers:{settings.Threads} random_seed:{settings.Seed & int.MaxValue} "
                + $"catch_sigint_signal:false absolute_gap_limit:0 {search}",
        };
        CpSolverStatus status =
            NativeSolver.Interruptibly(() => solver.Solve(model, this), solver.StopSearch, () => state.Limit is not null);
        CpSolverResponse response = solver.Response!;
        if (status == CpSolverStatus.ModelInvalid)
        {
            throw new NativeSolverException($"it refused the model ({response.SolutionInfo.Split('\n')[0]})");
        }

        if (status == CpSolverStatus.Infeasible)
        {
            state.ProveInfeasible();
        }
        else if (status != CpSolverStatus.Unknown)
        {
            // Without a solution, the response does not say whether its bound was ever set.
            TakeSolution(response);
            state.ProveBound(BoundOf(response));
        }
    }

    private void TakeSolution(CpSolverResponse response) =>
        state.Offer([.. response.Solution.Take(program.Count).Select(value => (int)value)]);

    private decimal BoundOf(CpSolverResponse response) =>
        program.ValueOf(sign * objective.LeastTrue(response.InnerObjectiveLowerBound));
}
