using System.Text;
using System.Text.RegularExpressions;

namespace HpcLop.Formats.Quadratic;

/// <summary>Tells from its first lines whether a file is a table, which bare lines of numbers would misread.</summary>
internal static partial class TableSigns
{
    private const int SampleLines = 200;

    public static bool IsTable(InputSource source, FileShape shape) =>
        HasLabels(shape) || IsNumberedHeader(source, shape) || HasCellsOrDecimalCommas(source);

    private static bool HasLabels(FileShape shape) => shape.Lines.Count > 0
        && (Array.Exists(shape.Lines[0], IsLabel) || shape.Lines.TrueForAll(line => IsLabel(line[0])))
        && !shape.HasAttributes;

    private static bool IsLabel(string word) => !double.TryParse(word, out _);

    /// <summary>Column numbers from 0 or 1, as pandas writes them, above that many rows, or one fewer under a corner.</summary>
    private static bool IsNumberedHeader(InputSource source, FileShape shape) =>
        shape.Lines is [string[] top, _, _, ..] && top is ["0", "1"] or ["0", "1", "2"] or ["0", "1", "2", "3"]
            or ["1", "2"] or ["1", "2", "3"] or ["1", "2", "3", "4"]
        && FileShape.Entries(source).Take(shape.Widths[0] + 1).Count() is int rows
        && (rows == shape.Widths[0] || (rows == shape.Widths[0] - 1 && rows > 2));

    private static bool HasCellsOrDecimalCommas(InputSource source)
    {
        ReadOnlySpan<byte> head = source.Head.HasAny(",;\t"u8) ? source.Head : [];
        head = source.HeadIsWhole || !head.HasAny("\r\n"u8) ? head : head[..head.LengthThroughLast("\r\n"u8)];
        string[] lines = [.. Encoding.Latin1.GetString(head).Split('\r', '\n').Select(line => line.Split('#', '%', '!')[0])
            .Where(line => !string.IsNullOrWhiteSpace(line) && !line.AsSpan().ContainsAny('[', ']')).Take(SampleLines)];

        // Tabs also indent and align, so only a regular grid of them has blank cells.
        int tabs = lines.FirstOrDefault("").Count('\t');
        int[] words = Array.ConvertAll(
            lines, line => line.Split([',', ';', '\t', ' ', '"'], StringSplitOptions.RemoveEmptyEntries).Length);
        bool hasGaps = tabs > 0 && Array.TrueForAll(lines, line => line.Count('\t') == tabs)
            && (words.Min() < words.Max() || (words[0] == tabs && tabs + 1 == lines.Length && tabs > 1));
        return hasGaps || Array.Exists(lines, line => BlankCell().IsMatch(line) || DecimalComma().IsMatch(line));
    }

    [GeneratedRegex("""^[\s"]*[,;]|[,;][\s"]*[,;]""")]
    private static partial Regex BlankCell();

    // A bare comma within a word, where something else parts two words.
    [GeneratedRegex("""^(?=.*[^,;\s"],[^,;\s"]).*[^,;\s"]([;\s]+|[,;\s]*"[,;\s"]*)[^,;\s"]""")]
    private static partial Regex DecimalComma();
}
