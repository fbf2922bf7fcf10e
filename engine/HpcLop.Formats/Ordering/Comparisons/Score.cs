using System.Text.RegularExpressions;

namespace HpcLop.Formats;

/// <summary>A match's score in one cell.</summary>
internal static partial class Score
{
    /// <summary>The sign of the first side's lead in "2-1", "W 3-1", "1/2-1/2" or "4-6 6-3 7-6(5)"; otherwise null.</summary>
    public static int? Compare(string text)
    {
        if (!text.AsSpan().ContainsAny("-:\u2013\u2014\u2212") || !text.Any(char.IsNumber))
        {
            return null;
        }

        // The side with more sets wins. After a retirement the sets do not tell, and the score is not read.
        Match match = OneScore().Match(text) is { Success: true } one ? one : Sets().Match(text);
        int[] leads = [.. match.Groups["for"].Captures.Zip(match.Groups["against"].Captures, (mine, theirs) =>
            int.Parse(mine.Value, null).CompareTo(int.Parse(theirs.Value, null)))];
        return text is "1/2-1/2" or "½-½" or "½\u2013½" or "0.5-0.5" ? 0
            : leads.Length == 0 || (leads.Length > 1 && leads.Contains(0)) ? null
            : Verdict(text) ?? Math.Sign(leads.Sum());
    }

    /// <summary>The sign that the word stands for in a score such as "W 3-1", "L, 2-0 (OT)" or "1-1 D"; otherwise null.</summary>
    public static int? Verdict(string text) => Vocabulary.Words(text).Find(word => char.IsLetter(word[0])) switch
    {
        "w" or "win" or "won" => 1,
        "l" or "loss" or "lost" => -1,
        "d" or "t" or "draw" or "tie" => 0,
        _ => null,
    };

    public static bool IsVerdict(string text) => text.Length < 9 && Verdict(text) is not null;

    public static bool IsIn(Grid grid, Cell cell) => cell.IsWord && Compare(grid.Store.Text(cell)) is not null;

    /// <summary>What fixture lists put in place of a score.</summary>
    public static bool IsUnplayed(string text) => Vocabulary.Fold(text)
        is "" or "v" or "vs" or "pp" or "ppd" or "postponed" or "cancelled" or "canceled" or "abandoned" or "tbd" or "tba"
        or "noresult";

    // A verdict or a shoot-out may come first, and a remark last. More digits outside brackets make it a date, a time or sets.
    [GeneratedRegex("""
        (?inx) ^ '? ( \([0-9]+\) | [wldt] | win | won | loss | lost | draw | tie )? [ ,]*
        (?<for>[0-9]{1,9}) \s* [-:\u2013\u2014\u2212] \s* (?<against>[0-9]{1,9})
        ( \s* [(\[] [^)\]]* [)\]] (?![ ,;]*[0-9]) .* | [^0-9]* ) $
        """)]
    private static partial Regex OneScore();

    [GeneratedRegex(@"(?nx) ^ ( \[? (?<for>[0-9]{1,9}) [-:\u2013] (?<against>[0-9]{1,9}) (\([-0-9]+\))? \]? ([ ,;]+|$) ){2,} $")]
    private static partial Regex Sets();
}
