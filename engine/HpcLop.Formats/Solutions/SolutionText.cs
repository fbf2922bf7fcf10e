using System.Text.Json;

namespace HpcLop.Formats;

/// <summary>The lines of a solution file, and the ways to cut them into words.</summary>
internal sealed class SolutionText
{
    private const int MostBytes = 1 << 28;

    public SolutionText(InputSource source)
    {
        Source = source;
        source.RequireText();
        if (source.Length > MostBytes)
        {
            throw source.Error("the file passes the limit of 256 MiB for a solution");
        }

        using LineReader reader = new(source);
        while (reader.TryReadFilled(out ReadOnlySpan<char> line))
        {
            Lines.Add(new(line.ToString(), reader.Number));
        }

        Lines = Lines.Count > 0 ? Lines : throw source.Error("the file is empty");
    }

    public InputSource Source { get; }

    /// <summary>The lines that are not blank.</summary>
    public List<Word> Lines { get; } = [];

    public bool IsJson => Lines[0].Text[0] == '{' || (Lines[0].Text[0] == '[' && Lines[^1].Text[^1] == ']');

    /// <summary>Where each name first stands.</summary>
    public static Dictionary<string, int> Places(IReadOnlyList<string> names) =>
        names.Index().DistinctBy(name => name.Item).ToDictionary(name => name.Item, name => name.Index);

    /// <summary>The elements of the array under a key of the top object, or of the top array. Null if there is none.</summary>
    public List<Word>? JsonArray(string key, bool orTopArray) => JsonText.Read<List<Word>?>(Source, array =>
    {
        bool found = array.ValueKind == JsonValueKind.Object ? array.TryGetProperty(key, out array) : orTopArray;
        return found && array.ValueKind == JsonValueKind.Array
            ? [.. array.EnumerateArray().Select(element => new Word(element.ToString(), 0))]
            : null;
    });

    /// <summary>The cells under the first of these headers that the first line has; null if it has none or is alone.</summary>
    public List<Word>? Column(params ReadOnlySpan<string> headers)
    {
        char delimiter = Lines[0].Text.AsSpan().IndexOfAny("\t;,") is int at and >= 0 ? Lines[0].Text[at] : ' ';
        List<string> first = Fields.Split(Lines[0].Text, delimiter);
        foreach (string header in headers)
        {
            int column = first.FindIndex(cell => cell.Equals(header, StringComparison.OrdinalIgnoreCase));
            if (column >= 0 && Lines.Count > 1)
            {
                return [.. Records().Select(record => record with
                {
                    Text = first.Count == 1
                        ? Fields.Unquote(record.Text).ToString()
                        : Fields.Split(record.Text, delimiter).ElementAtOrDefault(column) ?? "",
                })];
            }
        }

        return null;
    }

    /// <summary>The words of all lines but comments, parted by any of the delimiters.</summary>
    public List<Word> Words(string delimiters) => [.. Lines.Where(line => line.Text[0] != '#').SelectMany(
        line => Fields.Split(line.Text, delimiters.FirstOrDefault(line.Text.Contains, '\n')).Where(field => field.Length > 0),
        (line, field) => line with { Text = field })];

    public InputException Error(Word word, string cause) =>
        word.Line > 0 ? InputException.At(Source.Name, word.Line, cause) : Source.Error(cause);

    /// <summary>The rows under the header, with the lines of a quoted cell joined again.</summary>
    private IEnumerable<Word> Records()
    {
        for (int at = 1; at < Lines.Count; at++)
        {
            Word record = Lines[at];
            for (int joined = 0; record.Text.AsSpan().Count('"') % 2 == 1 && at + 1 < Lines.Count && joined < 100; joined++)
            {
                record = record with { Text = $"{record.Text}\n{Lines[++at].Text}" };
            }

            if (record.Text.AsSpan().ContainsAnyExcept(",;\t"))
            {
                yield return record;
            }
        }
    }

    /// <summary>A piece of the file and its line, which is 0 in JSON.</summary>
    internal readonly record struct Word(string Text, int Line);
}
