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

        // A range may name its sheet as a formula does: 'My sheet'!B7:BM70.
        if (options.Range?.LastIndexOf('!') is int cut and > 0)
        {
            options = options with { Sheet = options.Range[..cut].Trim('\''), Range = options.Range[(cut + 1)..] };
        }

        TableReader tables = new(source);
        try
        {
            return Read(source, options, tables);
        }
        catch (InputException error)
        {
            string Trial(OptionList trial)
            {
                LinearOrdering problem = Read(source, trial.ToOptions(), tables).Problem;
                return Suggestions.Finding(problem.Count, "item", problem.Labels);
            }

            bool isQubo = options.Format is null && FormatOf(source, options)?.HasMark != true && QuboFile.Recognizes(source);
            InputException refusal =
                isQubo ? new($"{error.Message}; the file looks like a QUBO, which 'hpclop qubo' reads") : error;
            throw Suggestions.Tried(refusal, "solve", source, OptionList.Of(options), Trial);
        }
    }

    private static OrderingInput Read(InputSource source, OrderingReadOptions options, TableReader tables)
    {
        OrderingFormat? format = FormatOf(source, options);
        OrderingInput input = format?.Read(source, options) ?? LongArcList.TryRead(source, options)
            ?? tables.Read(options, out _);
        if (format is not null)
        {
            // To the commands that take any problem, "mtx" means a QUBO.
            input.Options["--format"] = options.Format == "wmd" ? "wmd" : format.Name == "mtx" ? format.Family : format.Name;
        }

        if (options.HighestIsBest is not null && input.Options.Text("--best") is null)
        {
            throw source.Error("--best applies only to a table of ranks or ratings, and this is none");
        }

        NumberText.RefuseTiny(source, input.Problem.Scale.Decimals);
        input.Options = OptionList.Of(options).With(input.Options);
        input.Options["--encoding"] = source.EncodingName;
        input.Warn(source.EncodingWasAssumed ? "the text is not UTF-8 and was read as Windows-1252 (see --encoding)" : null);
        input.Note(source.PackedAs is null ? null : "unpacked from " + source.PackedAs);
        if (input.Problem.IsRounded)
        {
            string decimals = Prose.Count(input.Problem.Scale.Decimals, "decimal");
            input.Warn($"the search uses weights rounded to {decimals}, and values use the originals");
        }

        return input;
    }

    /// <summary>The format, from the option, a mark, the extension or the grammar, in that order. Null for a table.</summary>
    private static OrderingFormat? FormatOf(InputSource source, OrderingReadOptions options)
    {
        string? asked = options.Format == "wmd" ? "preflib" : options.Format;
        if (Workbook.Recognises(source) || NpyReader.Recognises(source))
        {
            return asked is "lolib" or "preflib" ? throw source.Error($"this is not text, so --format {asked} cannot read it")
                : NpyReader.Recognises(source) ? OrderingFormat.All[0]
                : null;
        }

        source.RequireText();
        bool isTable = options.Range is not null || options.Delimiter is not null || options.NamesColumns || options.NamesBallots
            || JsonGrid.Recognises(source);
        OrderingFormat[] allowed = Array.FindAll(OrderingFormat.All, format => asked is null || asked == format.Family);
        OrderingFormat? found = Array.Find(OrderingFormat.All, format => format.Name == asked)
            ?? Array.Find(allowed, format => format.HasMark && format.Recognises(source))
            ?? Array.Find(allowed, format => Array.IndexOf(format.Extensions, source.Extension) >= 0)
            ?? Array.Find(allowed, format => !format.HasMark && !isTable && format.Recognises(source));
        return found is null || options.Sheet is null
            ? found
            : throw source.Error("--sheet was given, but this is a text file and has no sheets");
    }

    /// <summary>Takes file extensions and other everyday names for the formats too.</summary>
    private static string? FormatName(string format) => format.ToLowerInvariant() switch
    {
        "auto" or "csv" or "tsv" or "xlsx" or "xls" or "json" or "jsonl" => null,
        "lolib" or "lop" => "lolib",
        "pairwise" or "pairs" or "edges" or "edgelist" or "matches" => "comparisons",
        "soc" or "soi" or "toc" or "toi" => "preflib",
        "rankings" or "ballots" => "rankings",
        string name when name is "wmd" or "crosstab" || Guessers.IsLayout(name)
            || Array.Exists(OrderingFormat.All, file => file.Name == name) => name,
        _ => throw new InputException($"--format {NumberText.Quote(format)} is none of {string.Join(", ", Formats)}"),
    };
}
