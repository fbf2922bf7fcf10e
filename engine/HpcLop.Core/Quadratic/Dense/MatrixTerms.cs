using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HpcLop.Quadratic;

/// <summary>
/// A matrix of any type of number. Floats that are all short decimals are exactly those. Others are rounded for the search, and
/// a value is the sum of their binary values.
/// </summary>
/// <param name="count">The number of rows.</param>
/// <param name="rows">Gives a row where it lies.</param>
/// <param name="isByColumn">Whether a message must name a cell's row as its column.</param>
internal sealed class MatrixTerms<T>(int count, RowSource<T> rows, bool isByColumn = false) : DenseTerms(count)
    where T : unmanaged, INumber<T>
{
    private MatrixSurvey<T>? survey;

    public static bool IsFloat => typeof(T) == typeof(double) || typeof(T) == typeof(float) || typeof(T) == typeof(Half);

    public override bool IsUpper => false;

    public override int? ExactDecimals => NeedsSurvey ? Survey.ExactDecimals : 0;

    public override int FirstDecimals => NeedsSurvey ? Survey.FirstDecimals : 0;

    private static bool NeedsSurvey => IsFloat || Unsafe.SizeOf<T>() >= sizeof(long);

    private MatrixSurvey<T> Survey => survey ??= new(this);

    /// <summary>Writes each cell times 10^decimals, rounded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ToIntegers(ReadOnlySpan<T> cells, Span<long> run, int decimals)
    {
        if (IsFloat || decimals != 0)
        {
            Span<double> doubles = MemoryMarshal.Cast<long, double>(run);
            Widening.ToDoubles(cells, doubles);
            Floats.ScaleToIntegers(doubles, Floats.PowerOfTen(decimals));
        }
        else
        {
            Widening.ToLongs(cells, run);
        }
    }

    public override PairReader CreateReader(int decimals) => new MatrixPairReader<T>(this, rows.Invoke, decimals);

    public override void Read(int row, int first, Span<long> run, int decimals)
    {
        ToIntegers(rows(row).Slice(first, run.Length), run, decimals);
        GC.KeepAlive(this);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Read(int row, int first, Span<double> run)
    {
        Widening.ToDoubles(rows(row).Slice(first, run.Length), run);
        GC.KeepAlive(this);
    }

    /// <exception cref="InputException">The cell is not finite, or too large.</exception>
    public override decimal Cell(int row, int column)
    {
        T cell = rows(row)[column];
        GC.KeepAlive(this);
        if (!IsFloat)
        {
            return decimal.CreateTruncating(cell);
        }

        (int i, int j) = isByColumn ? (column, row) : (row, column);
        return Floats.TryShortest(cell, out decimal value)
            ? value
            : throw new InputException(string.Create(
                CultureInfo.InvariantCulture,
                $"the entry at [{i}, {j}] of the matrix is {cell}, which is not finite or too large"));
    }

    public override decimal Own(int variable) => IsFloat ? Floats.Shortest(Near(variable, variable)) : Cell(variable, variable);

    public override decimal ValueAt(int[] values) => IsFloat ? FloatValueAt(values) : WholeValueAt(values);

    private decimal WholeValueAt(int[] values) => ForRows(() => new StrongBox<Int128>(), (total, row) =>
    {
        ReadOnlySpan<T> cells = rows(row);
        Int128 sum = 0;
        for (int column = 0; column < values.Length && values[row] != 0; column++)
        {
            int times = column == row ? 1 : values[column];
            sum += times == 0 ? 0 : Int128.CreateTruncating(cells[column]) * times;
        }

        total.Value += sum * values[row];
        GC.KeepAlive(this);
    }).Sum(total => (decimal)total.Value);

    private decimal FloatValueAt(int[] values)
    {
        double[] times = Array.ConvertAll(values, value => (double)value);
        LosslessSum whole = new();
        foreach ((LosslessSum part, _) in ForRows(() => (new LosslessSum(), new double[Count]), AddRow))
        {
            whole.Add(part);
        }

        return whole.ToDecimal();

        void AddRow((LosslessSum Sum, double[] Cells) own, int row)
        {
            if (values[row] != 0)
            {
                Read(row, 0, own.Cells);

                // The product below has the variable's square, which is 1.
                own.Cells[row] *= times[row];
                own.Sum.AddProducts(own.Cells, times, times[row]);
            }
        }
    }
}
