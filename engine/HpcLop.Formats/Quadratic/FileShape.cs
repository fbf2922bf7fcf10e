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

    /// <summary>Whether, among the first lines after a header, the index 0 comes before any index n.</summary>
    public static bool CountsFromZero(InputSource source, int count)
    {
        const int Sought = 2000;
        using NumberLines lines = new(source);
        lines.Next();
        for (int line = 0; line < Sought && lines.Next(); line++)
        {
            if (lines.TryWhole(out long i) && lines.TryWhole(out long j) && (i == 0 || j == 0 || i == count || j == count))
            {
                return Math.Max(i, j) < count;
            }
        }

        return false;
    }

    /// <summary>Whether a word could be an index or a count.</summary>
    public static bool IsIndex(string word) =>
        decimal.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
        && value >= 0 && decimal.IsInteger(value);

    /// <summary>Whether the line exists and is two indexes followed by so many further words.</summary>
    public bool HasIndexPair(int line, int further) =>
        line < Lines.Count && Widths[line] == 2 + further && IsIndex(Lines[line][0]) && IsIndex(Lines[line][1]);
}
