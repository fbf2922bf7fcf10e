using HpcLop.Formats.Quadratic;

namespace HpcLop.Formats;

/// <summary>Reads a QUBO or a Max-Cut graph.</summary>
public static class QuboFile
{
    /// <summary>The names of the formats.</summary>
    public static IReadOnlyList<string> FormatNames => [.. QuboFormat.All.Select(format => format.Name)];

    /// <summary>Whether a name, or an everyday name for the same thing, is that of a format.</summary>
    public static bool IsFormat(string name) => QuboFormat.Find(name) is not null;

    /// <summary>Reads a file, which may be packed.</summary>
    /// <exception cref="InputException">The file cannot be read, is damaged, or has more than one reading.</exception>
    public static QuboInput Read(string path, QuboReadOptions? options = null) => Read(InputSource.Open(path), options);

    /// <summary>
    /// Reads the rest of a stream and leaves it open. Messages call it by the name, whose extension may settle the format.
    /// </summary>
    /// <exception cref="InputException">The stream cannot be read, is damaged, or has more than one reading.</exception>
    public static QuboInput Read(Stream stream, string name, QuboReadOptions? options = null) =>
        Read(InputSource.Open(stream, name), options);

    /// <summary>Reads a source that is open. The source has its own encoding.</summary>
    /// <exception cref="InputException">It cannot be read, is damaged, or has more than one reading.</exception>
    public static QuboInput Read(InputSource source, QuboReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(source);
        options ??= new();
        TableReader tables = new(source);
        try
        {
            return Read(source, options, tables);
        }
        catch (InputException error)
        {
            string Trial(OptionList trial)
            {
                QuboInput read = Read(source, options.With(trial), tables);
                return Suggestions.Finding(read.Problem.Count, "variable", read.Names);
            }

            throw Suggestions.Tried(error, "qubo", source, options.ToList(source), Trial);
        }
    }

    /// <summary>Whether the file is plainly a QUBO. A bare matrix or list of triples may be an ordering problem.</summary>
    public static bool Recognizes(InputSource source) =>
        FormatMarks.NameOf(source) is FormatMarks.Bqm or FormatMarks.Dictionary || FormatDetector.Recognizes(source);

    private static QuboInput Read(InputSource source, QuboReadOptions options, TableReader tables)
    {
        if (NpyReader.Recognises(source))
        {
            return NpyQubo.Read(source, options);
        }

        if (ProgramQubo.IsAskedFor(source, options.Format) && options is { Sheet: null, Problem: null or 1 })
        {
            return ProgramQubo.Read(source, options);
        }

        FormatMarks.RefuseForeign(source, "qubo");
        QuboFormat? format = options.Format is null ? null : QuboFormat.Find(options.Format) ?? throw new InputException(
            $"{NumberText.Quote(options.Format)} is not a QUBO format; use {string.Join(", ", FormatNames)}");
        bool isWorkbook = Workbook.Recognises(source);
        if (!isWorkbook)
        {
            source.RequireText();
        }

        if (options.DecimalMark is not (null or '.' or ','))
        {
            throw source.Error("--decimal must be point or comma");
        }

        // The alias "dimod" stands for either of its formats.
        bool isDictionary = FormatMarks.NameOf(source) == FormatMarks.Dictionary;
        format = format?.Name is null or "coo" && BqmReader.IsJson(source) && !isDictionary ? QuboFormat.Find("bqm") : format;
        FileShape shape = isWorkbook || isDictionary || format?.Name == "bqm" ? new([], [], []) : FileShape.Of(source);
        format ??= QuboFormat.Find(isDictionary ? "coo" : FormatDetector.Stated(source, shape) ?? "");
        OrderingReadOptions table = options.ForTable with { Format = null };
        PlainText text = new(source);
        if (isDictionary)
        {
            Grid terms = PythonDictionary.Load(source, out List<string> comments);
            text = QuboTable.Read(source, terms, new() { DecimalMark = '.' }, format?.Name);
            text = text with { Comments = comments, Options = new() { ["--encoding"] = source.EncodingName } };
        }
        else if (isWorkbook || table.Sheet is not null || (MayBeTable(source, shape, format)
            && (format?.Name == "labelled" || OptionList.Of(table).ToWords().Length > 0 || TableSigns.IsTable(source, shape))))
        {
            List<Grid> sheets = tables.Grids(table);
            Grid grid = sheets.Count == 1 ? sheets[0] : throw tables.WhichSheet($"there are {sheets.Count} sheets", sheets);
            text = QuboTable.Read(source, grid, table, format?.Name) with { Comments = shape.Comments };
            shape = FileShape.Of(text.Source);
        }

        format ??= QuboFormat.Find(FormatDetector.FromShape(text, shape, options))!;
        return options.Problem is not (null or 1) && format.Name != "orlib"
            ? throw source.Error($"--problem {options.Problem} was given, but only OR-Library files hold several problems")
            : QuboReading.Read(text, format, options);
    }

    /// <summary>Formats that have words of their own are never tables.</summary>
    private static bool MayBeTable(InputSource source, FileShape shape, QuboFormat? format) =>
        format?.Name is not ("qbsolv" or "qplib" or "mtx" or "bqm") && !MatrixMarket.HasBanner(shape.Comments)
        && !MaxCutReader.IsDimacs(source, shape);
}
