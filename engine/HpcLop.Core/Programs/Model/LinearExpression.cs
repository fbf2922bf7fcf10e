using HpcLop.Programs;

namespace HpcLop;

/// <summary>A constant plus a weighted sum of variables, written with +, - and *. Immutable; each operator takes O(1).</summary>
public class LinearExpression
{
    // The value is factor × left + right + constant, where a missing part is zero.
    private readonly decimal factor;
    private readonly LinearExpression? left;
    private readonly LinearExpression? right;
    private readonly decimal constant;

    private protected LinearExpression(decimal factor, LinearExpression? left, LinearExpression? right, decimal constant)
    {
        this.factor = factor;
        this.left = left;
        this.right = right;
        this.constant = constant;
    }

    /// <summary>A constant.</summary>
    public static implicit operator LinearExpression(decimal constant) => new(0, null, null, constant);

    /// <summary>The sum.</summary>
    public static LinearExpression operator +(LinearExpression left, LinearExpression right) =>
        new(1, NotNull(left), NotNull(right), 0);

    /// <summary>The difference.</summary>
    public static LinearExpression operator -(LinearExpression left, LinearExpression right) =>
        new(-1, NotNull(right), NotNull(left), 0);

    /// <summary>The negative.</summary>
    public static LinearExpression operator -(LinearExpression expression) => new(-1, NotNull(expression), null, 0);

    /// <summary>A multiple.</summary>
    public static LinearExpression operator *(decimal factor, LinearExpression expression) =>
        new(factor, NotNull(expression), null, 0);

    /// <summary>A multiple.</summary>
    public static LinearExpression operator *(LinearExpression expression, decimal factor) => factor * expression;

    /// <summary>The product, which only an objective may hold.</summary>
    public static QuadraticExpression operator *(LinearExpression left, LinearExpression right) =>
        new(new Factors(NotNull(left), NotNull(right)));

    /// <summary>The sum of any number of expressions.</summary>
    public static LinearExpression Sum(params IEnumerable<LinearExpression> terms)
    {
        ArgumentNullException.ThrowIfNull(terms);
        LinearExpression sum = 0;
        foreach (LinearExpression term in terms)
        {
            sum += term;
        }

        return sum;
    }

    /// <summary>Appends the terms and returns the constant. Long sums are deep trees, so it does not recurse.</summary>
    internal decimal Flatten(ProgramBuilder owner, List<Term> terms, List<Product>? products = null)
    {
        decimal sum = 0;
        Stack<(LinearExpression Node, decimal Weight)> waiting = new();
        waiting.Push((this, 1));
        while (waiting.TryPop(out (LinearExpression Node, decimal Weight) next))
        {
            (LinearExpression node, decimal weight) = next;
            if (node is Variable variable)
            {
                terms.Add(ReferenceEquals(variable.Owner, owner)
                    ? new(variable.Index, weight)
                    : throw new InputException($"variable {variable.Name} belongs to another program"));
            }

            sum += node is Factors factors ? factors.MultiplyOut(owner, weight, terms, products!) : weight * node.constant;
            if (node.right is not null)
            {
                waiting.Push((node.right, weight));
            }

            if (node.left is not null)
            {
                waiting.Push((node.left, weight * node.factor));
            }
        }

        return sum;
    }

    private static LinearExpression NotNull(LinearExpression expression) =>
        expression ?? throw new ArgumentNullException(nameof(expression));

    /// <summary>A leaf that only a <see cref="QuadraticExpression"/> can hold.</summary>
    private sealed class Factors(LinearExpression first, LinearExpression second) : LinearExpression(0, null, null, 0)
    {
        public decimal MultiplyOut(ProgramBuilder owner, decimal weight, List<Term> terms, List<Product> products)
        {
            (List<Term> ones, List<Term> others) = ([], []);
            (decimal oneConstant, decimal otherConstant) = (first.Flatten(owner, ones), second.Flatten(owner, others));
            MemoryBudget.Require(96 * (products.Count + ((double)ones.Count * others.Count)), "the objective", "shorten it");
            foreach ((int one, decimal coefficient) in ones)
            {
                terms.Add(new(one, weight * coefficient * otherConstant));
                others.ForEach(other => products.Add(new(one, other.Variable, weight * coefficient * other.Coefficient)));
            }

            others.ForEach(other => terms.Add(other with { Coefficient = weight * oneConstant * other.Coefficient }));
            return weight * oneConstant * otherConstant;
        }
    }
}
