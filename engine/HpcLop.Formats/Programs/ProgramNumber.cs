using System.Globalization;

namespace HpcLop.Formats.Programs;

/// <summary>Numbers as MPS and LP files write them, where 1e20 and beyond stand for infinity.</summary>
internal static class ProgramNumber
{
    public const decimal Infinity = 1e20m;

    public static bool IsInfinityWord(ReadOnlySpan<char> text) =>
        text.Equals("inf", StringComparison.OrdinalIgnoreCase) || text.Equals("infinity", StringComparison.OrdinalIgnoreCase);

    /// <summary>The number, clamped to ±<see cref="Infinity"/>.</summary>
    public static decimal Parse(ReadOnlySpan<char> text, LineReader lines)
    {
        if (TryParsePlain(text, out decimal value))
        {
            return value;
        }

        if (decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            return value == 0 && NumberText.MarkDropped(value, text) != 0
                ? throw lines.Error($"{NumberText.Quote(text)} is below the least number that can be held, 1e-28; write 0")
                : Math.Clamp(value, -Infinity, Infinity);
        }

        bool huge = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double wide)
            && Math.Abs(wide) > 1;
        return huge || IsInfinityWord(text is ['+' or '-', ..] ? text[1..] : text)
            ? text[0] == '-' ? -Infinity : Infinity
            : throw lines.Error($"{NumberText.Quote(text)} is not a number");
    }

    public static decimal Finite(decimal value, LineReader lines) =>
        Math.Abs(value) < Infinity ? value : throw lines.Error("a coefficient or constant must be less than 1e20 in size");

    /// <summary>Null for minus infinity. Plus infinity stays, as a bound that nothing can meet.</summary>
    public static decimal? AsLower(decimal value) => value <= -Infinity ? null : value;

    public static decimal? AsUpper(decimal value) => value >= Infinity ? null : value;

    public static string Text(decimal value) => WeightScale.Trim(value).ToString(CultureInfo.InvariantCulture);

    /// <summary>The fast way, for up to 19 digits and an exponent such as e+01 that leaves no zeros to add.</summary>
    private static bool TryParsePlain(ReadOnlySpan<char> text, out decimal value)
    {
        value = 0;
        (ulong digits, int count, int point, int exponent) = (0, 0, -1, 0);
        bool negative = text is ['-', ..];
        if (text is [.., 'e' or 'E', '+' or '-', >= '0' and <= '9', >= '0' and <= '9'])
        {
            exponent = ((10 * (text[^2] - '0')) + text[^1] - '0') * (text[^3] == '-' ? -1 : 1);
            text = text[..^4];
        }

        foreach (char letter in negative ? text[1..] : text)
        {
            if (char.IsAsciiDigit(letter) && ++count <= 19)
            {
                digits = (digits * 10) + (uint)(letter - '0');
            }
            else if (letter == '.' && point < 0)
            {
                point = count;
            }
            else
            {
                return false;
            }
        }

        int scale = (point < 0 ? 0 : count - point) - exponent;
        while (scale > 0 && digits % 10 == 0)
        {
            (digits, scale) = (digits / 10, scale - 1);
        }

        bool fits = count > 0 && scale is >= 0 and <= 28;
        value = fits ? new decimal((int)digits, (int)(digits >> 32), 0, negative && digits > 0, (byte)scale) : 0;
        return fits;
    }
}
