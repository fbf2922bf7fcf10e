namespace HpcLop.Formats;

/// <summary>The banner and size of a square MatrixMarket matrix, and the walk over its entries.</summary>
internal sealed class MatrixMarket
{
    private readonly NumberLines lines;

    public MatrixMarket(NumberLines lines, string name)
    {
        this.lines = lines.Expect("the matrix's size");
        string[] banner = HasBanner(lines.Comments)
            ? lines.Comments[0].ToLowerInvariant().Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries)
            : [];
        if (banner is [_, _, "array", "pattern", _] or not [
            _, "matrix", "coordinate" or "array", "real" or "double" or "integer" or "unsigned-integer" or "pattern",
            "general" or "symmetric" or "hermitian" or "skew-symmetric"])
        {
            throw InputException.At(
                name, 1, "expected '%%MatrixMarket matrix', coordinate or array, real, integer or pattern, and the symmetry");
        }

        IsArray = banner[2] == "array";
        IsPattern = banner[3] == "pattern";
        Symmetry = banner[4];
        Mirror = Symmetry switch { "general" => 0, "skew-symmetric" => -1, _ => 1 };
        Count = (int)lines.Whole("the number of rows", 1, Math.Max(Qubo.MaxVariables, LinearOrdering.MaxSparseItems));
        if (lines.Whole("the number of columns", 0, int.MaxValue) is long columns && columns != Count)
        {
            throw lines.Error($"the matrix is {Count} × {columns}, but it must be square");
        }

        Entries = !IsArray ? lines.Whole("the number of entries", 0, int.MaxValue)
            : Mirror == 0 ? (long)Count * Count
            : (long)Count * (Count + Mirror) / 2;
        lines.ExpectLineEnd();
    }

    public bool IsArray { get; }

    /// <summary>The entries have no values.</summary>
    public bool IsPattern { get; }

    public string Symmetry { get; }

    /// <summary>What an entry is multiplied by to give the one across the diagonal, which the file leaves out; or 0.</summary>
    public int Mirror { get; }

    public int Count { get; }

    public long Entries { get; }

    public static bool HasBanner(List<string> comments) =>
        comments.Count > 0 && comments[0].TrimStart('%').StartsWith("MatrixMarket", StringComparison.OrdinalIgnoreCase);

    /// <summary>Has each entry's row and column read, where the file has them, and then its value.</summary>
    public void ReadEntries(Func<(int Row, int Column)> readPlace, Action<int, int> readValue)
    {
        // An array runs down the columns, and starts each at or below the diagonal if it has a symmetry.
        int below = Mirror < 0 ? 1 : 0;
        (int row, int column) = (below, 0);
        for (long entry = 0; entry < Entries; entry++)
        {
            if (!IsArray || lines.AtLineEnd)
            {
                lines.ExpectLineEnd();
                lines.ExpectEntry(entry, Entries);
            }

            (row, column) = IsArray ? (row, column) : readPlace();
            readValue(row, column);
            (row, column) = row + 1 < Count ? (row + 1, column) : (Mirror == 0 ? 0 : column + 1 + below, column + 1);
        }

        lines.ExpectLineEnd();
        lines.ExpectFileEnd(Entries);
    }
}
