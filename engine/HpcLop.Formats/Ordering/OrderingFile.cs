namespace HpcLop.Formats;

/// <summary>Reads an ordering problem from a matrix, a list of comparisons or a set of ballots.</summary>
public static class OrderingFile
{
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

        FormatMarks.RefuseForeign(source, "solve");
        options = options.Format is null ? options : options with { Format = FormatName(options.Format) };
        OrderingInput input = ReadAs(Claimant(source, options), source, options);
        if (source.EncodingWasAssumed)
        {
            input.Warn("the text is not UTF-8 and was read as Windows-1252 (see --encoding)");
        }

        if (source.PackedAs is not null)
        {
            input.Note("unpacked from " + source.PackedAs);
        }

        if (input.Problem.IsRounded)
        {
            input.Warn("the search uses weights rounded to " + Prose.Count(input.Problem.Scale.Decimals, "decimal")
                + ", and values use the originals");
        }

        return input;
    }

    private static OrderingInput ReadAs(FileFormat? format, InputSource source, OrderingReadOptions options)
    {
        try
        {
            bool namesContainer = format is { Family: null } && options.Format == format.Name;
            return format is null ? TableReader.ReadText(source, options)
                : format.Read(source, namesContainer ? options with { Format = null } : options);
        }
        catch (InputException error) when (options.Format is null && format?.Evidence != Evidence.Mark
            && QuboFile.Recognizes(source))
        {
            throw new InputException($"{error.Message}; the file looks like a QUBO, which 'hpclop qubo' reads", error);
        }
    }

    /// <summary>The format with the strongest claim, or null to split the text into cells.</summary>
    private static FileFormat? Claimant(InputSource source, OrderingReadOptions options)
    {
        string? asked = options.Format == "wmd" ? "preflib" : options.Format;
        FileFormat? chosen = null;
        FileFormat? named = null;
        foreach (FileFormat format in OrderingFormats.Files)
        {
            named = format.Name == asked ? format : named;
            if (!format.IsText && format.Recognises(source))
            {
                return asked is "lolib" or "preflib"
                    ? throw source.Error($"this is {format.What}, which --format {asked} cannot read")
                    : format;
            }
        }

        source.RequireText();
        if (options.Sheet is not null)
        {
            throw source.Error("--sheet was given, but this is a text file and has no sheets");
        }

        if (named is not null)
        {
            return named;
        }

        // These options speak of cells, so that only a mark outweighs them.
        bool cells = options.Range is not null || options.NamesColumns || options.NamesBallots || options.Delimiter is not null;
        foreach (FileFormat format in OrderingFormats.Files)
        {
            bool allowed = format.Family is null
                || ((asked is null || asked == format.Family) && (!cells || format.Evidence == Evidence.Mark));
            if (format.IsText && allowed && (chosen is null || chosen.Evidence == format.Evidence) && format.Recognises(source))
            {
                chosen = chosen is null ? format : throw source.Error("the file has two readings; " + Offer.Of(
                    new Offer($"--format {chosen.Name}", $"it is {chosen.What}"),
                    new Offer($"--format {format.Name}", $"it is {format.What}")));
            }
        }

        return chosen;
    }

    /// <summary>Takes file extensions and other everyday names for the formats too.</summary>
    private static string? FormatName(string format) => format.ToLowerInvariant() switch
    {
        "auto" or "csv" or "tsv" or "xlsx" or "xls" => null,
        "lolib" or "lop" => "lolib",
        "pairwise" or "pairs" or "edges" or "edgelist" or "matches" => "comparisons",
        "soc" or "soi" or "toc" or "toi" => "preflib",
        "rankings" or "ballots" => "rankings",
        string name when name is "wmd" or "crosstab" || Array.Exists(OrderingFormats.Files, file => file.Name == name)
            || Array.Exists(OrderingFormats.Layouts, layout => layout.Name == name) => name,
        _ => throw new InputException($"--format {NumberText.Quote(format)} is none of {string.Join(", ", Formats)}"),
    };
}
