using HpcLop.Kernels;

namespace HpcLop.Quadratic;

/// <summary>The integer coefficients of x[i]·x[j] for i &lt; j, in maximising form. Safe to read from several threads.</summary>
internal abstract class PairSource
{
    /// <summary>The pairs over their common factor, if they lie in a triangle that a search can use as it is.</summary>
    public virtual TriangleView? Packed => null;

    /// <inheritdoc cref="Qubo.ReadUpperRow"/>
    public abstract void ReadRow(int i, Span<long> row);

    /// <inheritdoc cref="Qubo.ReadUpperTerms"/>
    public abstract int ReadTerms(int i, Span<int> columns, Span<long> values);

    /// <summary>The sum over the pairs whose variables are both 1.</summary>
    public abstract long Sum(ReadOnlySpan<int> bits);
}
