using HpcLop.Programs;

namespace HpcLop.Formats.Programs;

/// <summary>Reads fixed and free MPS.</summary>
internal sealed class MpsReader
{
    private readonly LineReader lines;
    private readonly bool isFixed;
    private readonly ProgramDraft draft;
    private readonly List<MpsRow> rows = [];
    private readonly Dictionary<string, MpsRow> rowsByName = new(StringComparer.Ordinal);
    private MpsProducts? products;
    private string section = "";

    // A section may hold several named vectors, of which the first counts.
    private string? vector;
    private string? objectiveName;
    private DraftVariable? column;
    private bool inIntegers;

    private MpsReader(LineReader lines, bool isFixed)
    {
        this.lines = lines;
        this.isFixed = isFixed;
        draft = new() { Format = isFixed ? "fixed-mps" : "mps", Title = isFixed ? "MPS in fixed columns" : "MPS" };
    }

    /// <summary>Whether a file's first line, after comments, begins an MPS file.</summary>
    public static bool Begins(ReadOnlySpan<char> line) =>
        ProgramKeywords.MpsSection(MpsFields.Free(line, stackalloc Range[1])[0]) is string first
        && (first is "NAME" or "OBJSENSE" or "OBJSEN" || (first is "ROWS" && line.Length == first.Length));

    public static ProgramDraft Read(InputSource source, bool isFixed)
    {
        using LineReader lines = new(source);
        return new MpsReader(lines, isFixed).Read();
    }

    /// <summary>Splits at blanks and, if that fails, at the fixed columns, which allow names with spaces.</summary>
    public static ProgramDraft ReadEither(InputSource source)
    {
        using LineReader free = new(source);
        try
        {
            return new MpsReader(free, false).Read();
        }
        catch (InputException freeFailure)
        {
            using LineReader columns = new(source);
            try
            {
                return new MpsReader(columns, true).Read();
            }
            catch (InputException) when (columns.Number <= free.Number)
            {
                // The reading that got further knows the real fault.
                throw freeFailure;
            }
        }
    }

    private ProgramDraft Read()
    {
        Span<Range> room = stackalloc Range[MpsFields.Capacity];
        while (section != "ENDATA")
        {
            if (!lines.TryRead(out ReadOnlySpan<char> line))
            {
                throw lines.Error("the file ends without ENDATA, so it may be cut short");
            }

            if (line is ['*', ..] || (section == "" && line.TrimStart() is ['*', ..]))
            {
                ReadComment(line);
            }
            else if (MpsFields.Free(line, room) is { Count: > 0 } words && !TryReadHeader(line, words))
            {
                bool inColumns = isFixed && !section.StartsWith("OBJ", StringComparison.Ordinal);
                ReadData(inColumns ? MpsFields.Fixed(line, room, lines) : words);
            }
        }

        return Finish();
    }

    /// <summary>PuLP records the sense only in a comment.</summary>
    private void ReadComment(ReadOnlySpan<char> line)
    {
        if (section == "" && line.Trim() is "*SENSE:Maximize")
        {
            draft.Sense = Sense.Maximize;
            draft.Note("the sense is from the *SENSE comment");
        }
    }

    private bool TryReadHeader(ReadOnlySpan<char> line, MpsFields words)
    {
        // A vector or a column may be called RHS or NAME, so a keyword with more words must be in its proper place.
        bool indented = char.IsWhiteSpace(line[0]);
        string? name = words.Count == 1 || !indented || section is "" or "NAME" ? ProgramKeywords.MpsSection(words[0]) : null;
        bool takesWords = name is "NAME" or "OBJSENSE" or "OBJSEN" or "OBJNAME" ? column is null || words.Count == 2
            : name is "QSECTION" or "QCMATRIX" or "CSECTION";
        if (name is null || (words.Count > 1 && !takesWords))
        {
            return words.Count == 1 && !indented && !section.StartsWith("OBJ", StringComparison.Ordinal)
                ? throw lines.Error($"{NumberText.Quote(words[0])} is not a section of an MPS file")
                : false;
        }

        bool isOfRow = name == "QSECTION" && words.Count > 1 && !words[1].SequenceEqual(objectiveName);
        (section, vector) = (isOfRow ? "quadratic rows'" : name, null);
        if (words.Count > 1 && name.StartsWith("OBJ", StringComparison.Ordinal))
        {
            ReadObjectiveSetting(words[1]);
        }

        return true;
    }

    private void ReadData(MpsFields fields)
    {
        switch (section)
        {
            case "OBJSENSE" or "OBJSEN" or "OBJNAME":
                Require(fields.Count == 1, "one word");
                ReadObjectiveSetting(fields[0]);
                break;
            case "ROWS" or "LAZYCONS" or "USERCUTS":
                ReadRow(fields);
                break;
            case "COLUMNS":
                ReadColumn(fields);
                break;
            case "RHS" or "RANGES":
                ReadSides(fields);
                break;
            case "BOUNDS":
                ReadBound(fields);
                break;
            case "QUADOBJ" or "QMATRIX" or "QSECTION":
                Require(fields.Count is 3 or 5, "two columns and a value");
                (products ??= new(draft, lines)).Read(section, fields);
                break;
            case "" or "NAME":
                throw lines.Error("expected a section of an MPS file, such as ROWS");
            default:
                throw lines.Error($"the {section} section is not supported; only linear rows can be recast");
        }
    }

    private void ReadObjectiveSetting(ReadOnlySpan<char> word)
    {
        if (section == "OBJNAME")
        {
            objectiveName = word.ToString();
            return;
        }

        draft.Sense = ProgramKeywords.SenseNamed(word)
            ?? throw lines.Error($"the sense is {NumberText.Quote(word)}, not MAX or MIN");
    }

    private void ReadRow(MpsFields fields)
    {
        char type = fields.Count > 0 && fields[0].Length == 1 ? char.ToUpperInvariant(fields[0][0]) : '?';
        Require(fields.Count == 2 && type is 'N' or 'L' or 'G' or 'E', "N, L, G or E, and a name");
        MpsRow row = new(fields[1].ToString(), section == "USERCUTS" ? 'N' : type);
        if (!rowsByName.TryAdd(row.Name, row))
        {
            throw lines.Error($"there are two rows named {NumberText.Quote(row.Name)}");
        }

        rows.Add(row);
        objectiveName ??= type == 'N' ? row.Name : null;
    }

    private void ReadColumn(MpsFields fields)
    {
        ReadOnlySpan<char> kind = fields.Count is 2 or 3 ? fields[fields.Count - 2] : [];
        if (kind.Trim("'\"") is "MARKER" && !rowsByName.ContainsKey(kind.ToString()))
        {
            ReadOnlySpan<char> marker = fields[fields.Count - 1].Trim("'\"");
            Require(marker is "INTORG" or "INTEND", "the marker 'INTORG' or 'INTEND'");
            inIntegers = marker is "INTORG";
            return;
        }

        // In fixed columns, a blank name continues the last column.
        bool named = fields.Count % 2 == 1;
        bool continues = isFixed && column is not null;
        Require(fields.Count is >= 2 and <= 5 && (named || continues), "a column, and one or two rows with values");
        if (named && !fields[0].SequenceEqual(column?.Name))
        {
            column = draft.Find(fields[0]) is null
                ? draft.FindOrAdd(fields[0], lines.Number)
                : throw lines.Error($"column {NumberText.Quote(fields[0])} appears again after other columns");
            column.IsInteger = inIntegers;
        }

        for (int field = named ? 1 : 0; field < fields.Count; field += 2)
        {
            MpsRow row = RowNamed(fields[field]);
            if (row.Terms is [.., Term last] && last.Variable == column!.Index)
            {
                throw lines.Error($"column {NumberText.Quote(column.Name)} has two values in row {NumberText.Quote(row.Name)}");
            }

            row.Terms.Add(new(column!.Index, ProgramNumber.Finite(ProgramNumber.Parse(fields[field + 1], lines), lines)));
        }
    }

    private void ReadSides(MpsFields fields)
    {
        Require(fields.Count is >= 2 and <= 5, "one or two rows with values");
        bool counts = IsFirstVector(fields.Count % 2 == 1 ? fields[0] : []);
        for (int field = fields.Count % 2; field < fields.Count; field += 2)
        {
            MpsRow row = RowNamed(fields[field]);
            decimal value = ProgramNumber.Parse(fields[field + 1], lines);
            if (counts && (section == "RHS" ? row.RightSide : row.Range) is not null)
            {
                throw lines.Error($"row {NumberText.Quote(row.Name)} has two values in {section}");
            }

            if (counts && section == "RHS")
            {
                row.RightSide = row.Name == objectiveName ? ProgramNumber.Finite(value, lines) : value;
            }
            else if (counts)
            {
                row.Range = value;
            }
        }
    }

    private void ReadBound(MpsFields fields)
    {
        Require(fields.Count is >= 2 and <= 4, "a type, a vector, a column and a value");
        string type = fields[0].ToString().ToUpperInvariant();
        bool valued = MpsBounds.TakesValue(type);
        Require(fields.Count > 2 || !valued, "a type, a vector, a column and a value");

        // The vector's name may be left out, and a type that needs no value may still have one.
        bool named = fields.Count == 4
            || (fields.Count == 3 && !valued && (draft.Find(fields[2]) is not null || draft.Find(fields[1]) is null));
        ReadOnlySpan<char> name = fields[named ? 2 : 1];
        DraftVariable variable = draft.Find(name) ?? throw lines.Error(
            fields.Count == 3 && draft.Find(fields[2]) is not null
                ? $"the bound of {NumberText.Quote(fields[2])} has no value"
                : $"there is no column {NumberText.Quote(name)}");
        decimal value = valued || fields.Count == 4 ? ProgramNumber.Parse(fields[fields.Count - 1], lines) : 0;
        if (IsFirstVector(named ? fields[1] : []))
        {
            MpsBounds.Apply(variable, type, value, lines);
        }
    }

    private bool IsFirstVector(ReadOnlySpan<char> name)
    {
        vector ??= name.IsEmpty ? null : name.ToString();
        bool first = name.IsEmpty || name.SequenceEqual(vector);
        if (!first)
        {
            draft.Warn($"of several {section} vectors, only {NumberText.Quote(vector)} counts");
        }

        return first;
    }

    private MpsRow RowNamed(ReadOnlySpan<char> name) =>
        rowsByName.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out MpsRow? row)
            ? row
            : throw lines.Error($"there is no row {NumberText.Quote(name)}");

    private void Require(bool condition, string expected)
    {
        if (!condition)
        {
            throw lines.Error($"a line of {section} must hold {expected}");
        }
    }

    private ProgramDraft Finish()
    {
        products?.Finish();
        if (objectiveName is not null)
        {
            MpsRow objective = RowNamed(objectiveName);
            objective.Terms.ForEach(term => draft.Variables[term.Variable].Cost = term.Coefficient);
            draft.Constant = -objective.RightSide ?? 0;
            if (draft.Constant != 0)
            {
                draft.Note($"the objective's RHS is read as the constant {ProgramNumber.Text(draft.Constant)}");
            }
        }

        draft.Rows.AddRange(rows.Where(row => row.Type != 'N').Select(row => row.Finish()));
        if (rows.Exists(row => row.Type == 'N' && row.Name != objectiveName))
        {
            draft.Note("further free rows and user cuts are left out");
        }

        foreach (DraftVariable variable in draft.Variables.Where(variable => variable.IsInteger && !variable.HasBound))
        {
            variable.IsBinary = true;
            draft.Note("marked integers without bounds are 0-1");
        }

        return draft;
    }
}
