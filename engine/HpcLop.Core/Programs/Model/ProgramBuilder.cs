using System.Runtime.InteropServices;
using HpcLop.Programs;

namespace HpcLop;

/// <summary>Builds a <see cref="BinaryProgram"/>. With no objective, any feasible solution is optimal.</summary>
/// <example>
/// <code>
/// ProgramBuilder model = new();
/// Variable tent = model.AddBinary("tent");
/// Variable cans = model.AddInteger("cans", 0, 6);
/// model.AddAtMost(5 * tent + 2 * cans, 12, "weight");
/// model.Maximize(9 * tent + 3 * cans);
/// ProgramResult result = Solver.Solve(model.Build());
/// </code>
/// </example>
public sealed class ProgramBuilder
{
    private readonly List<ProgramVariable> variables = [];
    private readonly HashSet<string> names = [];
    private readonly List<ProgramRow> rows = [];
    private readonly List<Term> scratch = [];
    private Term[] objective = [];
    private List<Product> products = [];
    private decimal constant;
    private Sense sense = Sense.Minimize;

    /// <summary>Adds a variable that is 0 or 1.</summary>
    /// <exception cref="InputException">The name is empty or taken.</exception>
    public Variable AddBinary(string name) => AddInteger(name, 0, 1);

    /// <summary>Adds a variable that takes the whole numbers from lower to upper.</summary>
    /// <exception cref="InputException">The name is empty or taken, or lower is above upper.</exception>
    public Variable AddInteger(string name, int lower, int upper)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (lower > upper)
        {
            throw new InputException($"variable {name} has no value: its lower bound {lower} is above its upper bound {upper}");
        }

        if (name.Length == 0 || !names.Add(name))
        {
            throw new InputException(name.Length == 0 ? "a variable needs a name" : $"there are two variables named {name}");
        }

        variables.Add(new(name, lower, upper, 0));
        return new(this, variables.Count - 1, name);
    }

    /// <summary>Requires left ≤ right. A row with no name is called R and its number.</summary>
    public void AddAtMost(LinearExpression left, LinearExpression right, string? name = null) =>
        AddRow(left - right, null, 0, name);

    /// <summary>Requires left ≥ right.</summary>
    public void AddAtLeast(LinearExpression left, LinearExpression right, string? name = null) =>
        AddRow(left - right, 0, null, name);

    /// <summary>Requires left = right.</summary>
    public void AddEqual(LinearExpression left, LinearExpression right, string? name = null) => AddRow(left - right, 0, 0, name);

    /// <summary>Requires lower ≤ expression ≤ upper.</summary>
    public void AddRange(LinearExpression expression, decimal lower, decimal upper, string? name = null) =>
        AddRow(expression, lower, upper, name);

    /// <summary>Sets an objective to be made large. It may hold a constant.</summary>
    public void Maximize(LinearExpression objective) => SetObjective(objective, Sense.Maximize);

    /// <summary>Sets an objective to be made small. It may hold a constant.</summary>
    public void Minimize(LinearExpression objective) => SetObjective(objective, Sense.Minimize);

    /// <summary>Sets a quadratic objective to be made large.</summary>
    public void Maximize(QuadraticExpression objective) => SetObjective(objective?.Tree!, Sense.Maximize);

    /// <summary>Sets a quadratic objective to be made small.</summary>
    public void Minimize(QuadraticExpression objective) => SetObjective(objective?.Tree!, Sense.Minimize);

    /// <summary>The program as it stands. The builder can go on to make others.</summary>
    /// <exception cref="InputException">There is no variable, or a sum could overflow.</exception>
    public BinaryProgram Build()
    {
        ProgramVariable[] costed = [.. variables];
        foreach (Term term in objective)
        {
            costed[term.Variable] = costed[term.Variable] with { Cost = term.Coefficient };
        }

        return new(sense, costed, [.. rows], constant, 1, [.. products]);
    }

    private void SetObjective(LinearExpression expression, Sense direction)
    {
        List<Product> found = [];
        ProgramRow row = Flatten(expression, 0, null, "objective", found);
        (objective, products, constant, sense) = (row.Terms, found, -row.Lower!.Value, direction);
    }

    private void AddRow(LinearExpression expression, decimal? lower, decimal? upper, string? name) =>
        rows.Add(Flatten(expression, lower, upper, name ?? $"R{rows.Count + 1}"));

    private ProgramRow Flatten(
        LinearExpression expression, decimal? lower, decimal? upper, string name, List<Product>? found = null)
    {
        ArgumentNullException.ThrowIfNull(expression);
        scratch.Clear();
        try
        {
            decimal offset = expression.Flatten(this, scratch, found);
            return ProgramRow.Create(name, CollectionsMarshal.AsSpan(scratch), lower - offset, upper - offset);
        }
        catch (OverflowException exception)
        {
            throw new InputException($"a number in {name} is too large", exception);
        }
    }
}
