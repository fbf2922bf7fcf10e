using HpcLop.Quadratic;

namespace HpcLop.Formats.Quadratic;

/// <summary>The whole matrix Q of xᵀQx, a row a line; or its size, as "n" or "n n", and then rows that may wrap.</summary>
internal static class DenseReader
{
    public const string Meaning = "the value is x'Qx, so entries on both sides of the diagonal count, once each";

    // Past this size a double no longer holds every whole number.
    private const long MostInADouble = 1L << 53;
    private const double MostDigits = 1e17;

    public static void Read(QuboReading reading)
    {
        NumberLines lines = reading.Lines.Expect("the matrix");
        int width = lines.CountWords();
        bool hasSize = !reading.IsMatrix && width <= 2 && FileShape.Of(reading.Source).Lines.Count > width;
        int count = hasSize ? reading.ReadCount() : width;
        if (hasSize && width == 2 && reading.ReadCount() is int columns && columns != count)
        {
            throw lines.Error($"the matrix is {count} × {columns}, but it must be square");
        }

        reading.Begin(count, 0, 1, true);
        bool isPacked = count >= DenseQubos.LeastPacked && !reading.IsGraph && !reading.ListsTerms;
        NarrowRows rows = NarrowRows.Empty();
        double[] cells = new double[isPacked ? count : 0];
        for (int row = 0; row < count; row++)
        {
            for (int column = 0; column < count; column++)
            {
                if (lines.AtLineEnd && column > 0 && !hasSize)
                {
                    throw lines.Error($"the row has {column} entries, but the first has {count}");
                }

                if (lines.AtLineEnd && !lines.Next())
                {
                    throw lines.Error($"the file ends before row {row + 1} of a {count} × {count} matrix is complete");
                }

                if (!isPacked)
                {
                    reading.ReadCoefficient(row, column, 1);
                }
                else
                {
                    cells[column] = ReadCell(reading, row, column);
                }
            }

            if (!hasSize && !lines.AtLineEnd)
            {
                throw lines.Error($"the row has {count + lines.CountWords()} entries, but the first has {count}");
            }

            rows = isPacked ? rows.Add(cells) : rows;
        }

        if (!lines.AtLineEnd || lines.Next())
        {
            throw lines.Error($"the file goes on after a {count} × {count} matrix");
        }

        reading.Matrix = isPacked ? rows.ToQubo(reading.Builder.Sense) : null;
        reading.Remark(reading.IsGraph ? "an adjacency matrix" : Meaning);
    }

    /// <summary>A number with more digits than a double holds is given as a term, and counts as 0 in the matrix.</summary>
    private static double ReadCell(QuboReading reading, int row, int column)
    {
        if (reading.Lines.TryWhole(out long whole) && Math.Abs(whole) <= MostInADouble)
        {
            return whole;
        }

        decimal value = whole == 0 ? reading.Lines.Value() : whole;
        if (Math.Abs(value) <= MostInADouble && (HasFewDigits(value) || HasFewDigits(WeightScale.Trim(value))))
        {
            return (double)value;
        }

        reading.AddEntry(row, column, value);
        return 0;
    }

    private static bool HasFewDigits(decimal value) => (double)Math.Abs(value) * Floats.PowerOfTen(value.Scale) < MostDigits;
}
