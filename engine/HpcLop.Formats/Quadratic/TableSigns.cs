using System.Text;

namespace HpcLop.Formats.Quadratic;

/// <summary>Tells from its first lines whether a file is a table, which bare lines of numbers would misread.</summary>
internal static class TableSigns
{
    private const int SampleLines = 200;

    public static bool IsTable(InputSource source, FileShape shape) =>
        HasLabels(shape) || IsNumberedHeader(source, shape) || HasCellsOrDecimalCommas(source);

    private static bool HasLabels(FileShape shape) => shape.Lines.Count > 0
        && (Array.Exists(shape.Lines[0], IsLabel) || shape.Lines.TrueForAll(line => IsLabel(line[0])))
        && !shape.HasAttributes;

    private static bool IsLabel(string word) => !double.TryParse(word, out _);

    /// <summary>Column numbers from 0 or 1, as pandas writes them, above that many rows.</summary>
    private static bool IsNumberedHeader(InputSource source, FileShape shape)
    {
        if (shape.Lines is not [["0", "1", ..] or ["1", "2", ..], _, _, ..])
        {
            return false;
        }

        using NumberLines lines = new(source);
        lines.Next();
        (long next, int rows) = (shape.Lines[0][0] == "0" ? 0 : 1, 0);
        while (lines.TryWhole(out long number) && number == next)
        {
            next++;
        }

        bool numbered = lines.AtLineEnd && next - (shape.Lines[0][0] == "0" ? 0 : 1) == shape.Widths[0];
        while (numbered && rows <= shape.Widths[0] && lines.Next())
        {
            rows++;
        }

        // Under a numbered corner, the rows are one fewer.
        return numbered && (rows == shape.Widths[0] || (rows == shape.Widths[0] - 1 && rows > 2));
    }

    private static bool HasCellsOrDecimalCommas(InputSource source)
    {
        if (!source.Head.HasAny(",;\t"u8))
        {
            return false;
        }

        (int lines, int tabs, int words) = (0, -1, -1);
        (bool evenTabs, bool evenWords) = (true, true);
        ReadOnlySpan<byte> head = source.Head;
        head = source.HeadIsWhole || !head.HasAny("\r\n"u8) ? head : head[..head.LengthThroughLast("\r\n"u8)];
        foreach (ReadOnlySpan<char> whole in Encoding.Latin1.GetString(head).AsSpan().EnumerateLines())
        {
            ReadOnlySpan<char> line = whole.IndexOfAny('#', '%', '!') is int comment and >= 0 ? whole[..comment] : whole;
            if (line.IsWhiteSpace() || line.ContainsAny('[', ']') || ++lines > SampleLines)
            {
                continue;
            }

            if (Scan(line, out int count))
            {
                return true;
            }

            evenTabs &= line.Count('\t') > 0 && (tabs < 0 || tabs == line.Count('\t'));
            evenWords &= words < 0 || words == count;
            (tabs, words) = (line.Count('\t'), count);
        }

        // Tabs also indent and align, so only a regular grid of them has blank cells.
        return lines > 0 && evenTabs && (!evenWords || (words == tabs && words + 1 == lines && lines > 2));
    }

    /// <summary>Whether a line has a blank cell, or a comma inside a number while something else parts its numbers.</summary>
    private static bool Scan(ReadOnlySpan<char> line, out int words)
    {
        (bool bareComma, bool other, int start) = (false, false, 0);
        words = 0;
        for (int at = 0; at <= line.Length; at++)
        {
            if (at < line.Length && line[at] is ',' or ';' or '\t' or ' ' or '"')
            {
                continue;
            }

            ReadOnlySpan<char> gap = line[start..at];
            if (!gap.IsEmpty || start == 0)
            {
                bool inside = start > 0 && at < line.Length;
                if (gap.Count(',') + gap.Count(';') > (start == 0 ? 0 : 1))
                {
                    return true;
                }

                bareComma |= inside && gap is ",";
                other |= inside && (!gap.Contains(',') || gap.Contains('"'));
                words += at < line.Length ? 1 : 0;
            }

            start = at + 1;
        }

        return bareComma && other;
    }
}
