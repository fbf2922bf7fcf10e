using System.Globalization;
using System.Text;

namespace HpcLop.Formats;

/// <summary>
/// Reads ABIF: facts in braces, candidates as "=id:[name]", and ballots such as "3:A>B=[C d]" or, rated, "3:A/5,B/2".
/// </summary>
internal static class AbifReader
{
    public static bool Recognises(InputSource source)
    {
        if (source.Head.IndexOf((byte)':') < 0
            || source.Head.Past(" \t\r\n0123456789"u8) is not [(byte)':' or (byte)'#' or (byte)'{' or (byte)'=' or (byte)'[', ..])
        {
            return false;
        }

        string[] lines = [.. Encoding.UTF8.GetString(source.Head[..Math.Min(source.Head.Length, 1 << 14)]).Split(['\r', '\n'])
            .Select(line => line.Trim()).Where(line => line is not ([] or ['#', ..])).SkipLast(source.HeadIsWhole ? 0 : 1)];
        static bool IsBallot(string line) => char.IsAsciiDigit(line[0]) && line.AsSpan().TrimStart("0123456789 ") is [':', ..];
        static bool IsRated(string line) => line.IndexOf('/') is int slash and > 0
            && line.AsSpan(slash) is [_, >= '0' and <= '9', ..]
            && line.Split('>', '=', ',').All(name => name.Contains('/'));
        return lines.Any(IsBallot) && lines.All(line => IsBallot(line) || (line[0] is '{' or '=' or '[' && line.Contains(':')))
            && (lines.Any(line => !IsBallot(line)) || lines.All(IsRated));
    }

    public static OrderingInput Read(InputSource source, OrderingReadOptions options)
    {
        using LineReader lines = new(source);
        BallotPile pile = new(source.Name, options, lines.Error) { ItemsAreDeclared = true };
        Dictionary<string, int> ids = [];
        while (lines.TryReadFilled(out ReadOnlySpan<char> line))
        {
            if (line[0] is '#' or '{')
            {
                continue;
            }

            if (line[0] is '=' or '[')
            {
                // An early draft wrote the name first: "[name]: id".
                List<Token> pair = Tokens(line.TrimStart('='), ":", lines);
                (string id, string name) = pair.Count != 2 ? throw lines.Error("expected a candidate, as in '=id:[name]'")
                    : line[0] == '=' ? (pair[0].Name, pair[1].Name) : (pair[1].Name, pair[0].Name);
                ids[id] = pile.Item(name);
                continue;
            }

            int colon = line.IndexOf(':');
            if (colon < 0
                || !long.TryParse(line[..colon].TrimEnd(), NumberStyles.None, CultureInfo.InvariantCulture, out long voters))
            {
                throw lines.Error($"expected a count and a ranking, as in '3:A>B', not {NumberText.Quote(line)}");
            }

            List<Token> tokens = Tokens(line[(colon + 1)..], ">=,", lines);
            int Item(Token token) => ids.TryGetValue(token.Name, out int item) ? item : pile.Item(token.Name);
            if (tokens.Exists(token => token.After == ','))
            {
                pile.Add([.. tokens.Select(token => (
                    -(token.Rating ?? throw lines.Error("names that commas part need ratings, as in 'A/5,B/2'")), Item(token)))]);
            }
            else
            {
                tokens.ForEach(token => pile.Add(Item(token), token.After == '='));
            }

            pile.EndBallot(voters, lines.Number);
        }

        return pile.Count("ABIF", true);
    }

    private static List<Token> Tokens(ReadOnlySpan<char> text, string separators, LineReader lines)
    {
        List<Token> tokens = [];
        for (char after = ' '; (text = text.TrimStart()) is not ([] or ['#', ..]);)
        {
            int close = text[0] is '[' or '"' ? text[1..].IndexOf(text[0] == '[' ? ']' : '"') + 1 : -1;
            int end = close == 0 ? throw lines.Error("a name is opened and never closed")
                : text[(close + 1)..].IndexOfAny(separators + "#") is int cut and >= 0 ? close + 1 + cut : text.Length;
            int slash = text[(close + 1)..end].LastIndexOf('/') is int at and >= 0 ? close + 1 + at : end;
            bool rated = decimal.TryParse(text[slash..end].TrimStart('/'), CultureInfo.InvariantCulture, out decimal rating);
            ReadOnlySpan<char> name = (close > 0 ? text[1..close] : text[..(rated ? slash : end)]).Trim();
            if (!name.IsEmpty)
            {
                tokens.Add(new(name.ToString(), rated ? rating : null, after));
            }

            after = end < text.Length ? text[end] : '#';
            text = after == '#' ? [] : text[(end + 1)..];
        }

        return tokens;
    }

    private sealed record Token(string Name, decimal? Rating, char After);
}
