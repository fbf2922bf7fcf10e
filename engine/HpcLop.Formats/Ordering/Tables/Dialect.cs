namespace HpcLop.Formats;

/// <summary>What the first lines of a text table show: its delimiter, and about how large it is.</summary>
internal sealed record Dialect(char Delimiter, int ExpectedCells, int ExpectedRows)
{
    private const int SampleLines = 200;
    private const int SampleCharacters = 1 << 15;

    public static Dialect Sniff(InputSource source, char? given)
    {
        List<string> lines = [];
        long characters = 0;
        using (LineReader reader = new(source))
        {
            while ((lines.Count < 5 || (lines.Count < SampleLines && characters < SampleCharacters))
                && reader.TryRead(out ReadOnlySpan<char> line))
            {
                if (line.Trim().Trim('"') is ['s', 'e', 'p', '=', char declared] && lines.Count == 0)
                {
                    given ??= declared;
                }
                else if (!line.IsWhiteSpace() && !IsComment(line))
                {
                    characters += line.Length + 1;
                    lines.Add(line.Trim().ToString());
                }
            }
        }

        char delimiter = given ?? Choose(lines);
        if (delimiter != '\t' && (delimiter is < ' ' or > '~' or '"' || char.IsAsciiLetterOrDigit(delimiter)))
        {
            throw source.Error(
                $"{NumberText.Quote([delimiter])} cannot be a delimiter; give --delimiter with a sign, tab or space");
        }

        // Memory that is reserved and never touched costs nothing, so guess high. A header is no guide to the rest.
        List<string> body = lines[(lines.Count / 2)..];
        double scale = 1.25 * source.Length / Math.Max(1, body.Sum(line => line.Length + 1L));
        double cells = scale * body.Sum(line => (long)CountFields(line, delimiter));
        if (cells > 2.5 * Grid.MaxCells)
        {
            throw source.Error(
                "the table passes the limit of 120 million cells; a larger matrix can be read in the LOLIB layout");
        }

        cells = Math.Min(cells, Grid.MaxCells);
        return MemoryBudget.Fits(12 * cells)
            ? new(delimiter, (int)cells, (int)Math.Min(cells, scale * body.Count))
            : new(delimiter, 0, 0);
    }

    /// <summary>A lone # or % starts a comment. Followed by more, as in #1 or "#,name", it is a cell.</summary>
    public static bool IsComment(ReadOnlySpan<char> line) =>
        line is ['#' or '%'] or ['#' or '%', ' ' or '#' or '%' or '-' or '=' or '*', ..]
        && line.TrimStart("#% ") is not [',' or ';', ..];

    private static char Choose(List<string> lines)
    {
        // Commas also occur inside names and numbers, so any other delimiter that is nearly as common wins.
        char[] delimiters = ['\t', ';', '|', ','];
        int[] found = Array.ConvertAll(delimiters, delimiter => lines.Count(line => CountFields(line, delimiter) > 1));
        int most = found.Max();
        int first = Array.FindIndex(found, count => 3 * count >= 2 * most);
        if (first < 3 && found[3] > 0 && CommasFitBetter(lines, delimiters[first]))
        {
            first = 3;
        }

        // A ranking in one cell has a delimiter of its own, which the header lacks.
        int commas = lines.Count > 2 ? CountFields(lines[0], ',') : 0;
        if (commas > 1 && CountFields(lines[0], delimiters[first]) == 1 && !lines[0].Contains(", ", StringComparison.Ordinal)
            && lines.TrueForAll(line => CountFields(line, ',') == commas))
        {
            first = 3;
        }

        bool rare = most == 0
            || (2 * most <= lines.Count && lines.Count(line => IsBlankSeparated(line, delimiters[first])) > most);
        return rare || (first == 3 && (CommasAreDecimal(lines) || CommasAreInNames(lines))) ? ' ' : delimiters[first];
    }

    /// <summary>The other delimiter is part of names if it cuts less evenly, or frees no number where commas do.</summary>
    private static bool CommasFitBetter(List<string> lines, char other)
    {
        int Evenness(char delimiter) => lines.Select(line => CountFields(line, delimiter)).Where(count => count > 1)
            .CountBy(count => count).Select(pair => pair.Value).DefaultIfEmpty().Max();
        bool FreesNumbers(char delimiter) => lines.Exists(line => Fields.Split(line, delimiter).Exists(IsNumber));
        return !FreesNumbers(other)
            && (Evenness(',') > Evenness(other) || (FreesNumbers(',') && 2 * Evenness(',') > Evenness(other)));
    }

    private static bool IsBlankSeparated(string line, char delimiter) =>
        !line.Contains(delimiter) && Fields.Split(line, ' ') is [_, .., string last] && IsNumber(last);

    private static bool CommasAreDecimal(List<string> lines)
    {
        int width = CountFields(lines[^1], ' ');
        return width > 1 && lines.Skip(1).All(line => CountFields(line, ' ') == width)
            && lines.TrueForAll(
            line => Fields.Split(line, ' ').TrueForAll(word => !word.Contains(',') || (IsNumber(word) && word[^1] != ',')))
            && !lines.TrueForAll(line => Fields.Split(line, ',').TrueForAll(IsNumber));
    }

    /// <summary>Blanks cut every line alike, while several lines have no comma and no comma ends a word.</summary>
    private static bool CommasAreInNames(List<string> lines) =>
        CountFields(lines[0], ' ') is int width and > 1 && lines.Count(line => !line.Contains(',')) > 1
        && lines.TrueForAll(line => CountFields(line, ' ') == width && !line.Contains(", ", StringComparison.Ordinal));

    private static bool IsNumber(string word) => NumberText.TryParse(word, out _, out _);

    private static int CountFields(ReadOnlySpan<char> line, char delimiter)
    {
        if (delimiter != ' ' && !line.Contains('"'))
        {
            return line.Count(delimiter) + 1;
        }

        // A quote opens a cell after any delimiter, not only the one being counted.
        int count = 1;
        bool quoted = false;
        for (int at = 1; at <= line.Length; at++)
        {
            quoted ^= line[at - 1] == '"';
            bool parts = delimiter == ' ' ? line[at - 1] <= ' ' && at < line.Length && line[at] > ' ' : line[at - 1] == delimiter;
            count += parts && !quoted ? 1 : 0;
        }

        return count;
    }
}
