using Choice = (string Format, string Meaning);

namespace HpcLop.Formats.Quadratic;

/// <summary>
/// Tells a QUBO file's format from a mark in it, else from its extension, else from the shape of its lines.
/// It never guesses from the coefficients or the file's stem: where two readings fit, it asks.
/// </summary>
internal static class FormatDetector
{
    private static Choice Mqlib => ("mqlib", "maximise x'Qx");

    private static Choice BiqMac => ("biqmac", "minimise x'Qx");

    private static Choice Coo => ("coo", "each line counts once");

    private static Choice Spins => ("coo-spin", "spins");

    private static Choice Graph => ("maxcut", "a graph");

    /// <summary>The format that a mark or the extension gives, if any.</summary>
    public static string? Stated(InputSource source, FileShape shape) => FromMark(source, shape) ?? FromExtension(source, shape);

    public static bool Recognizes(InputSource source)
    {
        if (source.Head.Contains((byte)0) || source.Extension == ".blt" || BltReader.Recognises(source))
        {
            return false;
        }

        FileShape shape = FileShape.Of(source);
        return Stated(source, shape) is not null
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

        return MatrixMarket.HasBanner(shape.Comments) ? "mtx"
            : shape.Comments.Contains(MqlibWriter.FormatMark) ? "mqlib"
            : CooReader.Vartype(shape.Comments) is not null ? "coo"
            : shape.Comments.Exists(StatedOffset.IsQoblibs) && shape.HasIndexPair(0, 0) ? "qoblib"
            : shape.Lines is [_, [string type, ..], [string sense, ..], ..] && QplibReader.IsType(type)
                && IsSense(sense) ? "qplib"
            : null;
    }

    /// <summary>The format of bare lines of numbers. A doubt goes to the text's warnings.</summary>
    /// <exception cref="InputException">More than one format fits, or none.</exception>
    public static string FromShape(PlainText text, FileShape shape, QuboReadOptions options)
    {
        Choice[] choices = text.IsMatrix ? [("dense", "")]
            : shape.Lines.Count == 0 ? throw text.Source.Error("the file holds nothing but comments")
            : text.IsNamedList ? AsList(text)
            : MaxCutReader.IsDimacs(text.Source, shape) || shape.HasAttributes ? [Graph]
            : IsOrLibrary(shape) ? [("orlib", "")]
            : shape.Widths is [1, 3, ..] && shape.HasIndexPair(1, 1) ? WithSizeFirst(text, shape)
            : shape.HasIndexPair(0, 0) ? WithCountsFirst(text, shape, options)
            : shape.HasIndexPair(0, 1) ? WithTripleFirst(text, shape)
            : [("dense", "")];
        if (options.Spin && choices.Contains(Spins) && !Array.Exists(choices, choice => choice.Format == "dense"))
        {
            if (choices.Contains(Mqlib))
            {
                text.Warnings.Add("the file has no mark, and each line is read as counting once; --format coo confirms that");
            }

            return Spins.Format;
        }

        if (choices is [(string only, _)] && (only is "maxcut" || options.Spin || !SpeaksOfSpins(text, shape)))
        {
            return only;
        }

        if (choices is [("dense" or "orlib", _)])
        {
            text.Warnings.Add("the file speaks of spins, but its variables are read as 0 and 1");
            return choices[0].Format;
        }

        choices = choices.Length == 1 ? [.. choices, Spins] : choices;
        throw text.Source.Error("the file fits more than one format, and they give different answers")
            .Or(choices.Select(choice => new Offer(choice.Meaning, new() { ["--format"] = choice.Format })));
    }

    private static bool SpeaksOfSpins(PlainText text, FileShape shape) =>
        text.Source.Extension is ".ising" or ".spin" || (shape.Comments.Count + text.Comments.Count > 0
            && shape.Comments.Concat(text.Comments)
                .SelectMany(comment => comment.ToUpperInvariant().Split(" \t#%:=,.()".ToCharArray()))
                .Any(word => word is "ISING" or "SPIN" or "SPINS"));

    private static bool IsSense(string word) =>
        word.StartsWith("minimi", StringComparison.OrdinalIgnoreCase)
            || word.StartsWith("maximi", StringComparison.OrdinalIgnoreCase);

    // People call any QUBO ".qubo", so that extension settles nothing.
    private static string? FromExtension(InputSource source, FileShape shape) => source.Extension switch
    {
        ".sparse" when !IsOrLibrary(shape) => "biqmac",
        ".mc" or ".maxcut" or ".gset" or ".rud" or ".rudy" => "maxcut",
        ".mqlib" => "mqlib",
        ".qs" => "qoblib",
        ".qh" or ".qubist" => "coo-spin",
        ".coo" => "coo",
        ".mtx" => "mtx",
        ".qplib" => "qplib",
        _ => null,
    };

    // "2" above two lines of two numbers is a 2 × 2 matrix.
    private static bool IsOrLibrary(FileShape shape) =>
        shape.Widths is [1, 2, ..] and not [_, _, 2] && shape.HasIndexPair(1, 0) && shape.Lines[1][0] != "0";

    /// <summary>A size above lines of three is a matrix whose rows wrap, unless every line could be an entry.</summary>
    private static Choice[] WithSizeFirst(PlainText text, FileShape shape)
    {
        Choice matrix = ("dense", "a matrix whose rows wrap");
        if (!long.TryParse(shape.Lines[0][0], out long size) || !AreEntries(text.Source, size))
        {
            return [matrix];
        }

        if (size == 3 && !FileShape.Entries(text.Source).Skip(3).Any() && shape.Lines.Count == 4)
        {
            text.Warnings.Add("read as a 3 × 3 matrix; if the lines are entries 'i j value', give --format coo");
            return [matrix];
        }

        return [Coo, Spins, matrix];
    }

    private static Choice[] WithCountsFirst(PlainText text, FileShape shape, QuboReadOptions options)
    {
        Choice matrix = ("dense", $"a {shape.Lines[0][0]} × {shape.Lines[0][0]} matrix");
        if (shape.Widths is [2, 2])
        {
            bool oneEdge = shape.Lines[0][1] == "1" && shape.HasIndexPair(1, 0);
            return oneEdge ? [("dense", "a 2 × 2 matrix"), ("maxcut", "one edge")] : [matrix];
        }

        if (shape.Widths is [2, 2, ..])
        {
            return shape.Lines is [["2", "2"], _, _] ? [matrix] : [Graph];
        }

        if (shape.Lines[0][0] == shape.Lines[0][1] && shape.Widths is [2, > 3, ..])
        {
            return [matrix];
        }

        Choice[] orMatrix = shape.Lines[0] is ["3", "3"] ? [matrix] : [];
        bool fromZero = false;
        bool diagonal = FileShape.Entries(text.Source).Any(entry =>
        {
            fromZero |= entry.Low == 0;
            return entry.Low == entry.High;
        });
        if (!diagonal)
        {
            return fromZero ? [Graph, Coo, Spins, .. orMatrix] : [Graph, Mqlib, BiqMac, Spins, .. orMatrix];
        }

        // A diagonal entry rules out a graph. The two usual formats that are left differ only in their sense.
        if (fromZero || orMatrix.Length > 0 || options.Spin || (options.Sense is null && !options.AnySense))
        {
            return fromZero ? [Coo, Spins, .. orMatrix] : [Mqlib, BiqMac, Coo, Spins, .. orMatrix];
        }

        Choice usual = options.Sense == Sense.Minimize ? BiqMac : Mqlib;
        text.Warnings.Add("the file has no mark, and is read with 0-1 variables and each line off the diagonal counting twice; "
            + $"--format {usual.Format} confirms that, --format coo counts them once, and --format coo-spin reads spins");
        return [usual];
    }

    private static Choice[] WithTripleFirst(PlainText text, FileShape shape)
    {
        if (shape.Widths is [3, 3, 3] && !text.HadHeader)
        {
            Choice matrix = ("dense", "a 3 × 3 matrix");
            return shape.HasIndexPair(1, 1) && shape.HasIndexPair(2, 1) ? [matrix, ("coo", "three entries")] : [matrix];
        }

        string[] first = shape.Lines[0];
        if (first[0] == first[1] && first[0] != "0" && long.TryParse(first[2], out long entries) && entries > 0
            && !text.HadHeader && FileShape.Entries(text.Source).LongCount() == entries && AreEntries(text.Source, long.MaxValue))
        {
            throw text.Source.Error("the first line may be an entry, or a size that lacks MatrixMarket's banner")
                .Or("that line is an entry", "--format", "coo");
        }

        return AsList(text);
    }

    private static Choice[] AsList(PlainText text) =>
        text.HadHeader && !new EntryList(text.Source, false).HasDiagonal ? [Graph, Coo, Spins] : [Coo];

    /// <summary>Whether every line after the first is two indexes up to the size, and a value.</summary>
    private static bool AreEntries(InputSource source, long size) =>
        FileShape.Entries(source).All(entry => entry is { Low: >= 0, Further: 1 } && entry.High <= size);
}
