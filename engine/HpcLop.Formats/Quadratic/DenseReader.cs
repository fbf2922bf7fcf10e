namespace HpcLop.Formats.Quadratic;

/// <summary>The whole matrix Q of xᵀQx, a row a line; or its size, as "n" or "n n", and then rows that may wrap.</summary>
internal static class DenseReader
{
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

                reading.ReadCoefficient(row, column, 1);
            }

            if (!hasSize && !lines.AtLineEnd)
            {
                throw lines.Error($"the row has {count + lines.CountWords()} entries, but the first has {count}");
            }
        }

        if (!lines.AtLineEnd || lines.Next())
        {
            throw lines.Error($"the file goes on after a {count} × {count} matrix");
        }

        reading.Remark(reading.IsGraph ? "an adjacency matrix"
            : "the value is x'Qx, so entries on both sides of the diagonal count, once each");
    }
}
