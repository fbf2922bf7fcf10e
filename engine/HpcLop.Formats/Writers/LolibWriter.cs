using System.Globalization;

namespace HpcLop.Formats;

/// <summary>Writes an ordering problem as LOLIB does: the number of items, then the matrix, a row a line.</summary>
public static class LolibWriter
{
    /// <summary>Writes the weights as they were given. The format has no place for labels or a sense.</summary>
    public static void Write(LinearOrdering problem, TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(writer);
        problem = problem.WithSense(Sense.Maximize);
        long[] buffer = new long[problem.Count];
        Span<char> digits = stackalloc char[32];
        writer.WriteLine(problem.Count.ToString(CultureInfo.InvariantCulture));
        for (int row = 0; row < problem.Count; row++)
        {
            ReadOnlySpan<long> weights = problem.ReadRow(row, buffer);
            for (int column = 0; column < weights.Length; column++)
            {
                _ = problem.Scale == WeightScale.Integers
                    ? weights[column].TryFormat(digits, out int length, provider: CultureInfo.InvariantCulture)
                    : problem[row, column].TryFormat(digits, out length, provider: CultureInfo.InvariantCulture);
                digits[length] = column == weights.Length - 1 ? '\n' : ' ';
                writer.Write(digits[..(length + 1)]);
            }
        }
    }
}
