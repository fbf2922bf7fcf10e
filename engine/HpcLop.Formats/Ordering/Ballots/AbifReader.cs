using System.Globalization;

namespace HpcLop.Formats;

/// <summary>Reads ABIF: a header, facts, candidates as "=id:[name]", and ballots such as "3:A>B=[C d]" or "3:A/5,B/2".</summary>
internal static class AbifReader
{
    public static bool Recognises(InputSource source)
    {
        ReadOnlySpan<byte> start = source.Head.Past(" \t\r\n0123456789"u8);
        if (source.Head.IndexOf((byte)':') < 0
            || !(start.StartsWith("ABIF"u8) || start[..Math.Min(1, start.Length)].HasAny(":#{=["u8)))
        {
            return false;
        }

        string[] lines = [.. source.FirstLines().Where(line => line[0] != '#').Take(500)];
        static bool IsBallot(string line) => char.IsAsciiDigit(line[0]) && line.AsSpan().TrimStart("0123456789 ") is [':', ..];
        static bool IsRated(string line) => line.IndexOf('/') is int slash and > 0
            && line.AsSpan(slash) is [_, '-' or (>= '0' and <= '9'), ..]
            && line.Split('>', '=', ',').All(name => name.Contains('/'));
        static bool IsMarked(string line) => !IsBallot(line) || line.Replace(" ", "", StringComparison.Ordinal) is string bare
            && (bare.Contains("]>", StringComparison.Ordinal) || bare.Contains(">[", StringComparison.Ordinal)
                || bare.Contains(":{\"", StringComparison.Ordinal));
        return lines.Any(IsBallot) && (IsHeader(lines[0])
            || (lines.All(line => IsBallot(line) || (line[0] is '{' or '=' or '[' && line.Contains(':')))
                && (lines.Any(IsMarked) || (lines.Any(IsRated) && lines.All(line => line[^1] == ':' || IsRated(line))))));
    }

    public static OrderingInput Read(InputSource source, OrderingReadOptions options)
    {
        using LineReader lines = new(source);
        BallotPile pile = new(source.Name, options, lines.Error) { ItemsAreDeclared = true };
        Dictionary<string, int> ids = [];
        HashSet<string> declared = [];
        while (lines.TryReadFilled(out ReadOnlySpan<char> line))
        {
            int colon = line.IndexOfAny(':', '*');
            if (char.IsAsciiDigit(line[0]) && colon > 0
                && long.TryParse(line[..colon], CultureInfo.InvariantCulture, out long voters))
            {
                AddBallot(Parse(line[(colon + 1)..], ">=,", lines), ids, pile, lines);
                pile.EndBallot(voters, lines.Number);
            }
            else if (line[0] is '=' or '['
                || (char.IsLetter(line[0]) && colon > 0 && line[(colon + 1)..].TrimStart() is ['[', ..]))
            {
                // An early draft wrote the name first: "[name]: id". Two candidates may have one name.
                List<Token> pair = Parse(line.TrimStart('='), ":", lines);
                (string id, string name) = pair.Count != 2 ? throw lines.Error("expected a candidate, as in '=id:[name]'")
                    : line[0] == '[' ? (pair[1].Name, pair[0].Name) : (pair[0].Name, pair[1].Name);
                ids[id] = ids.TryGetValue(id, out int known) && declared.Contains(id) ? known : pile.Declare(name);
                ids.TryAdd(name, ids[id]);
                declared.Add(id);
            }
            else if (line[0] is not ('#' or '{') && !IsHeader(line)
                && !(char.IsLetter(line[0]) && colon > 0 && !line.Contains('>')))
            {
                throw lines.Error($"expected ABIF's count and ranking, as in '3:A>B', not {NumberText.Quote(line)}");
            }
        }

        return pile.Count("ABIF");
    }

    private static bool IsHeader(ReadOnlySpan<char> line) => line is "ABIF" || line.StartsWith("ABIF ", StringComparison.Ordinal);

    /// <summary>Signs order a ballot. Where commas part it the ratings do, and a candidate without one comes last.</summary>
    private static void AddBallot(List<Token> tokens, Dictionary<string, int> ids, BallotPile pile, LineReader lines)
    {
        int Item(Token token) => ids.TryGetValue(token.Name, out int item) ? item : pile.Item(token.Name);
        if (!tokens.Exists(token => token.After == ','))
        {
            tokens.ForEach(token => pile.Add(Item(token), token.After == '='));
            return;
        }

        pile.Add(tokens.Exists(token => token.Rating is not null)
            ? tokens.ConvertAll(token => (-token.Rating ?? decimal.MaxValue, Item(token)))
            : throw lines.Error("names that commas part need ratings, as in 'A/5,B/2'"));
    }

    /// <summary>The names up to a comment, or up to the colon before a ballot's extended data.</summary>
    private static List<Token> Parse(ReadOnlySpan<char> text, string separators, LineReader lines)
    {
        List<Token> tokens = [];
        for (char after = ' '; (text = text.TrimStart()) is not ([] or ['#' or ':', ..]);)
        {
            int close = text[0] is '[' or '"' ? text[1..].IndexOf(text[0] == '[' ? ']' : '"') + 1 : -1;
            int end = close == 0 ? throw lines.Error("a name is opened and never closed")
                : text[(close + 1)..].IndexOfAny(separators + "#:") is int cut and >= 0 ? close + 1 + cut : text.Length;
            int slash = text[(close + 1)..end].LastIndexOfAny('/', '*') is int at and >= 0 ? close + 1 + at : end;
            bool rated = decimal.TryParse(text[slash..end].TrimStart("/*"), CultureInfo.InvariantCulture, out decimal rating);
            ReadOnlySpan<char> name = (close > 0 ? text[1..close] : text[..(rated ? slash : end)]).Trim();
            if (!rated && close > 0 && !text[(close + 1)..end].IsWhiteSpace())
            {
                throw lines.Error($"expected a sign or a rating after {NumberText.Quote(name)}");
            }

            if (!name.IsEmpty)
            {
                tokens.Add(new(name.ToString(), rated ? rating : null, after));
            }

            after = end < text.Length ? text[end] : '#';
            text = separators.Contains(after) ? text[(end + 1)..] : [];
        }

        return tokens;
    }

    private sealed record Token(string Name, decimal? Rating, char After);
}
