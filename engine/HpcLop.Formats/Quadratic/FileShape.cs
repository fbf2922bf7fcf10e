using System.Globalization;

namespace HpcLop.Formats.Quadratic;

/// <summary>The first few lines of a file, which is all that most formats need to be told apart.</summary>
/// <param name="Lines">Up to four lines that are not comments, as up to four words each.</param>
/// <param name="Widths">How many words each of them really has.</param>
/// <param name="Comments">The comments among them.</param>
internal sealed record FileShape(List<string[]> Lines, List<int> Widths, List<string> Comments)
{
    private const int Sample = 4;

    /// <summary>Whether the first line is an edge as networkx writes it, with its attributes in braces.</summary>
    public bool HasAttributes => Lines is [[_, _, ['{', ..], ..], ..];

    public static FileShape Of(InputSource source)
    {
        using NumberLines lines = new(source);
        FileShape shape = new([], [], lines.Comments);
        while (shape.Lines.Count < Sample && lines.Next())
        {
            shape.Widths.Add(lines.CountWords());
            string[] words = new string[Math.Min(shape.Widths[^1], Sample)];
            for (int word = 0; word < words.Length; word++)
            {
                words[word] = lines.Word();
            }

            shape.Lines.Add(words);
        }

        return shape;
    }

    /// <summary>The lines after the first.</summary>
    public static IEnumerable<Entry> Entries(InputSource source)
    {
        using NumberLines lines = new(source);
        lines.Next();
        while (lines.Next())
        {
            yield return lines.TryWhole(out long i) && lines.TryWhole(out long j)
                ? new(Math.Min(i, j), Math.Max(i, j), lines.CountWords())
                : new(-1, 0, 0);
        }
    }

    /// <summary>Whether a word could be an index or a count.</summary>
    public static bool IsIndex(string word) =>
        decimal.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
        && value >= 0 && decimal.IsInteger(value);

    /// <summary>Whether the line exists and is two indexes followed by so many further words.</summary>
    public bool HasIndexPair(int line, int further) =>
        line < Lines.Count && Widths[line] == 2 + further && IsIndex(Lines[line][0]) && IsIndex(Lines[line][1]);

    /// <summary>A line's two indexes, of which the lower is negative if it has none, and how many words follow them.</summary>
    internal sealed record Entry(long Low, long High, int Further);
}
