namespace HpcLop.Formats.Quadratic;

/// <summary>MatrixMarket's coordinate and array files, as the matrix Q of xᵀQx.</summary>
internal static class MatrixMarketReader
{
    public static void Read(QuboReading reading)
    {
        MatrixMarket matrix = new(reading.Lines, reading.Source.Name);
        if (matrix.Mirror < 0)
        {
            throw InputException.At(reading.Source.Name, 1, "x'Qx is always 0 for a skew-symmetric matrix");
        }

        int times = 1 + matrix.Mirror;
        reading.Begin(matrix.Count, matrix.Entries, 1, matrix.IsArray || times == 1);
        Action<int, int> read = matrix.IsPattern
            ? (i, j) => reading.AddEntry(i, j, 1, times)
            : (i, j) => reading.ReadCoefficient(i, j, times);
        matrix.ReadEntries(reading.ReadPair, read);
        string counts = $"{matrix.Symmetry}, {matrix.Entries} entries, off-diagonal ones count {(times == 2 ? "twice" : "once")}";
        reading.Remark($"{(reading.IsGraph ? "MatrixMarket" : counts)}, indexes from 1");
        if (matrix.IsPattern && !reading.IsGraph && reading.Options.Format is null)
        {
            reading.Warn("a pattern has no values, as in a graph; --format maxcut cuts it, and --format mtx confirms a QUBO");
        }
    }
}
