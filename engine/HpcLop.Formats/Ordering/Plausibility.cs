using System.Text.RegularExpressions;

namespace HpcLop.Formats;

/// <summary>Tells when the items of a reading are not what anyone would put in order.</summary>
internal static partial class Plausibility
{
    /// <summary>Refuses a reading that is suspect, or only warns if a header or an option settled it.</summary>
    public static void Check(OrderingInput input, bool isSettled, Func<string, InputException> error)
    {
        string[] some = [.. input.Problem.Labels.Take(400)];
        IGrouping<string?, string>? odd = some.GroupBy(KindOf)
            .FirstOrDefault(kind => kind.Key is not null && (kind.Key == "markup" || 4 * kind.Count() >= some.Length));
        string? doubt = odd is null ? input.Suspicion : $"items such as {NumberText.Quote(odd.First())} look like {odd.Key}";
        input.Warn(isSettled || doubt is null
            ? doubt
            : throw error($"read as {input.Format}, {doubt}").Or(new Offer("that is what they are", input.Options)));
    }

    /// <summary>What a text looks like, if not like a name.</summary>
    public static string? KindOf(string text) =>
        text.Length == 0 || (char.IsLetter(text[0]) && char.IsLetter(text[^1]) && text.Length < 5) ? null
        : IsMarkup(text) ? "markup"
        : IsDate(text) ? "dates or times"
        : text[^1] == '%' && char.IsAsciiDigit(text[0]) ? "percentages"
        : Score.Compare(text) is not null ? "scores"
        : PlaceWords.Rank(text) is not null && !NumberText.TryParse(text, out _, out _) ? "ranks"
        : null;

    public static bool IsDate(string text) => text is [>= '0' and <= '9', ..] && Date().IsMatch(text);

    // Three runs of digits with one sign between them, and then anything. Between points, the first or last must be a year.
    [GeneratedRegex(@"^(\d{1,4}([-/:])\d\d?\2\d|\d{4}\.\d\d?\.\d|\d{1,4}\.\d\d?\.\d{4})")]
    private static partial Regex Date();

    private static bool IsMarkup(string text) =>
        text is "->" or "<-" or "--" or "=>" or "<->" or "<" or ">" or "|" or "→" or "{}"
        || text.Count('{') != text.Count('}') || text.Count('[') != text.Count(']') || text is ['{', '"' or '\'', ..]
        || (text is ['<', '/' or '?' or '!' or (>= 'a' and <= 'z'), ..] && text.Count('<') != text.Count('>'))
        || text.Contains("=\"", StringComparison.Ordinal) || text.Contains(" > ", StringComparison.Ordinal)
        || text.Contains(" -> ", StringComparison.Ordinal);
}
