using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HpcLop.Quadratic;

/// <summary>
/// Finishes a large rounded problem's solution on its original terms. It works in doubles, and reads them all only once, where
/// <see cref="ExactDescent"/> would make a decimal of each in every sweep.
/// </summary>
internal sealed class DenseDescent
{
    // A gain below this share of the largest possible one may be the doubles' own error.
    private const double Noise = 1e-13;
    private const int FlipsBetweenAsks = 64;

    private readonly DenseOriginals originals;
    private readonly DenseTerms terms;
    private readonly int[] bits;
    private readonly int sign;
    private readonly double leastGain;

    // What each of the source's variables adds for each unit of its value, given the others.
    private readonly double[] fields;
    private readonly double[] row;

    private DenseDescent(Qubo problem, DenseOriginals originals, int[] bits)
    {
        this.originals = originals;
        this.bits = bits;
        terms = originals.Source;
        sign = problem.Sense == Sense.Maximize ? 1 : -1;
        leastGain = Noise * (double)problem.Scale.ToDecimal(problem.MaxGain);
        row = new double[terms.Count];
        fields = MeasureFields(Array.ConvertAll(originals.ValuesOf(bits), value => (double)value));
    }

    /// <inheritdoc cref="ExactDescent.Run"/>
    public static void Run(Qubo problem, DenseOriginals originals, int[] bits, Func<bool> shouldStop)
    {
        DenseDescent descent = new(problem, originals, bits);
        double swapsLeft = ExactDescent.SwapBudget / Math.Pow(originals.Source.Count, 2);
        for (int moves = 1; moves % FlipsBetweenAsks != 0 || !shouldStop(); moves++)
        {
            if (!descent.FlipBest() && (--swapsLeft < 0 || shouldStop() || !descent.FlipBestPair()))
            {
                return;
            }
        }
    }

    /// <summary>Adds the cells, times a factor, to the fields, and returns their product with the values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double AddAndMultiply(
        ReadOnlySpan<double> cells, double factor, Span<double> fields, ReadOnlySpan<double> values)
    {
        ReadOnlySpan<Vector<double>> cellVectors = MemoryMarshal.Cast<double, Vector<double>>(cells);
        ReadOnlySpan<Vector<double>> valueVectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        Span<Vector<double>> fieldVectors = MemoryMarshal.Cast<double, Vector<double>>(fields);
        Vector<double> products = default;
        for (int index = 0; index < cellVectors.Length; index++)
        {
            fieldVectors[index] += cellVectors[index] * factor;
            products += cellVectors[index] * valueVectors[index];
        }

        double product = Vector.Sum(products);
        for (int index = cellVectors.Length * Vector<double>.Count; index < cells.Length; index++)
        {
            fields[index] += cells[index] * factor;
            product += cells[index] * values[index];
        }

        return product;
    }

    private double[] MeasureFields(double[] values)
    {
        List<(double[] Fields, double[] Cells)> parts = terms.ForRows(
            () => (Fields: new double[terms.Count], Cells: new double[terms.Count]),
            (part, variable) =>
            {
                int first = terms.IsUpper ? variable : 0;
                terms.Read(variable, first, part.Cells.AsSpan(first));
                part.Fields[variable] += part.Cells[variable];
                part.Cells[variable] = 0;
                double product =
                    AddAndMultiply(part.Cells.AsSpan(first), values[variable], part.Fields.AsSpan(first), values.AsSpan(first));
                part.Fields[variable] += product;
            });
        return [.. Enumerable.Range(0, terms.Count).Select(variable => parts.Sum(part => part.Fields[variable]))];
    }

    /// <summary>How a flip changes the variable's value.</summary>
    private int Step(int variable) => (1 - originals.Low) * (1 - (2 * Bits.Get(bits, variable)));

    private double Gain(int variable) => sign * Step(variable) * fields[originals.Variables[variable]];

    private bool FlipBest()
    {
        int best = Enumerable.Range(0, originals.Variables.Length).MaxBy(Gain);
        bool gains = Gain(best) > leastGain;
        if (gains)
        {
            Flip(best);
        }

        return gains;
    }

    /// <summary>A huge penalty between two variables bars each flip alone, but not their swap.</summary>
    private bool FlipBestPair()
    {
        (double Gain, int First, int Second) best = (leastGain, 0, 0);
        for (int first = 0; first < originals.Variables.Length; first++)
        {
            ReadPairs(originals.Variables[first]);
            for (int second = 0; second < first; second++)
            {
                double joint = sign * Step(first) * Step(second) * row[originals.Variables[second]];
                double gain = Gain(first) + Gain(second) + joint;
                best = gain > best.Gain ? (gain, first, second) : best;
            }
        }

        if (best.First != best.Second)
        {
            Flip(best.First);
            Flip(best.Second);
        }

        return best.First != best.Second;
    }

    private void Flip(int variable)
    {
        ReadPairs(originals.Variables[variable]);
        AddAndMultiply(row, Step(variable), fields, row);
        bits[variable >> 5] ^= 1 << variable;
    }

    private void ReadPairs(int variable)
    {
        for (int other = 0; other < row.Length; other++)
        {
            row[other] = other == variable ? 0 : terms.Near(variable, other) + terms.Near(other, variable);
        }
    }
}
