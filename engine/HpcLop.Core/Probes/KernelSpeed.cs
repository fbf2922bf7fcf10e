namespace HpcLop;

/// <summary>One kernel's measured speed on one thread.</summary>
public sealed class KernelSpeed
{
    internal KernelSpeed()
    {
    }

    /// <summary>
    /// <see cref="SearchMethod.Xqx"/> for a flip with the choice of the next; <see cref="SearchMethod.Insert"/> for a sweep that
    /// finds every item's best place; <see cref="SearchMethod.Bifurcation"/> for a product with the packed triangle.
    /// </summary>
    public SearchMethod Method { get; internal init; }

    /// <summary>The problem's size: an ordering's items, or a QUBO's variables.</summary>
    public int Count { get; internal init; }

    /// <summary>How Q is held for a flip; otherwise null.</summary>
    public QStorage? Storage { get; internal init; }

    /// <summary>The instruction set.</summary>
    public Isa Isa { get; internal init; }

    /// <summary>Flips, sweeps or products a second.</summary>
    public double PerSecond { get; internal init; }

    /// <summary>The bytes read and written a second; null where they do not follow from the size.</summary>
    public double? BytesPerSecond { get; internal init; }

    /// <summary>The speed against that of a bare loop over the same bytes; null where there is no such loop.</summary>
    public double? ShareOfLimit { get; internal init; }
}
