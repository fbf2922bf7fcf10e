namespace HpcLop.Formats;

/// <summary>Tells when the items of a reading are not what anyone would put in order.</summary>
internal static class Plausibility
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

    /// <summary>Three runs of digits with / - . or : between them, and then anything.</summary>
    public static bool IsDate(string text)
    {
        string[] parts = text.Split(['/', '-', '.', ':'], 3);
        return parts is [{ Length: > 0 and < 5 }, { Length: 1 or 2 }, [>= '0' and <= '9', ..]]
            && !(parts[0] + parts[1]).AsSpan().ContainsAnyExceptInRange('0', '9')
            && text[parts[0].Length] == text[parts[0].Length + parts[1].Length + 1]
            && (text[parts[0].Length] != '.' || parts[0].Length == 4 || (parts[2].Length >= 4 && char.IsAsciiDigit(parts[2][3])));
    }

    private static bool IsMarkup(string text) =>
        text is "->" or "<-" or "--" or "=>" or "<->" or "<" or ">" or "|" or "→" or "{}"
        || text.Count('{') != text.Count('}') || text.Count('[') != text.Count(']') || text is ['{', '"' or '\'', ..]
        || (text is ['<', '/' or '?' or '!' or (>= 'a' and <= 'z'), ..] && text.Count('<') != text.Count('>'))
        || text.Contains("=\"", StringComparison.Ordinal) || text.Contains(" > ", StringComparison.Ordinal)
        || text.Contains(" -> ", StringComparison.Ordinal);
}
