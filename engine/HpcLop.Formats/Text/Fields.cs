namespace HpcLop.Formats;

/// <summary>Splits single lines, where a CSV parser has no place: text between blanks, sniffing, short lists.</summary>
internal static class Fields
{
    /// <summary>Cuts off the next field, quotes and all. A space as the delimiter stands for any run of blanks.</summary>
    /// <returns>False when this was the last field.</returns>
    public static bool Next(scoped ref ReadOnlySpan<char> line, char delimiter, out ReadOnlySpan<char> field)
    {
        int at = 0;
        while (at < line.Length && line[at] == ' ')
        {
            at++;
        }

        if (at < line.Length && line[at] == '"')
        {
            int close = at + 1;
            while (close < line.Length && (line[close] != '"' || line[close..] is ['"', '"', ..]))
            {
                close += line[close] == '"' ? 2 : 1;
            }

            at = close < line.Length ? close : at;
        }

        while (at < line.Length && line[at] != delimiter && !(delimiter == ' ' && line[at] == '\t'))
        {
            at++;
        }

        field = line[..at];
        bool more = at < line.Length;
        line = !more ? [] : delimiter == ' ' ? line[at..].TrimStart() : line[(at + 1)..];
        return delimiter == ' ' ? !line.IsEmpty : more;
    }

    /// <summary>A line's fields, trimmed and without their quotes.</summary>
    public static List<string> Split(ReadOnlySpan<char> line, char delimiter)
    {
        List<string> fields = [];
        line = delimiter == ' ' ? line.Trim() : line;
        for (bool more = true; more;)
        {
            more = Next(ref line, delimiter, out ReadOnlySpan<char> field);
            fields.Add(Unquote(field).ToString());
        }

        return fields;
    }

    /// <summary>Trims a field and takes its quotes off.</summary>
    public static ReadOnlySpan<char> Unquote(ReadOnlySpan<char> field)
    {
        field = field.Trim();
        field = field is ['=', '"', .., '"'] ? field[1..] : field;
        if (field is not ['"', .., '"'])
        {
            return field;
        }

        field = field[1..^1].Trim();
        return field.Contains('"') ? field.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : field;
    }
}
