using HpcLop;
using HpcLop.Formats;

namespace KernelChecks;

/// <summary>The matrix under test: the file that MATRIX names, in any format that <c>hpclop solve</c> reads.</summary>
internal static class Matrix
{
    public static LinearOrdering Ordering { get; } = OrderingFile
        .Read(Environment.GetEnvironmentVariable("MATRIX") ?? Path.Combine(AppContext.BaseDirectory, "matrix.txt")).Problem;

    /// <summary>The kernels' lanes are 16, 32 or 64 bits, as the weights need, so multiples try the wider ones.</summary>
    public static decimal[] Scales { get; } =
    [
        1,
        .. ((decimal[])[100, 100_000_000])
            .Where(scale => Weights(Ordering.Count, 1).Cast<decimal>().Sum(Math.Abs) < 1e15m / scale),
    ];

    /// <summary>The weights among the first items, times a scale.</summary>
    public static decimal[,] Weights(int count, decimal scale)
    {
        decimal[,] weights = new decimal[count, count];
        for (int cell = 0; cell < weights.Length; cell++)
        {
            weights[cell / count, cell % count] = scale * Ordering[cell / count, cell % count];
        }

        return weights;
    }

    /// <summary>The same numbers as a Q. An ordering has no diagonal, so each row's negated sum stands there.</summary>
    public static Qubo AsQubo(Sense sense, decimal scale)
    {
        decimal[,] q = Weights(Ordering.Count, scale);
        for (int row = 0; row < Ordering.Count; row++)
        {
            q[row, row] = -Enumerable.Range(0, Ordering.Count).Sum(column => q[row, column]);
        }

        return Qubo.FromMatrix(q, sense);
    }

    /// <summary>Turns a value or a gain into one for which larger is better.</summary>
    public static decimal Merit(decimal value, Sense sense) => sense == Sense.Maximize ? value : -value;
}
