using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HpcLop.Kernels;

namespace HpcLop.Quadratic;

/// <summary>A QUBO's pair coefficients divided by their common factor, which often saves a size of entry.</summary>
internal sealed class QuboSource(Qubo problem) : IQSource
{
    public int Count => problem.Count;

    public long PairCount => problem.PairCount;

    public TriangleView? Packed => problem.Pairs.Packed;

    /// <summary>Flips take two bits an entry only from a triangle that is already packed so.</summary>
    public int EntryBits => Packed?.EntryBits ?? Math.Max(8, NarrowestBits);

    /// <summary>The narrowest width that holds the entries.</summary>
    public int NarrowestBits =>
        Triangle.BitsFor(problem.Totals.Least / problem.PairFactor, problem.Totals.Most / problem.PairFactor);

    public int MaxTerms => problem.Count;

    public int ReadUpperTerms(int row, Span<int> columns, Span<long> values)
    {
        int terms = problem.ReadUpperTerms(row, columns, values);
        if (problem.PairFactor > 1)
        {
            Divide(values[..terms], problem.PairFactor);
        }

        return terms;
    }

    public int ReadLowerTerms(int row, Span<int> columns, Span<long> values) => throw new NotSupportedException();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Divide(Span<long> values, long factor)
    {
        // Symmetric matrices have a factor of two, so a shift is the usual case.
        if (long.IsPow2(factor))
        {
            int shift = (int)long.TrailingZeroCount(factor);
            Span<Vector<long>> vectors = MemoryMarshal.Cast<long, Vector<long>>(values);
            foreach (ref Vector<long> vector in vectors)
            {
                vector >>= shift;
            }

            values = values[(vectors.Length * Vector<long>.Count)..];
        }

        foreach (ref long value in values)
        {
            value /= factor;
        }
    }
}
