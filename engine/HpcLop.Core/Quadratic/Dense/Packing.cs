using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HpcLop.Kernels;

namespace HpcLop.Quadratic;

/// <summary>How a dense QUBO's pairs become a triangle's entries: pair × 10^decimals = entry × divisor.</summary>
internal sealed class Packing
{
    private readonly int shift;
    private readonly long inverse;
    private readonly long leastEntry;
    private readonly long mostEntry;

    /// <summary>The divisor is negative for a problem that is minimised.</summary>
    public Packing(int decimals, long divisor, int entryBits)
    {
        Decimals = decimals;
        Divisor = divisor;
        EntryBits = entryBits;
        shift = (int)long.TrailingZeroCount(divisor);
        inverse = InverseOf(divisor >> shift);

        // Within this limit an entry times the divisor cannot wrap round, so the entry is a true quotient.
        long limit = Math.Min(int.MaxValue, long.MaxValue / Math.Abs(divisor));
        mostEntry = Math.Min(limit, (1L << (entryBits - 1)) - 1);
        leastEntry = entryBits == 2 ? -1 : Math.Max(-limit, -(1L << (entryBits - 1)));
    }

    public int Decimals { get; }

    public long Divisor { get; }

    /// <inheritdoc cref="Triangle.EntryBits"/>
    public int EntryBits { get; }

    /// <summary>
    /// Divides a run of pairs without a division. If one is no multiple of the divisor, then either the answer is false or its
    /// entry is not one that this packing <see cref="Holds"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryDivide(Span<long> run)
    {
        Vector<long> allBits = default;
        Vector<long> times = Vector.Create(inverse);
        int places = shift;
        foreach (ref Vector<long> pairs in MemoryMarshal.Cast<long, Vector<long>>(Divisor == 1 ? [] : run))
        {
            allBits |= pairs;
            pairs = (pairs >> places) * times;
        }

        return (allBits & Vector.Create((1L << shift) - 1)) == Vector<long>.Zero;
    }

    public bool Holds(long least, long most) => least >= leastEntry && most <= mostEntry;

    /// <summary>The inverse of an odd number modulo 2⁶⁴. Each of Newton's steps doubles the bits that are right.</summary>
    private static long InverseOf(long odd)
    {
        long inverse = odd;
        while (odd * inverse != 1)
        {
            inverse *= 2 - (odd * inverse);
        }

        return inverse;
    }
}
