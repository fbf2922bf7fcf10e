using System.Globalization;

namespace HpcLop.Formats;

/// <summary>A match's score in one cell.</summary>
internal static class Score
{
    private const string Dashes = "-:\u2013\u2014\u2212";

    /// <summary>
    /// The sign of the first side's lead in "2-1", "2:1 (1:0)", "3-2 aet", "1/2-1/2" or "4-6 6-3 7-6(5)"; null for anything else.
    /// </summary>
    public static int? Compare(string text) => Verdict(text) ?? CompareOne(text) ?? CompareSets(text);

    /// <summary>The sign that the word stands for in "W 3-1", "L, 0-2 (OT)", "D 1-1" or "3-1 W"; null for anything else.</summary>
    public static int? Verdict(string text)
    {
        if (!text.AsSpan().ContainsAny(Dashes) || Vocabulary.Words(text) is not [string first, _, _, ..] words)
        {
            return null;
        }

        bool leads = char.IsLetter(first[0]);
        return CompareOne(leads ? text.Trim()[first.Length..].TrimStart(' ', ',') : text) is null ? null : (leads ? first : words[^1]) switch
        {
            "w" or "win" or "won" => 1,
            "l" or "loss" or "lost" => -1,
            "d" or "t" or "draw" or "tie" => 0,
            _ => null,
        };
    }

    public static bool IsIn(Grid grid, Cell cell) => cell.IsWord && Compare(grid.Store.Text(cell)) is not null;

    /// <summary>The side with more sets wins. After a retirement the sets do not tell, and the score is not read.</summary>
    private static int? CompareSets(string text)
    {
        if (text is not [>= '0' and <= '9', ..]
            || text.Split([' ', ',', ';'], StringSplitOptions.RemoveEmptyEntries) is not [_, _, ..] sets)
        {
            return null;
        }

        int?[] signs = Array.ConvertAll(sets, set => CompareOne(set.Trim('[', ']')));
        return Array.TrueForAll(signs, sign => sign is 1 or -1) ? Math.Sign(signs.Sum()!.Value) : null;
    }

    private static int? CompareOne(string text)
    {
        ReadOnlySpan<char> rest = text.AsSpan().TrimStart('\'');
        if (rest is ['(', ..] && rest.IndexOf(')') is int close and > 0 && rest is [.., ')'] && close < rest.Length - 1)
        {
            // A shoot-out round a drawn score: (4) 1-1 (3).
            rest = rest[(close + 1)..].TrimStart();
        }

        if (rest is "1/2-1/2" or "½-½" or "½\u2013½" or "0.5-0.5")
        {
            return 0;
        }

        int dash = rest.IndexOfAny(Dashes);
        if (dash < 1 || !int.TryParse(rest[..dash].TrimEnd(), NumberStyles.None, CultureInfo.InvariantCulture, out int first))
        {
            return null;
        }

        rest = rest[(dash + 1)..].TrimStart();
        int end = rest.IndexOfAnyExceptInRange('0', '9') is int other and >= 0 ? other : rest.Length;

        // More digits outside brackets make it a date, a time or a list of sets.
        ReadOnlySpan<char> remark = rest[end..].TrimStart();
        bool plain = remark is [] || (remark is ['(' or '[', ..] && !HasMoreSets(remark))
            || !remark.ContainsAnyInRange('0', '9');
        return plain && int.TryParse(rest[..end], NumberStyles.None, CultureInfo.InvariantCulture, out int second)
            ? first.CompareTo(second)
            : null;
    }

    private static bool HasMoreSets(ReadOnlySpan<char> remark) =>
        remark[(remark.IndexOfAny(')', ']') + 1)..].TrimStart(" ,;") is [>= '0' and <= '9', ..];

    /// <summary>What fixture lists put in place of a score.</summary>
    public static bool IsUnplayed(string text) => text is "*" or "?" || Vocabulary.Fold(text)
        is "" or "v" or "vs" or "pp" or "ppd" or "postponed" or "cancelled" or "canceled" or "abandoned" or "tbd" or "tba"
            or "noresult";
}
