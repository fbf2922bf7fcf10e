using HpcLop.Cli.Hosting;

namespace HpcLop.Cli.Printing;

/// <summary>Text for people, on standard output. Every line is cleaned, and long lists are cut on a terminal only.</summary>
internal sealed class Page(Stream output, Func<bool> isTerminal) : IDisposable
{
    private const int NameWidth = 12;
    private const int RowsOnTerminal = 40;
    private const int RowsAfterCut = 10;

    private readonly StreamWriter writer = Utf8Text.Writer(output);

    public void Line(string text = "") => writer.WriteLine(TerminalText.Clean(text));

    /// <summary>A line of the form "name   text".</summary>
    public void Field(string name, string text) => Line((name + " ").PadRight(NameWidth) + text);

    /// <summary>One row a line. A terminal gets the two ends of a long list.</summary>
    public void Rows(int count, Func<int, string> row, Func<int, bool>? isInTime = null)
    {
        int hidden = IsCut(count) ? count - RowsOnTerminal : 0;
        for (int index = 0; index < count && isInTime?.Invoke(index) != false; index++)
        {
            if (hidden > 0 && index == RowsOnTerminal - RowsAfterCut)
            {
                Line($"  ... {Figures.Whole(hidden)} more; redirect the output or use --output to get them all");
                index += hidden;
            }

            Line(row(index));
        }
    }

    /// <summary>Words on one line. A terminal gets the beginning of a long list.</summary>
    public string Join(string separator, int count, Func<int, string> word)
    {
        string[] words = new string[IsCut(count) ? RowsOnTerminal : count];
        for (int index = 0; index < words.Length; index++)
        {
            words[index] = word(index);
        }

        return string.Join(separator, words)
            + (words.Length < count ? $" ... and {Figures.Whole(count - words.Length)} more" : "");
    }

    public void Dispose() => writer.Dispose();

    // Hiding a handful would save nothing.
    private bool IsCut(int count) => count > RowsOnTerminal + RowsAfterCut && isTerminal();
}
