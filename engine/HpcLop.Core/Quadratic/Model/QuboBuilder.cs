using HpcLop.Quadratic;

namespace HpcLop;

/// <summary>
/// Builds a <see cref="Qubo"/> term by term. Variables are numbered from 0, and terms on the same variables add up.
/// </summary>
public sealed class QuboBuilder
{
    private readonly PairList pairs = new();
    private decimal[] linear = [];
    private decimal constant;

    /// <summary>Starts an objective that is zero.</summary>
    /// <exception cref="InputException">The count is not from 1 to <see cref="Qubo.MaxVariables"/>.</exception>
    public QuboBuilder(int count, Sense sense)
    {
        Sense = sense;
        Qubo.CheckCount(count);
        Grow(count);
    }

    /// <summary>The number of variables.</summary>
    public int Count { get; private set; }

    internal Sense Sense { get; }

    /// <summary>A pair that was added more than once, known after <see cref="Finish()"/>.</summary>
    internal (int Row, int Column)? RepeatedPair => pairs.Repeated;

    /// <summary>Adds a constant to the objective.</summary>
    /// <exception cref="InputException">The sum is too large.</exception>
    public QuboBuilder AddConstant(decimal value)
    {
        constant = Sum(constant, value);
        return this;
    }

    /// <summary>Adds coefficient·x[i].</summary>
    /// <exception cref="InputException">The variable is out of range, or the sum too large.</exception>
    public QuboBuilder Add(int i, decimal coefficient) => Add(i, i, coefficient);

    /// <summary>Adds coefficient·x[i]·x[j], once. The order of i and j does not matter, and x[i]·x[i] is x[i].</summary>
    /// <exception cref="InputException">A variable is out of range, or the terms do not fit in memory.</exception>
    public QuboBuilder Add(int i, int j, decimal coefficient)
    {
        CheckVariables(i, j);
        if (i == j)
        {
            linear[i] = Sum(linear[i], coefficient);
        }
        else
        {
            pairs.Add(Math.Min(i, j), Math.Max(i, j), coefficient);
        }

        return this;
    }

    /// <inheritdoc cref="Add(int, int, decimal)"/>
    public QuboBuilder Add(int i, int j, long coefficient)
    {
        if (i == j)
        {
            return Add(i, i, (decimal)coefficient);
        }

        CheckVariables(i, j);
        pairs.Add(Math.Min(i, j), Math.Max(i, j), coefficient);
        return this;
    }

    /// <summary>Adds coupling·s[i]·s[j], or for i = j the field coupling·s[i], where the spin s is 2x − 1.</summary>
    /// <exception cref="InputException">A variable is out of range, or the coupling too large.</exception>
    public QuboBuilder AddSpins(int i, int j, decimal coupling)
    {
        CheckVariables(i, j);
        decimal twice = Sum(coupling, coupling);
        return i == j
            ? Add(i, twice).AddConstant(-coupling)
            : Add(i, j, 2 * twice).Add(i, -twice).Add(j, -twice).AddConstant(coupling);
    }

    /// <summary>The problem as it stands. The builder can be used further.</summary>
    /// <exception cref="InputException">The absolute coefficients add up to more than 10²⁷.</exception>
    public Qubo Build() => QuboScaler.Build(Sense, constant, linear[..Count], pairs.Copy(), new(null));

    /// <summary>The problem that has these terms.</summary>
    internal static Qubo Of(int count, Sense sense, decimal constant, IEnumerable<(int Row, int Column, decimal Value)> terms)
    {
        QuboBuilder builder = new QuboBuilder(count, sense).AddConstant(constant);
        foreach ((int row, int column, decimal value) in terms)
        {
            builder.Add(row, column, value);
        }

        return builder.Finish();
    }

    /// <summary>Like <see cref="Build"/>, but without a copy: the builder must not be used again.</summary>
    internal Qubo Finish() => Finish(null)!;

    /// <summary>Like <see cref="Finish()"/>, but null if told to stop first.</summary>
    internal Qubo? Finish(Func<bool>? shouldStop)
    {
        try
        {
            return QuboScaler.Build(Sense, constant, linear.Length == Count ? linear : linear[..Count], pairs, new(shouldStop));
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    internal void Reserve(long pairTerms) => pairs.Reserve(pairTerms);

    /// <summary>Raises the number of variables, for files that do not state it.</summary>
    internal void Grow(int count)
    {
        if (count > linear.Length)
        {
            Qubo.CheckCount(count);
            MemoryBudget.Require(64.0 * count, $"a QUBO of {count} variables", "check the number of variables");
            Array.Resize(ref linear, Math.Max(count, Math.Min(2 * linear.Length, Qubo.MaxVariables)));
        }

        Count = Math.Max(Count, count);
    }

    private static decimal Sum(decimal first, decimal second)
    {
        const decimal Limit = (decimal)QuboScale.MaxOriginalTotal;
        return Math.Abs(first) <= Limit && Math.Abs(second) <= Limit ? first + second : throw QuboScale.TooLarge();
    }

    private void CheckVariables(int i, int j)
    {
        if ((uint)i >= (uint)Count || (uint)j >= (uint)Count)
        {
            throw OutOfRange((uint)i >= (uint)Count ? i : j);
        }
    }

    private InputException OutOfRange(int variable) => new($"there is no variable {variable}: they run from 0 to {Count - 1}");
}
