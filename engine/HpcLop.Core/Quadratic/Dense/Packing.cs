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

    /// <summary>The divisor is negative for a problem that is minimised.</summary>
    public Packing(int decimals, long divisor, int entryBits)
    {
        Decimals = decimals;
        Divisor = divisor;
        EntryBits = entryBits;
        shift = (int)long.TrailingZeroCount(divisor);
        inverse = InverseOf(divisor >> shift);

        // Within this limit an entry times the divisor cannot wrap round, so the entry is a true quotient.
        long limit = Math.Min(int.MaxValue, (WeightScale.MaxTotal - 1) / Math.Abs(divisor));
        MostEntry = Math.Min(limit, (1L << (entryBits - 1)) - 1);
        LeastEntry = entryBits == 2 ? -1 : Math.Max(-limit, -(1L << (entryBits - 1)));
    }

    public int Decimals { get; }

    public long Divisor { get; }

    /// <inheritdoc cref="Triangle.EntryBits"/>
    public int EntryBits { get; }

    public long LeastEntry { get; }

    public long MostEntry { get; }

    /// <summary>
    /// Turns whole vectors of pairs into entries, without a division. False if one is no multiple, or too large.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryDivide(Span<long> run)
    {
        Span<Vector<long>> vectors = MemoryMarshal.Cast<long, Vector<long>>(run);
        Vector<long> allBits = default;
        Vector<long> times = Vector.Create(inverse);
        int places = shift;
        foreach (ref Vector<long> pairs in Divisor == 1 ? [] : vectors)
        {
            allBits |= pairs;
            pairs = (pairs >> places) * times;
        }

        // What is no multiple of the odd part comes out huge.
        Vector<long> least = Vector.Create(LeastEntry);
        Vector<long> most = Vector.Create(MostEntry);
        Vector<long> room = default;
        foreach (Vector<long> entries in vectors)
        {
            room |= (entries - least) | (most - entries);
        }

        return (allBits & Vector.Create((1L << shift) - 1)) == Vector<long>.Zero && !Vector.LessThanAny(room, Vector<long>.Zero);
    }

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
