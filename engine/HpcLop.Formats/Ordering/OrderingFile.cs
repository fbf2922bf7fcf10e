namespace HpcLop.Formats;

/// <summary>Reads an ordering problem from a matrix, a list of comparisons or a set of ballots.</summary>
public static class OrderingFile
{
    // The first that recognises a text reads it. A table is anything else.
    private static readonly OrderingFormat[] TextFormats =
    [
        new(["preflib", "wmd", "rankings"], PrefLibReader.Recognises, PrefLibReader.Read),
        new(["lolib", "matrix"], LolibReader.Recognises, LolibReader.Read),
        new(["rankings"], RankingLines.Recognises, RankingLines.Read),
        new(["matrix", "comparisons", "rankings", "table"], _ => true, TableReader.ReadText),
    ];

    /// <summary>The names that <see cref="OrderingReadOptions.Format"/> takes.</summary>
    public static IReadOnlyList<string> Formats => ["lolib", "matrix", "comparisons", "preflib", "rankings"];

    /// <summary>Reads a file, telling its format from its content.</summary>
    /// <exception cref="InputException">The file cannot be read, is damaged, or has more than one reading.</exception>
    public static OrderingInput Read(string path, OrderingReadOptions? options = null) =>
        Read(InputSource.Open(path, options?.Encoding), options);

    /// <summary>Reads the rest of a stream and leaves it open. Messages call it by the name.</summary>
    /// <exception cref="InputException">The stream cannot be read, is damaged, or has more than one reading.</exception>
    public static OrderingInput Read(Stream stream, string name, OrderingReadOptions? options = null) =>
        Read(InputSource.Open(stream, name, options?.Encoding), options);

    /// <summary>Reads a source that is open. The source has its own encoding.</summary>
    /// <exception cref="InputException">It cannot be read, is damaged, or has more than one reading.</exception>
    public static OrderingInput Read(InputSource source, OrderingReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(source);
        options ??= new();
        if (options.DecimalMark is not (null or '.' or ','))
        {
            throw new InputException("--decimal must be point or comma");
        }

        OrderingInput input = IsWorkbook(source.RawHead) ? ReadWorkbook(source, options) : ReadText(source, options);
        if (source.IsGzip)
        {
            input.Note("unpacked from gzip");
        }

        if (input.Problem.IsRounded)
        {
            input.Warn("the search uses weights rounded to " + Prose.Count(input.Problem.Scale.Decimals, "decimal")
                + ", and values use the originals");
        }

        return input;
    }

    private static bool IsWorkbook(ReadOnlySpan<byte> head) =>
        head is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] or [9, 0 or 2 or 4 or 8, _, 0, _, _, 0x10 or 5, 0, ..];

    private static OrderingInput ReadWorkbook(InputSource source, OrderingReadOptions options) => FormatName(options) switch
    {
        "lolib" or "preflib" or "wmd" => throw source.Error($"this is a workbook, which --format {options.Format} cannot read"),
        string name => TableReader.ReadWorkbook(source, options with { Format = name == "table" ? null : name }),
        null => TableReader.ReadWorkbook(source, options with { Format = null }),
    };

    private static OrderingInput ReadText(InputSource source, OrderingReadOptions options)
    {
        source.RequireText();
        if (options.Sheet is not null)
        {
            throw source.Error("--sheet was given, but this is a text file and has no sheets");
        }

        string? name = FormatName(options);
        bool tableOnly = options.Range is not null || options.NamesColumns || options.WeightColumn is not null
            || (options.Delimiter is not null && name is not ("lolib" or "preflib" or "wmd"));
        OrderingFormat? chosen = null;
        foreach (OrderingFormat format in TextFormats)
        {
            bool serves = name is null || Array.IndexOf(format.Names, name) >= 0;
            chosen = serves ? format : chosen;
            if (serves && !tableOnly && format.Recognises(source))
            {
                break;
            }
        }

        OrderingInput input =
            chosen!.Read(source, options.Format is null ? options : options with { Format = name == "table" ? null : name });
        if (source.EncodingWasAssumed)
        {
            input.Warn("the text is not UTF-8 and was read as Windows-1252 (see --encoding)");
        }

        return input;
    }

    /// <summary>Takes file extensions and other everyday names for the formats too.</summary>
    private static string? FormatName(OrderingReadOptions options) => options.Format?.ToLowerInvariant() switch
    {
        null or "auto" => null,
        "lolib" or "lop" => "lolib",
        "matrix" => "matrix",
        "comparisons" or "pairwise" or "pairs" or "edges" or "edgelist" or "matches" => "comparisons",
        "preflib" or "soc" or "soi" or "toc" or "toi" => "preflib",
        "wmd" => "wmd",
        "rankings" or "ballots" => "rankings",
        "csv" or "tsv" or "xlsx" or "xls" => "table",
        _ => throw new InputException($"--format {NumberText.Quote(options.Format)} is none of {string.Join(", ", Formats)}"),
    };
}
