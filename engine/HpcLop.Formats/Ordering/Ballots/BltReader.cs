using System.Globalization;
using System.Text;

namespace HpcLop.Formats;

/// <summary>
/// Reads BLT: the numbers of candidates and seats, any withdrawn ones as negative numbers, ballots of a count and candidates
/// that end in 0, a lone 0, the candidates' names and a title.
/// </summary>
internal static class BltReader
{
    public static bool Recognises(InputSource source)
    {
        ReadOnlySpan<byte> head = source.Head.Past(" \t\r\n"u8);
        int end = head.IndexOfAny((byte)'\r', (byte)'\n');
        if (end < 3 || (head[0] != '#' && (end > 80 || !head[..end].Before(" \t"u8).HasAny(" \t"u8))) || head.IndexOf(" 0"u8) < 0)
        {
            return false;
        }

        string[][] lines =
            [.. Encoding.UTF8.GetString(head[..Math.Min(head.Length, 1 << 13)]).Split(['\r', '\n']).Select(line => Words(line))
            .Where(words => words.Length > 0)];
        if (lines is not [[string candidates, string seats], _, ..] || Whole(candidates) < 1 || Whole(seats) < 1)
        {
            return false;
        }

        string[][] ballots = [.. lines[1..^1].SkipWhile(words => words[0][0] == '-').TakeWhile(words => words is not ["0"])];
        return ballots.Length > 0 && ballots.All(words => words is [_, .., "0"]) && Whole(seats) <= Whole(candidates);
    }

    public static OrderingInput Read(InputSource source, OrderingReadOptions options)
    {
        // The names come last, so the ballots are kept until they are known.
        using LineReader lines = new(source);
        List<(string[] Words, int Line)> ballots = [];
        string[] words = Next(lines);
        long count = words.Length == 2 && Whole(words[0]) is long size and > 0 && size <= LinearOrdering.MaxItems ? size
            : throw lines.Error($"expected the numbers of candidates, at most {LinearOrdering.MaxItems}, and of seats");
        HashSet<long> withdrawn = [];
        while ((words = Next(lines)) is not ["0"])
        {
            if (words[0][0] == '-')
            {
                withdrawn.UnionWith(words.Select(word => Whole(word.TrimStart('-'))));
                continue;
            }

            ballots.Add(words is [_, .., "0"] ? (words[(words[0][0] == '(' ? 1 : 0)..^1], lines.Number)
                : throw lines.Error("a ballot must end in 0"));
        }

        List<string> names = [];
        while (names.Count < count && lines.TryReadFilled(out ReadOnlySpan<char> line))
        {
            names.AddRange(line[0] == '#' ? [] : line[0] != '"' ? [line.ToString()]
                : Fields.Split(line, ' ').TakeWhile(name => name is not ['#', ..]).Take(
                    line.Contains("\" \"", StringComparison.Ordinal)
                    && line[1] != '"' && !line.Contains("\"\"", StringComparison.Ordinal) && names.Count == 0
                    && line.Count('"') >= 2 * count ? int.MaxValue : 1));
        }

        BallotPile pile = new(source.Name, options, lines.Error) { ItemsAreDeclared = true };
        int[] items = names.Count < count
            ? throw lines.Error($"the file is truncated: it names {names.Count} of the {count} candidates")
            : [.. names.Take((int)count).Select((name, at) => withdrawn.Contains(at + 1) ? BallotPile.Nobody
                : pile.Declare(name))];
        foreach ((string[] ballot, int line) in ballots)
        {
            foreach (string place in ballot.Skip(1))
            {
                foreach ((int at, string word) in place.Split('=').Index())
                {
                    pile.Add(word == "-" ? BallotPile.Nobody : Whole(word) is long id and > 0 && id <= count ? items[id - 1]
                        : throw InputException.At(source.Name, line,
                            $"{NumberText.Quote(word)} is not one of the {count} candidates"), at > 0);
                }
            }

            pile.EndBallot(ballot.Length > 0 && Whole(ballot[0]) is long voters and >= 0 ? voters
                : throw InputException.At(source.Name, line, "a ballot must start with a whole number of voters"), line);
        }

        OrderingInput input = pile.Count("BLT", true);
        if (withdrawn.Count > 0)
        {
            input.Remark($"left out {Prose.Count(withdrawn.Count, "withdrawn candidate")}");
        }

        return input;
    }

    private static string[] Words(ReadOnlySpan<char> line) => (line.IndexOf('#') is int comment and >= 0 ? line[..comment] : line)
        .ToString().Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    private static long Whole(string word) =>
        long.TryParse(word, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out long number) ? number : -1;

    private static string[] Next(LineReader lines)
    {
        while (lines.TryReadFilled(out ReadOnlySpan<char> line))
        {
            if (Words(line) is [_, ..] words)
            {
                return words;
            }
        }

        throw lines.Error("the file is truncated: the 0 that ends the ballots is missing");
    }
}
