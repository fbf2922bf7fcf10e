using System.Globalization;

namespace HpcLop.Formats;

/// <summary>Parses numbers as people write them, exactly, without knowing the file's decimal mark.</summary>
internal static class NumberText
{
    private const byte MostDecimals = 28;
    private const int LongestNumber = 80;
    private const string GroupSpaces = " \u00A0\u202F\u2009'\u2019";
    private const string Currencies = "$€£¥";

    /// <summary>Where the style is ambiguous, the value is the fraction: 1,234 gives 1.234.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out decimal value, out NumberStyle style)
    {
        value = 0;
        style = NumberStyle.Neutral;
        bool negative = StripSign(ref text);
        if (text.IsEmpty || text.Length > LongestNumber || !(char.IsAsciiDigit(text[0]) || text[0] is '.' or ','))
        {
            return false;
        }

        int exponentAt = text.IndexOfAny('e', 'E');
        ReadOnlySpan<char> exponent = exponentAt < 0 ? [] : text[exponentAt..];
        ReadOnlySpan<char> body = exponentAt < 0 ? text : text[..exponentAt];
        int markAt = body.LastIndexOfAny('.', ',');
        if (markAt >= 0)
        {
            bool isPoint = body[markAt] == '.';
            if (body[..markAt].Contains(body[markAt]))
            {
                style = isPoint ? NumberStyle.Comma : NumberStyle.Point;
                markAt = -1;
            }
            else if (exponent.IsEmpty && markAt is >= 1 and <= 3 && body.Length == markAt + 4 && body[0] != '0')
            {
                style = isPoint ? NumberStyle.PointOrGroup : NumberStyle.CommaOrGroup;
            }
            else
            {
                style = isPoint ? NumberStyle.Point : NumberStyle.Comma;
            }
        }

        Span<char> plain = stackalloc char[LongestNumber + 1];
        int length = CopyWholePart(markAt < 0 ? body : body[..markAt], plain);
        if (length < 0)
        {
            return false;
        }

        if (markAt >= 0)
        {
            body[markAt..].CopyTo(plain[length..]);
            plain[length] = '.';
            length += body.Length - markAt;
        }

        exponent.CopyTo(plain[length..]);
        const NumberStyles Styles = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        bool parsed = decimal.TryParse(plain[..(length + exponent.Length)], Styles, CultureInfo.InvariantCulture, out value);
        value = parsed ? MarkDropped(value, plain[..(length + exponent.Length)]) : 0;
        value = negative ? -value : value;
        return parsed;
    }

    /// <summary>
    /// Where a decimal could not hold every digit of a number, makes its last digit 1 instead of 0. So it never passes for a
    /// short number, and its problem counts as rounded.
    /// </summary>
    public static decimal MarkDropped(decimal value, ReadOnlySpan<char> text)
    {
        if (!MayHaveDropped(value, text.Length))
        {
            return value;
        }

        int end = text.IndexOfAny('e', 'E') is int at and >= 0 ? at : text.Length;
        int last = text[..end].LastIndexOfAnyInRange('1', '9');
        int point = text[..end].IndexOf('.') is int mark and >= 0 ? mark : end;
        double exponent = end < text.Length ? double.Parse(text[(end + 1)..], CultureInfo.InvariantCulture) : 0;
        double decimals = (last > point ? last - point : last + 1 - point) - exponent;
        decimal unit = new(1, 0, 0, text[0] == '-', value == 0 ? MostDecimals : value.Scale);
        return last >= 0 && decimals > unit.Scale && value % (10 * unit) == 0 ? value + unit : value;
    }

    public static bool MayHaveDropped(decimal value, int length) => value.Scale == MostDecimals || length > MostDecimals;

    /// <summary>Refuses a problem whose weights are all so small that the last decimal matters.</summary>
    public static void RefuseTiny(InputSource source, int decimals)
    {
        if (decimals >= MostDecimals)
        {
            throw source.Error("the weights are too small: they need 28 decimals or more; multiply them all by a power of ten");
        }
    }

    /// <summary>Why a word is not a weight, for a message.</summary>
    public static string Complaint(string word) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && !double.IsNaN(value)
            ? $"{Quote(word)} is too large, so sums would overflow"
            : $"{Quote(word)} is not a number";

    /// <summary>A user's text as a message shows it: short, quoted and without control characters.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        char[] shown = text[..Math.Min(text.Length, 60)].ToArray();
        for (int at = 0; at < shown.Length; at++)
        {
            shown[at] = char.IsControl(shown[at]) ? '?' : shown[at];
        }

        return $"'{new string(shown)}{(shown.Length < text.Length ? "..." : "")}'";
    }

    private static bool StripSign(ref ReadOnlySpan<char> text)
    {
        bool negative = text is ['(', .., ')'];
        text = (negative ? text[1..^1] : text).Trim(Currencies).Trim();
        if (!negative && text is ['-' or '+' or '\u2212' or '\u2013', ..])
        {
            negative = text[0] != '+';
            text = text[1..].TrimStart(Currencies);
        }

        return negative;
    }

    /// <summary>Copies and counts the digits. Returns -1 unless any separators group thousands or lakhs.</summary>
    private static int CopyWholePart(ReadOnlySpan<char> whole, Span<char> digits)
    {
        int length = 0;
        int group = 0;
        char separator = '\0';
        foreach (char letter in whole)
        {
            if (char.IsAsciiDigit(letter))
            {
                digits[length++] = letter;
                group++;
                continue;
            }

            bool fits = separator == '\0'
                ? group is >= 1 and <= 3 && whole[0] != '0' && (letter is '.' or ',' || GroupSpaces.Contains(letter))
                : letter == separator && (group == 3 || (group == 2 && letter == ','));
            if (!fits)
            {
                return -1;
            }

            separator = letter;
            group = 0;
        }

        return separator == '\0' || group == 3 ? length : -1;
    }
}
