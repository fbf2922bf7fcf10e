using System.Text.RegularExpressions;

namespace HpcLop.Formats;

/// <summary>Walks the words of a text whose grammar takes no notice of line ends. Comments are skipped.</summary>
internal sealed class Tokens
{
    private const long MostBytes = 1 << 29;

    private readonly InputSource source;
    private readonly Regex word;
    private readonly string text;
    private int start;
    private int end;

    /// <param name="source">The file.</param>
    /// <param name="word">Matches the next word, or a comment that starts with #, // or /*. It leaves only blanks out.</param>
    public Tokens(InputSource source, Regex word)
    {
        this.source = source;
        this.word = word;
        using TextReader reader = source.Length <= MostBytes ? source.OpenText() : throw source.Error("the limit is 512 MiB");
        text = reader.ReadToEnd().TrimEnd('\u001a').ReplaceLineEndings("\n");
        Take();
    }

    /// <summary>The word that is taken next; empty at the end of the text.</summary>
    public string Next { get; private set; } = "";

    /// <summary>The line, from 1, of that word.</summary>
    public int Line { get; private set; } = 1;

    public string Take()
    {
        string taken = Next;
        do
        {
            Regex.ValueMatchEnumerator matches = word.EnumerateMatches(text, end);
            Next = matches.MoveNext() ? text.Substring(matches.Current.Index, matches.Current.Length) : "";
            int found = Next.Length > 0 ? matches.Current.Index : start;
            Line += text.AsSpan(start..found).Count('\n');
            start = found;
            end = Next.Length > 0 ? found + Next.Length : text.Length;
        }
        while (Next is ['#', ..] or ['/', '/' or '*', ..]);
        return taken;
    }

    /// <summary>Takes the next word if it is this one, in any case.</summary>
    public bool TryTake(string wanted) => Next.Equals(wanted, StringComparison.OrdinalIgnoreCase) && Take().Length > 0;

    public void Expect(string wanted) => _ = TryTake(wanted) ? wanted : throw Unexpected($"'{wanted}'");

    public InputException Unexpected(string wanted) =>
        Error(Next.Length == 0 ? $"the file is truncated before {wanted}" : $"expected {wanted}, not {NumberText.Quote(Next)}");

    public InputException Error(string cause) => InputException.At(source.Name, Line, cause);
}
