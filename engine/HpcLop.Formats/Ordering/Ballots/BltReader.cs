using System.Globalization;
using System.Text.RegularExpressions;

namespace HpcLop.Formats;

/// <summary>
/// Reads BLT: the numbers of candidates and seats, any options and withdrawn candidates, ballots of a count and candidates
/// that end in 0, a lone 0, the candidates' names and a title.
/// </summary>
internal sealed partial class BltReader(InputSource source, OrderingReadOptions options)
{
    private readonly Tokens tokens = new(source, Word());
    private readonly List<string> nicknames = [];
    private readonly HashSet<int> withdrawn = [];
    private readonly List<Ballot> ballots = [];
    private int count;

    public static bool Recognises(InputSource source)
    {
        ReadOnlySpan<byte> head = source.Head.Past(" \t\r\n"u8);
        int end = head.IndexOfAny((byte)'\r', (byte)'\n');
        if (end < 3 || (head[0] != '#' && (end > 80 || !head[..end].Before(" \t"u8).HasAny(" \t"u8)))
            || (head.IndexOf(" 0"u8) < 0 && head.IndexOf("\t0"u8) < 0))
        {
            return false;
        }

        string[][] lines = [.. source.FirstLines().Take(100)
            .Select(line => line.Split('#')[0].Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
            .Where(words => words.Length > 0)];
        return lines is [[string candidates, string seats], _, ..] && Whole(seats) > 0 && Whole(seats) <= Whole(candidates)
            && lines[1..].SkipWhile(words => words[0][0] is '-' or '[').TakeWhile(words => words is not ["0"])
                .ToList() is [_, ..] cast
            && cast.TrueForAll(words => words is [_, .., "0"]);
    }

    public static OrderingInput Read(InputSource source, OrderingReadOptions options) => new BltReader(source, options).Read();

    // A quoted name, a ballot's id, an option, a comment, or anything up to a blank.
    [GeneratedRegex("""
        "(?:[^"\n]|"")*"|\([^)\n]*\)|\[[^\]]*\]|(?s:/\*.*?\*/)|#.*|[^\s#]+
        """)]
    private static partial Regex Word();

    private static long Whole(string word) =>
        long.TryParse(word, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out long number) ? number : -1;

    private OrderingInput Read()
    {
        ReadHeader();
        ReadBallots();
        bool idsHaveCounts = IdsHaveCounts();
        List<string> names = ReadNames();
        BallotPile pile = new(source.Name, options, tokens.Error) { ItemsAreDeclared = true };
        int[] items =
            [.. names.Take(count).Select((name, at) => withdrawn.Contains(at) ? BallotPile.Nobody : pile.Declare(name))];
        foreach ((List<string> words, bool hasId, int line) in ballots)
        {
            bool hasCount = !hasId || idsHaveCounts;
            foreach (string place in words.Skip(hasCount ? 1 : 0))
            {
                foreach (Range tied in place.AsSpan().Split('='))
                {
                    pile.Add(place == "-" ? BallotPile.Nobody : items[Candidate(place[tied], line)], tied.Start.Value > 0);
                }
            }

            long voters = hasCount ? Whole(words.FirstOrDefault("")) : 1;
            pile.EndBallot(voters >= 0 ? voters : throw InputException.At(source.Name, line, "the count is not whole"), line);
        }

        OrderingInput input = pile.Count("BLT");
        input.LeftOut(withdrawn.Count, "withdrawn candidate", "");
        input.Warn(
            names.Count == count ? $"there is no title, unless it is {NumberText.Quote(names[^1])} and a name is missing" : null);
        input.Options["--weight"] = !ballots.Exists(ballot => ballot.HasId) ? null : idsHaveCounts ? "1" : "none";
        return input;
    }

    private void ReadHeader()
    {
        string expected = $"BLT's numbers of candidates, at most {LinearOrdering.MaxItems}, and of seats";
        long size = Whole(tokens.Next);
        count = size > 0 && size <= LinearOrdering.MaxItems ? (int)Whole(tokens.Take()) : throw tokens.Unexpected(expected);
        _ = Whole(tokens.Next) >= 0 ? tokens.Take() : throw tokens.Unexpected(expected);
        while (tokens.Next is ['-' or '[', _, ..])
        {
            // Droop's options for ties and for the count do not change who prefers whom.
            int line = tokens.Line;
            string option = tokens.Take();
            string[] words = option[0] == '-' ? ["withdrawn", option[1..]] : option.Trim('[', ']').Split([' ', '\t', '\n']);
            IEnumerable<string> listed = words.Skip(1).Where(word => word.Length > 0);
            nicknames.AddRange(words[0] == "nick" ? listed : []);
            withdrawn.UnionWith(words[0] == "withdrawn" ? listed.Select(word => Candidate(word, line)) : []);
        }
    }

    private void ReadBallots()
    {
        while (true)
        {
            int line = tokens.Line;
            string first = tokens.Next is [not '"', ..] ? tokens.Take() : throw tokens.Unexpected("the 0 that ends the ballots");
            if (first == "0" && (tokens.Line > line || Whole(tokens.Next) < 0))
            {
                return;
            }

            List<string> words = first[0] == '(' ? [] : [first];
            while (!tokens.TryTake("0"))
            {
                words.Add(tokens.Next is [not '"', ..] ? tokens.Take() : throw tokens.Unexpected("the 0 that ends a ballot"));
            }

            ballots.Add(new(words, first[0] == '(', line));
        }
    }

    /// <summary>OpenSTV writes a ballot's id before its count, which is mostly 1, and Droop in place of the count.</summary>
    private bool IdsHaveCounts()
    {
        List<List<string>> marked = [.. ballots.Where(ballot => ballot.HasId).Select(ballot => ballot.Words)];
        if (options.WeightColumn is not null || marked.Count == 0 || marked.Exists(words => Whole(words.FirstOrDefault("")) < 0))
        {
            return options.WeightColumn is not (null or "none");
        }

        return marked.Exists(words => words.LastIndexOf(words[0]) > 0 || Whole(words[0]) > count)
            || (marked.TrueForAll(words => words[0] == "1")
                ? throw source.Error("the 1 after each ballot's id may be its count or its first candidate")
                    .Or("it is the count", "--weight", "1").Or("it is a candidate", "--weight", "none")
                : false);
    }

    /// <summary>The names and the title. A line without quotes is one name, and Scottish files add each one's party.</summary>
    private List<string> ReadNames()
    {
        List<List<string>> lines = [];
        while (tokens.Next.Length > 0)
        {
            List<string> words = [];
            for (int line = tokens.Line; tokens.Line == line && tokens.Next.Length > 0;)
            {
                words.Add(tokens.Take());
            }

            lines.Add(words[0] is ['"', .., '"'] ? words.FindAll(word => word[0] == '"') : [string.Join(' ', words)]);
        }

        bool haveParties = lines.Count >= count && 2 * lines.Take(count).Count(words => words.Count == 2) > Math.Max(2, count);
        List<string> names =
            [.. lines.SelectMany(words => haveParties ? words[..1] : words).Select(name => Fields.Unquote(name).ToString())];
        return names.Count >= count ? names : throw tokens.Error($"it is truncated after {names.Count} of the {count} names");
    }

    private int Candidate(string word, int line) =>
        (Whole(word) is long number and >= 0 ? number - 1 : nicknames.IndexOf(word)) is long candidate and >= 0
            && candidate < count
            ? (int)candidate
            : throw InputException.At(source.Name, line, $"{NumberText.Quote(word)} is not one of the {count} candidates");

    private sealed record Ballot(List<string> Words, bool HasId, int Line);
}
