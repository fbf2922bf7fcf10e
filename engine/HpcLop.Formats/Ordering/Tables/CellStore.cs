using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace HpcLop.Formats;

/// <summary>Turns text into cells and back, and holds what does not fit in a cell.</summary>
internal sealed class CellStore
{
    private static readonly SearchValues<char> Fillers = SearchValues.Create("-\u2013\u2014\u2212.\u2026:\u00B7");

    private readonly TextPool pool = new();
    private readonly List<string> texts = [];
    private readonly List<decimal> wideNumbers = [];

    // Codes such as 007, and percentages, are numbers whose spelling matters.
    private readonly Dictionary<int, string> spellings = [];

    public int TextCount => texts.Count;

    /// <summary>True once a cell opened a quote that ran over a line end without closing properly.</summary>
    public bool SawStrayQuote { get; private set; }

    /// <summary>A field of a text file, which may have quotes and blanks round it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Cell Parse(ReadOnlySpan<char> field)
    {
        if (field.IsEmpty)
        {
            return default;
        }

        Cell cell = field[0] is <= '9' and >= '-' ? PlainNumber(field) : pool.Find(field);
        return cell.IsBlank ? ParseQuoted(field) : cell;
    }

    /// <summary>Text without quoting.</summary>
    public Cell ParseBare(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        if (text.IsEmpty)
        {
            return default;
        }

        Cell cell = PlainNumber(text);
        if (!cell.IsBlank || (text[0] != '"' && !(cell = pool.Find(text)).IsBlank))
        {
            return cell;
        }

        bool percent = text[^1] == '%';
        if (!NumberText.TryParse(percent ? text[..^1] : text, out decimal value, out NumberStyle style))
        {
            return Intern(text);
        }

        if (percent)
        {
            (value, style) = (value / 100, style >= NumberStyle.PointOrGroup ? style - 2 : style);
        }
        else if (text is not ['0', >= '0' and <= '9', ..])
        {
            return Number(value, style);
        }

        spellings[wideNumbers.Count] = text.ToString();
        cell = Cell.Wide(wideNumbers.Count, style);
        pool.Add(spellings[wideNumbers.Count], cell);
        wideNumbers.Add(value);
        return cell;
    }

    public Cell Number(decimal value, NumberStyle style)
    {
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(value, bits);
        if (bits[2] == 0 && (uint)bits[1] < 1 << 23)
        {
            long digits = ((long)bits[1] << 32) | (uint)bits[0];
            return Cell.Number(value < 0 ? -digits : digits, value.Scale, style);
        }

        wideNumbers.Add(value);
        return Cell.Wide(wideNumbers.Count - 1, style);
    }

    /// <summary>A number, with an ambiguous mark taken as a decimal mark; zero for any other cell.</summary>
    public decimal Value(Cell cell)
    {
        long size = Math.Abs(cell.Payload);
        return !cell.IsNumber ? 0
            : cell.IsWide ? wideNumbers[(int)cell.Payload]
            : new((int)size, (int)(size >> 32), 0, cell.Payload < 0, (byte)cell.Scale);
    }

    /// <summary>The cell as a label.</summary>
    public string Text(Cell cell)
    {
        if (!cell.IsNumber)
        {
            return cell.IsBlank ? "" : texts[(int)cell.Payload];
        }

        if (cell.IsWide && spellings.TryGetValue((int)cell.Payload, out string? spelling))
        {
            return spelling;
        }

        string text = Value(cell).ToString(CultureInfo.InvariantCulture);
        return cell.Style is NumberStyle.Comma or NumberStyle.CommaOrGroup ? text.Replace('.', ',') : text;
    }

    /// <summary>An optional minus, digits and at most one mark; blank for anything else.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Cell PlainNumber(ReadOnlySpan<char> text)
    {
        int start = text[0] == '-' ? 1 : 0;
        long digits = 0;
        int markAt = -1;
        for (int at = start; at < text.Length; at++)
        {
            uint digit = (uint)text[at] - '0';
            if (digit <= 9)
            {
                digits = (digits * 10) + digit;
            }
            else if (markAt < 0 && (text[at] | 2) == '.')
            {
                markAt = at;
            }
            else
            {
                return default;
            }
        }

        int whole = (markAt < 0 ? text.Length : markAt) - start;
        if (whole == 0 || text.Length - start > Cell.MostDigits || (text[start] == '0' && whole > 1))
        {
            return default;
        }

        digits = start == 0 ? digits : -digits;
        if (markAt < 0)
        {
            return Cell.Number(digits, 0, NumberStyle.Neutral);
        }

        int scale = text.Length - markAt - 1;
        NumberStyle style = text[markAt] == '.' ? NumberStyle.Point : NumberStyle.Comma;
        return Cell.Number(digits, scale, scale == 3 && whole <= 3 && text[start] != '0' ? style + 2 : style);
    }

    private static bool IsMissingMark(ReadOnlySpan<char> text) =>
        !text.ContainsAnyExcept(Fillers) || (text.Length <= 4 && text.ToString().ToUpperInvariant()
            is "NA" or "N/A" or "#N/A" or "N.A." or "N.A" or "NAN" or "NULL" or "NONE" or "NIL" or "<NA>" or "\\N");

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Cell ParseQuoted(ReadOnlySpan<char> field)
    {
        ReadOnlySpan<char> text = Fields.Unquote(field);
        if (field.ContainsAny('\n', '\r') && field.Trim() is not ['"', .., '"'])
        {
            SawStrayQuote = true;
        }

        // The spelling with its quotes is pooled too, so that it is found at once the next time.
        Cell cell = ParseBare(text);
        if (cell.IsText && pool.Find(field).IsBlank)
        {
            pool.Add(field.ToString(), cell);
        }

        return cell;
    }

    public Cell Intern(ReadOnlySpan<char> text)
    {
        // A text that itself starts with a quote is pooled under a key that no field has.
        string label = Names.Canonical(text);
        string key = label is ['"', ..] ? $"\0{label}" : label;
        Cell cell = pool.Find(key);
        if (cell.IsBlank)
        {
            cell = Cell.Text(texts.Count, IsMissingMark(text));
            texts.Add(label);
            pool.Add(key, cell);
        }

        return cell;
    }
}
