using System.Runtime.InteropServices;

namespace HpcLop.Ordering;

/// <summary>The weights as they were given, kept only where the search's integers are rounded.</summary>
internal interface IOriginalWeights
{
    /// <summary>The decimals to which version 0.2 rounded the weights, if they are now rounded another way.</summary>
    int? FormerDecimals => null;

    /// <summary>A weight off the diagonal.</summary>
    decimal this[int before, int after] { get; }

    /// <summary>The value of the order that puts each item at its place.</summary>
    decimal Score(int[] places);

    /// <summary>The sum of each pair's larger weight or, if the sign is negative, its smaller one.</summary>
    decimal SumOfBetter(int sign);

    /// <summary>Fills the target with a row, from a column on. The diagonal may hold anything.</summary>
    void Read(int row, int first, Span<double> target)
    {
        for (int index = 0; index < target.Length; index++)
        {
            target[index] = row == first + index ? 0 : (double)this[row, first + index];
        }
    }

    /// <summary>Rows of the whole numbers that are nearest to the weights times a factor.</summary>
    sealed RowFormula ScaledBy(double factor) => (row, first, target) =>
    {
        Span<double> numbers = MemoryMarshal.Cast<long, double>(target);
        Read(row, first, numbers);
        Floats.ScaleToIntegers(numbers, factor);
    };
}
