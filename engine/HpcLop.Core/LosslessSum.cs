using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HpcLop;

/// <summary>A sum of doubles by Knuth's two-sum: a low part collects what each addition rounds away.</summary>
internal sealed class LosslessSum
{
    private double high;
    private double low;

    public void Add(double term)
    {
        double sum = high + term;
        double taken = sum - high;
        low += high - (sum - taken) + (term - taken);
        high = sum;
    }

    public void Add(LosslessSum other)
    {
        Add(other.high);
        low += other.low;
    }

    /// <summary>Adds each term times its own factor and a common one. Each factor is −1, 0 or 1, so no product rounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddProducts(ReadOnlySpan<double> terms, ReadOnlySpan<double> factors, double common)
    {
        ReadOnlySpan<Vector<double>> termVectors = MemoryMarshal.Cast<double, Vector<double>>(terms);
        ReadOnlySpan<Vector<double>> factorVectors = MemoryMarshal.Cast<double, Vector<double>>(factors);
        Vector<double> highs = default;
        Vector<double> lows = default;
        for (int index = 0; index < termVectors.Length; index++)
        {
            Vector<double> term = termVectors[index] * factorVectors[index];
            Vector<double> sum = highs + term;
            Vector<double> taken = sum - highs;
            lows += highs - (sum - taken) + (term - taken);
            highs = sum;
        }

        low += common * Vector.Sum(lows);
        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            Add(common * highs[lane]);
        }

        for (int index = termVectors.Length * Vector<double>.Count; index < terms.Length; index++)
        {
            Add(common * terms[index] * factors[index]);
        }
    }

    /// <summary>The whole part exactly, and the rest to the precision of a double.</summary>
    public decimal ToDecimal()
    {
        double whole = Math.Truncate(high);
        return Floats.Shortest(whole) + Floats.Shortest(high - whole + low);
    }
}
