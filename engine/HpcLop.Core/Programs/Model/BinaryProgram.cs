using HpcLop.Programs;

namespace HpcLop;

/// <summary>
/// Linear rows and a linear or quadratic objective over 0-1 and bounded integer variables. Immutable; made by a
/// <see cref="ProgramBuilder"/>.
/// </summary>
public sealed class BinaryProgram
{
    private const double MaxActivity = 1e27;

    // Rounding errs by half a unit for each unit of a product, which must leave room in a 64-bit score.
    private const double MaxProducts = 1e17;

    private readonly ProgramVariable[] variables;
    private readonly ProgramRow[] rows;
    private readonly Product[] products = [];
    private readonly decimal[]? wholeCosts;

    // The decimals of a quotient: enough to tell any two values of the objective apart.
    private readonly int places = 15;

    /// <summary>Takes over the arrays. The objective is the costs, the products and the constant, over the divisor.</summary>
    /// <exception cref="InputException">There is no variable, a variable has no value, or a sum could overflow.</exception>
    internal BinaryProgram(
        Sense sense, ProgramVariable[] variables, ProgramRow[] rows, decimal constant, decimal divisor, Product[] products)
    {
        if (variables.Length == 0)
        {
            throw new InputException("the program has no variables");
        }

        Sense = sense;
        this.variables = variables;
        this.rows = rows;
        (WholeConstant, Divisor) = (constant, divisor);
        Names = Array.AsReadOnly(Array.ConvertAll(variables, variable => variable.Name));
        CheckMagnitudes(products);
        if (products.Length > 0)
        {
            this.products = Product.Merge(WithoutBinarySquares(products));
        }

        if (divisor != 1)
        {
            int decimals = variables.Select(variable => variable.Cost).Concat(products.Select(product => product.Cost))
                .Max(cost => (int)WeightScale.Trim(cost).Scale);
            places = Math.Clamp(decimals + (int)Math.Log10((double)divisor) + 3, places, 28);
            wholeCosts = Array.ConvertAll(variables, variable => variable.Cost);
            this.variables = Array.ConvertAll(variables, variable => variable with { Cost = Divided(variable.Cost, divisor) });
        }

        Constant = Divided(constant, divisor);
    }

    /// <summary>The number of variables.</summary>
    public int Count => variables.Length;

    /// <summary>The number of rows, without the objective.</summary>
    public int RowCount => rows.Length;

    /// <summary>Whether the objective is to be made large or small.</summary>
    public Sense Sense { get; }

    /// <summary>The variables' names, in the order of a solution's values.</summary>
    public IReadOnlyList<string> Names { get; }

    internal ReadOnlySpan<ProgramVariable> Variables => variables;

    internal ReadOnlySpan<ProgramRow> Rows => rows;

    /// <summary>The objective's products, each pair once. Like <see cref="WholeCost"/>, they are times the divisor.</summary>
    internal ReadOnlySpan<Product> Products => products;

    /// <summary>The products in the user's unit, rounded as the variables' costs are.</summary>
    internal IEnumerable<Product> DividedProducts => products.Select(each => each with { Cost = Divided(each.Cost, Divisor) });

    /// <summary>The objective's constant.</summary>
    internal decimal Constant { get; }

    /// <summary>
    /// The common denominator of an objective with thirds and the like. Unless it is 1, the variables' costs and the constant
    /// are rounded, and values and proofs rest on <see cref="WholeCost"/>.
    /// </summary>
    internal decimal Divisor { get; }

    /// <summary>Null unless some of its file's numbers were read as what they stood for.</summary>
    internal WrittenNumbers? Written { get; init; }

    private decimal WholeConstant { get; }

    /// <summary>The objective at x, with its constant, whether or not x is feasible.</summary>
    /// <exception cref="InputException">The number of values is wrong, or one is outside its variable's bounds.</exception>
    public decimal Score(IReadOnlyList<int> x) => ValueAt(Checked(x));

    /// <summary>The rows that x breaks, in exact arithmetic; none when x is feasible.</summary>
    /// <exception cref="InputException">The number of values is wrong, or one is outside its variable's bounds.</exception>
    public IReadOnlyList<BrokenRow> Check(IReadOnlyList<int> x)
    {
        int[] values = Checked(x);
        List<BrokenRow> broken = [];
        foreach (ProgramRow row in rows)
        {
            if (!row.Holds(values))
            {
                decimal activity = Divided(row.Activity(values) + row.Offset, row.Divisor);
                broken.Add(new(row.Name, activity, Side(row.Lower + row.Offset), Side(row.Upper + row.Offset)));
            }

            decimal? Side(decimal? side) => side is decimal whole && row.Divisor != 1 ? Divided(whole, row.Divisor) : side;
        }

        return broken;
    }

    /// <summary>The same program with some variables, numbered from 0, held at values.</summary>
    /// <exception cref="InputException">There is no such variable, or a value is outside its variable's bounds.</exception>
    public BinaryProgram WithFixed(IReadOnlyDictionary<int, int> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        if (values.Count == 0)
        {
            return this;
        }

        ProgramVariable[] held = WholeVariables();
        foreach ((int index, int value) in values)
        {
            (string name, int lower, int upper, decimal cost) = (uint)index < (uint)Count
                ? held[index]
                : throw new InputException($"there is no variable {index}: they run from 0 to {Count - 1}");
            held[index] = value >= lower && value <= upper
                ? new(name, value, value, cost)
                : throw new InputException($"variable {name} is fixed at {value}, but must be from {lower} to {upper}");
        }

        return new(Sense, held, rows, WholeConstant, Divisor, products);
    }

    /// <summary>
    /// The recast: a QUBO of the same sense, whose variables are the bits of this program's, in order, and then slack bits.
    /// With its best slack, a point scores its objective if it is feasible, and is at least the penalty worse if not.
    /// </summary>
    /// <param name="penalty">By default, one so large that every feasible point beats every other.</param>
    /// <exception cref="InputException">The penalty is not positive, or the QUBO or its numbers would be too large.</exception>
    public Qubo ToQubo(decimal? penalty = null)
    {
        if (penalty <= 0)
        {
            throw new InputException("the penalty must be positive");
        }

        Recast recast = new(new ProgramSpace(this));
        return recast.Build(penalty ?? recast.SufficientPenalty, () => false)!;
    }

    internal decimal ValueAt(ReadOnlySpan<int> x)
    {
        decimal sum = 0;
        for (int index = 0; index < x.Length; index++)
        {
            sum += x[index] == 0 ? 0 : WholeCost(index) * x[index];
        }

        foreach (Product product in products)
        {
            sum += product.At(x) is long value and not 0 ? product.Cost * value : 0;
        }

        return ValueOf(sum);
    }

    /// <summary>A variable's cost times <see cref="Divisor"/>, exactly.</summary>
    internal decimal WholeCost(int variable) => wholeCosts is null ? variables[variable].Cost : wholeCosts[variable];

    /// <summary>The objective for a sum of <see cref="WholeCost"/>s.</summary>
    internal decimal ValueOf(decimal wholeSum) => Divided(wholeSum + WholeConstant, Divisor);

    /// <summary>A bound that came through penalties or rounding can be looser than the objective's own range.</summary>
    internal decimal WithinRange(decimal? bound)
    {
        decimal sum = 0;
        for (int index = 0; index < Count; index++)
        {
            sum += WholeCost(index) * (IsBetter(WholeCost(index), 0) ? variables[index].Upper : variables[index].Lower);
        }

        foreach (Product product in products)
        {
            (long least, long most) = product.Range(variables);
            sum += product.Cost * (IsBetter(product.Cost, 0) ? most : least);
        }

        return bound is decimal proved && IsBetter(ValueOf(sum), proved) ? proved : ValueOf(sum);
    }

    /// <summary>The same objective and variables under other rows.</summary>
    internal BinaryProgram WithRows(ProgramRow[] others) =>
        new(Sense, WholeVariables(), others, WholeConstant, Divisor, products);

    /// <summary>Whether the first value of the objective is strictly better than the second.</summary>
    internal bool IsBetter(decimal value, decimal other) => Sense == Sense.Maximize ? value > other : value < other;

    /// <summary>Copies a solution that comes from outside.</summary>
    internal int[] Checked(IReadOnlyList<int> x)
    {
        ArgumentNullException.ThrowIfNull(x);
        if (x.Count != Count)
        {
            throw new InputException($"the solution has {x.Count} values, but the program has {Count} variables");
        }

        int[] values = new int[Count];
        for (int index = 0; index < Count; index++)
        {
            (string name, int lower, int upper, _) = variables[index];
            values[index] = x[index] >= lower && x[index] <= upper
                ? x[index]
                : throw new InputException($"variable {name} is {x[index]}, but must be from {lower} to {upper}");
        }

        return values;
    }

    private ProgramVariable[] WholeVariables() => [.. variables.Select((each, index) => each with { Cost = WholeCost(index) })];

    /// <summary>The square of a 0-1 variable is the variable, so its cost moves there.</summary>
    private IEnumerable<Product> WithoutBinarySquares(Product[] given)
    {
        foreach ((int first, int second, decimal cost) in given)
        {
            if (first == second && variables[first].IsBinary)
            {
                variables[first] = variables[first] with { Cost = variables[first].Cost + cost };
            }
            else
            {
                yield return new(first, second, cost);
            }
        }
    }

    private decimal Divided(decimal whole, decimal divisor) =>
        WeightScale.Trim(divisor == 1 ? whole : decimal.Round(whole / divisor, places));

    private void CheckMagnitudes(Product[] given)
    {
        double objective = Math.Abs((double)WholeConstant);
        foreach (ProgramVariable variable in variables)
        {
            objective += Math.Abs((double)variable.Cost) * Math.Max(1, variable.Magnitude);
        }

        double sizes = 0;
        foreach (Product product in given)
        {
            sizes += product.Magnitude(variables);
            objective += Math.Abs((double)product.Cost) * product.Magnitude(variables);
        }

        if (sizes > MaxProducts)
        {
            throw new InputException("the products of variables can add up to more than 1e17; narrow the integers' bounds");
        }

        RequireSmall(objective, null);
        foreach (ProgramRow row in rows)
        {
            double activity = Math.Max(Math.Abs((double)(row.Lower ?? 0)), Math.Abs((double)(row.Upper ?? 0)));
            foreach (Term term in row.Terms)
            {
                activity += Math.Abs((double)term.Coefficient) * Math.Max(1, variables[term.Variable].Magnitude);
            }

            RequireSmall(activity, row.Name);
        }
    }

    private static void RequireSmall(double sum, string? row)
    {
        if (sum > MaxActivity)
        {
            string what = row is null ? "the objective" : $"row {row}";
            throw new InputException($"{what} can add up to more than 1e27; divide it by a common factor");
        }
    }
}
