using System.Runtime.CompilerServices;

namespace HpcLop.Quadratic;

/// <summary>Whole coefficients that a user's function gives on demand.</summary>
internal sealed class FunctionTerms(int count, Func<int, int, long> entry) : DenseTerms(count)
{
    public override bool IsUpper => true;

    public override int? ExactDecimals => 0;

    public override int FirstDecimals => 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Read(int row, int first, Span<long> run, int decimals)
    {
        Func<int, int, long> cell = entry;
        for (int index = 0; index < run.Length; index++)
        {
            run[index] = cell(row, first + index);
        }

        if (decimals != 0)
        {
            long divisor = (long)Math.Pow(10, -decimals);
            foreach (ref long value in run)
            {
                (long quotient, long rest) = Math.DivRem(value, divisor);
                value = quotient + (2 * rest / divisor);
            }
        }
    }

    public override void Read(int row, int first, Span<double> run)
    {
        for (int index = 0; index < run.Length; index++)
        {
            run[index] = entry(row, first + index);
        }
    }

    public override decimal Cell(int row, int column) => entry(row, column);

    public override decimal ValueAt(int[] values) =>
        ForRows(() => new StrongBox<Int128>(), (total, row) => total.Value += RowValue(row, values))
            .Sum(total => (decimal)total.Value);

    private Int128 RowValue(int row, int[] values)
    {
        if (values[row] == 0)
        {
            return 0;
        }

        Int128 sum = entry(row, row);
        for (int column = row + 1; column < values.Length; column++)
        {
            sum += values[column] == 0 ? 0 : (Int128)entry(row, column) * values[column];
        }

        return sum * values[row];
    }
}
