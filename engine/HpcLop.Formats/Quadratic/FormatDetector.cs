namespace HpcLop.Formats.Quadratic;

/// <summary>
/// Tells a QUBO file's format from a mark in it, else from its extension, else from the shape of its lines.
/// It never guesses from the coefficients or the file's stem: where two readings fit, it asks.
/// </summary>
internal static class FormatDetector
{
    private const string MqlibChoice = "--format mqlib (maximise x'Qx)";
    private const string BiqMacChoice = "--format biqmac (minimise x'Qx)";

    /// <exception cref="InputException">More than one format fits.</exception>
    public static string Detect(InputSource source, QuboReadOptions options)
    {
        FileShape shape = FileShape.Of(source);
        return FromMark(source, shape) ?? FromExtension(source, shape) ?? FromShape(source, shape, options);
    }

    public static bool Recognizes(InputSource source)
    {
        if (source.Head.Contains((byte)0))
        {
            return false;
        }

        FileShape shape = FileShape.Of(source);
        return (FromMark(source, shape) ?? FromExtension(source, shape)) is not null
            || (shape.HasIndexPair(0, 0) && shape.HasIndexPair(1, 1))
            || (IsOrLibrary(shape) && shape.HasIndexPair(2, 1));
    }

    private static string? FromMark(InputSource source, FileShape shape)
    {
        if (shape.Lines is [[[('c' or 'C' or 'p' or 'P'), ..], ..], ..])
        {
            using NumberLines lines = new(source) { HasLetterComments = true };
            if (lines.Next() && QbsolvReader.IsProgramLine(lines))
            {
                return "qbsolv";
            }
        }

        return MatrixMarketReader.HasBanner(shape.Comments) ? "mtx"
            : shape.Comments.Contains(MqlibWriter.FormatMark) ? "mqlib"
            : CooReader.Vartype(shape.Comments) is not null ? "coo"
            : shape.Lines is [_, [string type, ..], [string sense, ..], ..] && QplibReader.IsType(type)
                && IsSense(sense) ? "qplib"
            : null;
    }

    private static bool IsSense(string word) =>
        word.StartsWith("minimi", StringComparison.OrdinalIgnoreCase)
            || word.StartsWith("maximi", StringComparison.OrdinalIgnoreCase);

    // People call any QUBO ".qubo", so that extension settles nothing.
    private static string? FromExtension(InputSource source, FileShape shape)
    {
        return source.Extension switch
        {
            ".sparse" when !IsOrLibrary(shape) => "biqmac",
            ".mc" or ".maxcut" or ".gset" or ".rud" or ".rudy" => "maxcut",
            ".mqlib" => "mqlib",
            ".coo" => "coo",
            ".mtx" => "mtx",
            ".qplib" => "qplib",
            _ => null,
        };
    }

    // "2" above two lines of two numbers is a 2 × 2 matrix.
    private static bool IsOrLibrary(FileShape shape) =>
        shape.Widths is [1, 2, ..] and not [_, _, 2] && shape.HasIndexPair(1, 0) && shape.Lines[1][0] != "0";

    private static string FromShape(InputSource source, FileShape shape, QuboReadOptions options)
    {
        if (shape.Lines is [[string first, ..], ..] && char.IsLetter(first[0]) && !double.TryParse(first, out _))
        {
            using NumberLines lines = new(source);
            throw lines.Expect("its first line").Error(
                $"no QUBO format begins with {NumberText.Quote(first)}; "
                + $"the formats are {string.Join(", ", QuboFile.FormatNames)}");
        }

        return IsOrLibrary(shape) ? "orlib"
            : shape.HasIndexPair(0, 0) ? WithCountsFirst(source, shape, options)
            : shape.HasIndexPair(0, 1) ? WithTripleFirst(source, shape)
            : "dense";
    }

    private static string WithCountsFirst(InputSource source, FileShape shape, QuboReadOptions options)
    {
        bool sameCounts = shape.Lines[0][0] == shape.Lines[0][1];
        if (shape.Widths is [2, 2])
        {
            bool oneEdge = shape.Lines[0][1] == "1" && shape.HasIndexPair(1, 0);
            return oneEdge ? throw Ambiguous(source, "--format dense (a 2 × 2 matrix) or --format maxcut (one edge)") : "dense";
        }

        if (shape.Widths is [2, 2, ..])
        {
            return shape.Lines is [["2", "2"], _, _] ? "dense" : "maxcut";
        }

        if (sameCounts && shape.Widths is [2, > 3, ..])
        {
            return "dense";
        }

        // A diagonal entry rules out a graph. The two formats that are left differ only in their sense.
        bool maybeMatrix = shape.Lines[0] is ["3", "3"];
        string orMatrix = maybeMatrix ? " or --format dense (a 3 × 3 matrix)" : "";
        if (!HasDiagonal(source))
        {
            throw Ambiguous(source, $"--format maxcut (a graph), {MqlibChoice} or {BiqMacChoice}{orMatrix}");
        }

        return options.Sense == Sense.Minimize && !maybeMatrix ? "biqmac"
            : (options.Sense == Sense.Maximize || options.AnySense) && !maybeMatrix ? "mqlib"
            : throw Ambiguous(source, $"{MqlibChoice} or {BiqMacChoice}{orMatrix}");
    }

    private static string WithTripleFirst(InputSource source, FileShape shape)
    {
        if (shape.Widths is [3, 3, 3])
        {
            return shape.HasIndexPair(1, 1) && shape.HasIndexPair(2, 1)
                ? throw Ambiguous(source, "--format dense (a 3 × 3 matrix) or --format coo (three entries)")
                : "dense";
        }

        string[] first = shape.Lines[0];
        return first[0] == first[1] && first[0] != "0"
            && long.TryParse(first[2], out long entries) && entries == CountLines(source) - 1
            ? throw Ambiguous(source, "--format coo, unless its first line is a size: then it lacks MatrixMarket's banner")
            : "coo";
    }

    private static bool HasDiagonal(InputSource source)
    {
        using NumberLines lines = new(source);
        lines.Next();
        while (lines.Next())
        {
            if (lines.TryWhole(out long i) && lines.TryWhole(out long j) && i == j)
            {
                return true;
            }
        }

        return false;
    }

    private static long CountLines(InputSource source)
    {
        using NumberLines lines = new(source);
        long count = 0;
        while (lines.Next())
        {
            count++;
        }

        return count;
    }

    private static InputException Ambiguous(InputSource source, string choices) =>
        source.Error($"the file fits more than one format, and they give different answers; add {choices}");
}
