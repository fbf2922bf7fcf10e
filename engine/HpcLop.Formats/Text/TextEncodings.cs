using System.Globalization;
using System.Text;

namespace HpcLop.Formats;

/// <summary>Finds a text's encoding from its first bytes or from a name.</summary>
internal static class TextEncodings
{
    public static Encoding Utf8 { get; } = new UTF8Encoding(false);

    public static Encoding? FromMark(ReadOnlySpan<byte> head, out int markLength)
    {
        (Encoding? encoding, markLength) = head switch
        {
            [0xEF, 0xBB, 0xBF, 0xEF, 0xBB, 0xBF, ..] => (Utf8, 6),
            [0xEF, 0xBB, 0xBF, ..] => (Utf8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (new UTF32Encoding(false, false), 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(true, false), 4),
            [0xFF, 0xFE, ..] => (new UnicodeEncoding(false, false), 2),
            [0xFE, 0xFF, ..] => (new UnicodeEncoding(true, false), 2),
            _ => ((Encoding?)null, 0),
        };
        return encoding;
    }

    /// <summary>Digits and separators in UTF-16 leave a zero in every other byte.</summary>
    public static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> head)
    {
        int even = 0;
        int odd = 0;
        for (int at = 0, end = head.IndexOf((byte)0) < 0 ? 0 : head.Length; at + 1 < end; at += 2)
        {
            even += head[at] == 0 ? 1 : 0;
            odd += head[at + 1] == 0 ? 1 : 0;
        }

        int most = Math.Max(even, odd);
        return most > head.Length / 16 && Math.Min(even, odd) <= most / 8 ? new UnicodeEncoding(even > odd, false) : null;
    }

    /// <exception cref="InputException">No encoding has this name or number.</exception>
    public static Encoding Named(string name)
    {
        string bare = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        try
        {
            Encoding encoding = int.TryParse(bare, NumberStyles.None, CultureInfo.InvariantCulture, out int page)
                ? CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name == "utf8" ? "utf-8" : name);
            return encoding is UTF8Encoding ? Utf8 : encoding;
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException($"--encoding {name} is not a known encoding; try utf-8, utf-16 or windows-1250", error);
        }
    }
}
