using System.Globalization;
using System.Text;

namespace HpcLop.Formats;

/// <summary>Decides when two spellings name the same item.</summary>
internal static class Names
{
    /// <summary>Makes names that look the same equal: blanks are plain and single, and invisible marks are dropped.</summary>
    public static string Canonical(ReadOnlySpan<char> name)
    {
        if (!name.ContainsAnyExceptInRange(' ', '~') && !name.Contains("  ", StringComparison.Ordinal))
        {
            return name.ToString();
        }

        StringBuilder text = new(name.Length);
        foreach (Rune rune in name.EnumerateRunes())
        {
            bool blank = Rune.GetUnicodeCategory(rune) == UnicodeCategory.SpaceSeparator;
            if (rune.Value is not (0xFEFF or 0x200B or 0xFFFE) && !(blank && (text.Length == 0 || text[^1] == ' ')))
            {
                text.Append(blank ? " " : rune.ToString());
            }
        }

        return text.Length == 0 ? name.ToString() : text.ToString();
    }

    /// <summary>A warning about two names that differ only in case, spacing, accents, width or a final point; or null.</summary>
    public static string? NearTwins(IReadOnlyList<string> labels) =>
        labels.All(label => !label.AsSpan().ContainsAnyExceptInRange('0', '9')) ? null
        : labels.GroupBy(Skeleton).Where(group => group.Key.Length > 0 && group.Count() > 1).Select(group => group.ToArray())
            .FirstOrDefault()
            is [string one, string other, ..]
            ? $"{NumberText.Quote(one)} and {NumberText.Quote(other)} are taken as different items"
            : null;

    private static string Skeleton(string label)
    {
        // Each accented Latin letter, composed or not, becomes one and the same sign.
        StringBuilder text = new();
        foreach (char letter in label.TrimEnd('.').Where(letter => !char.IsWhiteSpace(letter)))
        {
            bool accent = letter is >= '\u0300' and <= '\u036F' && text.Length > 0;
            text.Length -= accent ? 1 : 0;
            text.Append(accent || letter is >= '\u00C0' and <= '\u024F' ? '\0'
                : char.ToUpperInvariant(letter is >= '\uFF01' and <= '\uFF5E' ? (char)(letter - 0xFEE0) : letter));
        }

        return text.ToString();
    }
}
