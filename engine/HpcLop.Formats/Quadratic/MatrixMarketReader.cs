namespace HpcLop.Formats.Quadratic;

/// <summary>MatrixMarket's coordinate and array files, as the matrix Q of xᵀQx.</summary>
internal static class MatrixMarketReader
{
    public static bool HasBanner(List<string> comments) =>
        comments.Count > 0 && comments[0].TrimStart('%').StartsWith("MatrixMarket", StringComparison.OrdinalIgnoreCase);

    public static void Read(QuboReading reading)
    {
        NumberLines lines = reading.Lines.Expect("the matrix's size");
        string[] banner = HasBanner(lines.Comments)
            ? lines.Comments[0].ToLowerInvariant().Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)
            : [];
        if (banner is not ([_, "matrix", "coordinate", "real" or "double" or "integer" or "pattern", "general" or "symmetric"]
            or [_, "matrix", "array", "real" or "double" or "integer", "general" or "symmetric"]))
        {
            const string Cause =
                "expected '%%MatrixMarket matrix', then coordinate or array; real, integer or pattern; general or symmetric";
            throw InputException.At(reading.Source.Name, 1, Cause);
        }

        (int count, int columns) = (reading.ReadCount(), reading.ReadCount());
        if (count != columns)
        {
            throw lines.Error($"the matrix is {count} × {columns}, but it must be square");
        }

        (bool isArray, bool symmetric) = (banner[2] == "array", banner[4] == "symmetric");
        long entries = !isArray ? reading.ReadEntryCount() : symmetric ? count * (count + 1L) / 2 : (long)count * count;
        lines.ExpectLineEnd();
        reading.Begin(count, entries, 1, isArray || !symmetric);
        int times = symmetric ? 2 : 1;
        if (isArray)
        {
            ReadColumns(reading, entries, symmetric);
        }
        else if (banner[3] == "pattern")
        {
            ReadPattern(reading, entries, times);
        }
        else
        {
            reading.ReadEntries(entries, times);
        }

        lines.ExpectFileEnd(entries);
        reading.Remark(reading.IsGraph ? "MatrixMarket, indexes from 1"
            : $"{banner[4]}, {entries} entries, indexes from 1, off-diagonal lines count {(symmetric ? "twice" : "once")}");
        if (banner[3] == "pattern" && !reading.IsGraph && reading.Options.Format is null)
        {
            reading.Warn("a pattern has no values, as in a graph; --format maxcut cuts it, and --format mtx confirms a QUBO");
        }
    }

    // A symmetric array holds each column from the diagonal down.
    private static void ReadColumns(QuboReading reading, long entries, bool symmetric)
    {
        long entry = 0;
        for (int column = 0; column < reading.Builder.Count; column++)
        {
            for (int row = symmetric ? column : 0; row < reading.Builder.Count; row++, entry++)
            {
                if (reading.Lines.AtLineEnd)
                {
                    reading.Lines.ExpectEntry(entry, entries);
                }

                reading.ReadCoefficient(row, column, symmetric ? 2 : 1);
            }
        }

        reading.Lines.ExpectLineEnd();
    }

    private static void ReadPattern(QuboReading reading, long entries, int offDiagonalTimes)
    {
        for (long entry = 0; entry < entries; entry++)
        {
            reading.Lines.ExpectEntry(entry, entries);
            (int i, int j) = reading.ReadPair();
            reading.Lines.ExpectLineEnd();
            reading.AddEntry(i, j, 1, offDiagonalTimes);
        }
    }
}
