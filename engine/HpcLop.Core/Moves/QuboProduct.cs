using HpcLop.Kernels;
using HpcLop.Moves;
using HpcLop.Quadratic;

namespace HpcLop;

/// <summary>
/// The product of a QUBO's pair coefficients with a vector of small whole numbers, by the kernel that the bifurcation method
/// runs. It holds native memory and threads until it is disposed of; after that, multiplying throws.
/// </summary>
public sealed class QuboProduct : IDisposable
{
    private readonly NativeOwner owner = new(typeof(QuboProduct));
    private readonly TriangleProduct product;

    /// <summary>Uses the problem's packed triangle, or packs one. The sums do not depend on the ISA or on the threads.</summary>
    /// <exception cref="InputException">
    /// The triangle does not fit, the CPU lacks the ISA, or the threads are out of range.
    /// </exception>
    public QuboProduct(Qubo problem, Isa isa = Isa.Auto, int threads = 1)
    {
        ArgumentNullException.ThrowIfNull(problem);
        Isa = KernelLimits.CheckedIsa(new SolveOptions { Isa = isa, Threads = threads });
        Count = problem.Count;
        Unit = problem.Scale.ToDecimal(problem.Sense == Sense.Maximize ? problem.PairFactor : -problem.PairFactor);
        TriangleView view = owner.Acquire(() => new QuboTriangle(problem, Environment.ProcessorCount, () => false)).View;
        Crew crew = owner.Acquire(() => new Crew(threads));
        product = owner.Acquire(() => new TriangleProduct(view, Isa, crew));
        Bytes = view.Triangle.Bytes;
    }

    /// <summary>The greatest level.</summary>
    public static int MaxLevel => TriangleProduct.MaxLevel;

    /// <summary>The number of variables.</summary>
    public int Count { get; }

    /// <summary>The kernels in use; never <see cref="Isa.Auto"/>.</summary>
    public Isa Isa { get; }

    /// <summary>What a sum of 1 stands for, in the problem's own unit. It is negative if the problem is minimised.</summary>
    public decimal Unit { get; }

    /// <summary>The size of the triangle, which a product reads once.</summary>
    public long Bytes { get; }

    /// <summary>
    /// Sets sums[i], exactly, so that times <see cref="Unit"/> it is the sum over all other j of levels[j] times the coefficient
    /// of x[i]·x[j]. If the problem is rounded, those are the rounded coefficients. It allocates nothing.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A length is not <see cref="Count"/>, or a level is above <see cref="MaxLevel"/>.
    /// </exception>
    public void Multiply(ReadOnlySpan<byte> levels, Span<long> sums)
    {
        using NativeOwner.Use use = owner.Enter();
        product.Multiply(levels, sums);
    }

    /// <summary>Frees the native memory and ends the threads. A second call does nothing.</summary>
    public void Dispose() => owner.Dispose();
}
