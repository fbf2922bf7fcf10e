using HpcLop;
using HpcLop.Formats;

namespace KernelChecks;

/// <summary>The matrix under test: the file that MATRIX names, in any format that <c>hpclop solve</c> reads.</summary>
internal static class Matrix
{
    public static LinearOrdering Ordering { get; } = OrderingFile
        .Read(Environment.GetEnvironmentVariable("MATRIX") ?? Path.Combine(AppContext.BaseDirectory, "matrix.txt")).Problem;

    /// <summary>The same numbers as a Q. An ordering has no diagonal, so each row's negated sum stands there.</summary>
    public static Qubo AsQubo(Sense sense)
    {
        decimal[,] q = new decimal[Ordering.Count, Ordering.Count];
        for (int row = 0; row < Ordering.Count; row++)
        {
            for (int column = 0; column < Ordering.Count; column++)
            {
                q[row, column] += Ordering[row, column];
                q[row, row] -= Ordering[row, column];
            }
        }

        return Qubo.FromMatrix(q, sense);
    }

    /// <summary>Turns a value or a gain into one for which larger is better.</summary>
    public static decimal Merit(decimal value, Sense sense) => sense == Sense.Maximize ? value : -value;
}
