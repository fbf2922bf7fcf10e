namespace HpcLop;

/// <summary>
/// An objective with products of variables. Multiplying two <see cref="LinearExpression"/>s makes one. Immutable; each operator
/// takes O(1).
/// </summary>
public sealed class QuadraticExpression
{
    internal QuadraticExpression(LinearExpression tree) => Tree = tree;

    /// <summary>Some of its leaves are products.</summary>
    internal LinearExpression Tree { get; }

    /// <summary>A constant.</summary>
    public static implicit operator QuadraticExpression(decimal constant) => new(constant);

    /// <summary>An expression without products.</summary>
    public static implicit operator QuadraticExpression(LinearExpression expression) => new(expression);

    /// <summary>The sum.</summary>
    public static QuadraticExpression operator +(QuadraticExpression left, QuadraticExpression right) =>
        new(TreeOf(left) + TreeOf(right));

    /// <summary>The difference.</summary>
    public static QuadraticExpression operator -(QuadraticExpression left, QuadraticExpression right) =>
        new(TreeOf(left) - TreeOf(right));

    /// <summary>The negative.</summary>
    public static QuadraticExpression operator -(QuadraticExpression expression) => new(-TreeOf(expression));

    /// <summary>A multiple.</summary>
    public static QuadraticExpression operator *(decimal factor, QuadraticExpression expression) =>
        new(factor * TreeOf(expression));

    /// <summary>A multiple.</summary>
    public static QuadraticExpression operator *(QuadraticExpression expression, decimal factor) => factor * expression;

    /// <summary>The sum of any number of expressions.</summary>
    public static QuadraticExpression Sum(params IEnumerable<QuadraticExpression> terms) =>
        new(LinearExpression.Sum(terms.Select(TreeOf)));

    private static LinearExpression TreeOf(QuadraticExpression expression) =>
        (expression ?? throw new ArgumentNullException(nameof(expression))).Tree;
}
