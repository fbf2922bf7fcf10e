namespace HpcLop.Formats;

/// <summary>Parses one ranking, written "A > B = C", "A, {B, C}", "A;B;C" or "[['A'], ['B', 'C']]".</summary>
internal static class RankingText
{
    /// <summary>What parts the places of a ranking that has no other delimiter.</summary>
    public const string Signs = ">≻=~";

    public static bool HasSign(ReadOnlySpan<char> text) => text.ContainsAny('>', '≻');

    /// <summary>What parts the names in most of a column's cells, or zero.</summary>
    public static char SeparatorOf(Column column) =>
        Array.Find(
            ['>', ';', '|', '\n', ',', ' '], sign => 2 * column.Texts.Count(text => text.Contains(sign)) >= column.Texts.Count());

    /// <summary>The text inside brackets that go round all of it; otherwise the text.</summary>
    public static ReadOnlySpan<char> Unwrap(ReadOnlySpan<char> text) =>
        text is ['[' or '(', ..] && Close(text) == text.Length - 1 ? text[1..^1].Trim() : text;

    /// <summary>Adds the items to the open ballot.</summary>
    /// <returns>Null, or what is wrong with the text.</returns>
    public static string? Parse(ReadOnlySpan<char> text, string separators, BallotPile pile)
    {
        bool signs = separators == Signs;
        bool tied = false;
        char closer = '\0';
        for (text = Unwrap(text.Trim()); !text.IsEmpty;)
        {
            if (closer == '\0' && text[0] is '{' or '[' or '(' && OpensGroup(text, separators))
            {
                closer = text[0] == '(' ? ')' : (char)(text[0] + 2);
                text = text[1..].TrimStart();
            }

            int from = text is ['"' or '\'', ..] ? text[1..].IndexOf(text[0]) + 1 : 0;
            int cut = closer == '\0' ? text[from..].IndexOfAny(separators) : text[from..].IndexOfAny([',', ';', '=', closer]);
            int length = cut >= 0 ? from + cut : text.Length;
            ReadOnlySpan<char> name = Fields.Unquote(text[..length]);
            name = name is ['\'', .., '\''] ? name[1..^1] : name;
            if (signs && from == 0 && name.ContainsAny(",;\t"))
            {
                return $"{NumberText.Quote(name)} may be one name or several; quote a name, and write a tie with =";
            }

            if (!name.IsEmpty)
            {
                pile.Add(pile.Item(name), tied);
            }

            char separator = length < text.Length ? text[length] : '\n';
            closer = separator == closer ? '\0' : closer;
            tied = closer != '\0' || separator is '=' or '~';
            text = text[Math.Min(length + 1, text.Length)..].TrimStart();
        }

        return closer == '\0' ? null : "a brace is opened and never closed";
    }

    /// <summary>A bracket opens a group of tied items unless it is part of a name, as in "(500) Days".</summary>
    private static bool OpensGroup(ReadOnlySpan<char> text, string separators) =>
        text[0] == '{' || (Close(text) is int close and > 0
            && (text[(close + 1)..].TrimStart() is not [char next, ..] || separators.Contains(next) || separators == " "));

    /// <summary>Where the bracket at the start is closed, or -1.</summary>
    private static int Close(ReadOnlySpan<char> text)
    {
        for (int at = 0, depth = 0; at < text.Length; at++)
        {
            depth += text[at] is '[' or '(' or '{' ? 1 : text[at] is ']' or ')' or '}' ? -1 : 0;
            if (depth == 0)
            {
                return at;
            }
        }

        return -1;
    }
}
