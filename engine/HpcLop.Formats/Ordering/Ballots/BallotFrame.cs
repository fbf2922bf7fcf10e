using System.Globalization;

namespace HpcLop.Formats;

/// <summary>
/// Takes off what stands round a ranking on its line: a voter, a number or a count before it, and a count after it. Names can
/// look like any of these ("Alien: Covenant", "3 Idiots", "Dune (2021)"), so the other lines of the file decide.
/// </summary>
internal sealed class BallotFrame
{
    private const string Digits = "0123456789";

    private readonly string separators;

    // The names that stand after the first place, and before the last, in the first lines.
    private readonly HashSet<string> notFirst = [];
    private readonly HashSet<string> notLast = [];
    private readonly bool allHaveVoter;
    private readonly bool allHaveNumber;

    public BallotFrame(string[] lines, bool signs)
    {
        separators = signs ? RankingText.Signs : ",;\t=";
        string[][] rankings =
            [.. lines.Take(200).Select(line => line.Split(separators.ToCharArray(), StringSplitOptions.TrimEntries))
            .Where(names => names.Length > 1)];
        foreach (string[] names in rankings)
        {
            notFirst.UnionWith(names[1..]);
            notLast.UnionWith(names[..^1]);
        }

        allHaveVoter = rankings.Length > 0 && Array.TrueForAll(rankings, names => names[0].AsSpan().ContainsAny(":,;\t"));
        allHaveNumber = rankings.Length > 1 && Array.TrueForAll(rankings, names => names[0] is [>= '0' and <= '9', ..]);
    }

    /// <summary>Whether any line had a voter or a running number.</summary>
    public bool SawVoter { get; private set; }

    /// <summary>Leaves the ranking, and returns its count: -1 if there is none, and -2 if it is not a whole number.</summary>
    public long Strip(ref ReadOnlySpan<char> line)
    {
        long before = StripStart(ref line);
        long after = StripEnd(ref line);
        return after == -1 ? before : before == -1 ? after : -2;
    }

    /// <summary>Takes off the weight of the Condorcet Election Format, as in "A > B ^3 * 2", and returns it or 1.</summary>
    public static long StripWeight(ref ReadOnlySpan<char> line)
    {
        int mark = line.LastIndexOf('^');
        int end = mark > 0 && line[mark..].IndexOf('*') is int star and > 0 ? mark + star : line.Length;
        long weight = mark > 0 ? Whole(line[(mark + 1)..end]) : -1;
        line = weight < 0 ? line : string.Concat(line[..mark], line[end..]).TrimEnd();
        return weight < 0 ? 1 : weight;
    }

    private static long Whole(ReadOnlySpan<char> text) =>
        long.TryParse(text.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out long count) ? count : -2;

    private static bool IsIn(HashSet<string> names, ReadOnlySpan<char> name) =>
        names.GetAlternateLookup<ReadOnlySpan<char>>().Contains(name.Trim());

    private static bool IsCountWord(ReadOnlySpan<char> text) =>
        text.Trim().ToString().ToLowerInvariant()
            is "x" or "×" or "vote" or "votes" or "voter" or "voters" or "ballots" or "times";

    private long StripStart(ref ReadOnlySpan<char> line)
    {
        int digits = line.Length - line.TrimStart(Digits).Length;
        ReadOnlySpan<char> rest = line[digits..].TrimStart(' ');
        if (digits > 0 && (rest is [':' or '*' or '×', ..]
            || (separators == RankingText.Signs && rest is [',' or ';' or '\t', ..])))
        {
            // A time of day is no count.
            bool clock = rest is [':', >= '0' and <= '9', >= '0' and <= '9', ' ' or ':', char next, ..]
                && char.IsLetterOrDigit(next);
            long count = clock && separators == RankingText.Signs ? -2 : Whole(line[..digits]);
            line = rest[1..];
            return count;
        }

        int tags = line.IndexOf("||", StringComparison.Ordinal);
        line = tags >= 0 ? line[(tags + 2)..].TrimStart() : line;
        ReadOnlySpan<char> first = line.IndexOfAny(separators) is int end and >= 0 ? line[..end].TrimEnd() : line;
        int cut = first.LastIndexOfAny(",;\t") is int comma and >= 0 && !first.ContainsAny("{[(") ? comma
            : first.IndexOf(": ", StringComparison.Ordinal) is int colon and >= 0 ? colon : first.IndexOf(':');
        if (tags >= 0 || (cut < 0 && (digits == 0 || digits == first.Length)) || first is ['"', .., '"'] || IsIn(notFirst, first))
        {
            return -1;
        }

        if (cut > 0 && (allHaveVoter || IsIn(notFirst, first[(cut + 1)..]))
            && (first[cut] == ':' || !IsIn(notFirst, first[..cut])))
        {
            ReadOnlySpan<char> label = first[..cut];
            line = line[(cut + 1)..].TrimStart('=');
            bool counts = digits > 0 && IsCountWord(label[digits..]);
            SawVoter |= !counts;
            return counts ? Whole(label[..digits]) : NumberText.TryParse(label, out _, out _) ? -2 : -1;
        }

        // "2. A", "2) A", "2x A" and "2 A".
        int mark = rest is ['.' or ')' or 'x', ' ' or '\t', ..] ? 1 : 0;
        int start = line.Length - rest.Length + mark;
        if (digits > 0 && start > digits && start < first.Length && (allHaveNumber || IsIn(notFirst, first[start..])))
        {
            bool numbered = mark == 1 && rest[0] != 'x';
            long count = numbered ? -1 : Whole(line[..digits]);
            SawVoter |= numbered;
            line = line[start..];
            return count;
        }

        return -1;
    }

    private long StripEnd(ref ReadOnlySpan<char> line)
    {
        ReadOnlySpan<char> number;
        ReadOnlySpan<char> body;
        if (line is [.., ')'] && line.LastIndexOf('(') is int open and > 0)
        {
            ReadOnlySpan<char> inside = line[(open + 1)..^1];
            ReadOnlySpan<char> word = inside.Trim(Digits + " ");
            number = word.IsEmpty || IsCountWord(word) ? inside.Trim("x× votersbalim") : [];
            body = line[..open];
        }
        else
        {
            body = line.TrimEnd(Digits);
            number = line[body.Length..];
            body = body.TrimEnd(' ');
            if (body is not ([.., '*' or '×' or ':'] or [.., ' ', 'x'])
                && !(separators == RankingText.Signs && body is [.., ',' or ';' or '\t']))
            {
                return -1;
            }

            body = body[..^1];
        }

        int last = body.LastIndexOfAny(separators) + 1;
        bool sure = line.Length > body.Length && line[body.Length] is '*' or '×';
        if (number.IsEmpty || IsIn(notLast, line[last..]) || !(sure || IsIn(notLast, body[last..]) || EndsAlike(body[last..])))
        {
            return -1;
        }

        line = body.TrimEnd();
        return Whole(number);
    }

    /// <summary>An item that is last on every ballot shows that a count follows it by having several.</summary>
    private bool EndsAlike(ReadOnlySpan<char> name)
    {
        string start = name.Trim().ToString();
        return !notLast.Any(other => other is [.., ')'])
            && notFirst.Count(other => other.StartsWith(start, StringComparison.Ordinal)) > 1;
    }
}
