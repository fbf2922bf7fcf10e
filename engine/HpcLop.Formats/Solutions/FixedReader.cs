using Word = HpcLop.Formats.SolutionText.Word;

namespace HpcLop.Formats;

/// <summary>Reads the values of some variables: lines of "name=value", or a table with a name and a value in each row.</summary>
internal sealed class FixedReader(SolutionText text, int count, IReadOnlyList<string>? names)
{
    private readonly Dictionary<string, int>? places = names is null ? null : SolutionText.Places(names);

    public Dictionary<int, int> Read()
    {
        Dictionary<int, int> held = [];
        foreach ((Word name, Word word) in Pairs())
        {
            int value = ValueReader.Whole(text, word);
            int variable = Find(name.Text) ?? throw text.Error(name, $"{NumberText.Quote(name.Text)} is not a variable of the "
                + (names is null ? $"problem: they are numbered from 1 to {count}" : $"problem, which has {Known()}"));
            held[variable] = held.GetValueOrDefault(variable, value) == value
                ? value
                : throw text.Error(name, $"{NumberText.Quote(name.Text)} has two different values");
        }

        return held;
    }

    private string Known() => Prose.List(names!.Select(name => NumberText.Quote(name)), 3);

    private int? Find(string name) => places is null
        ? int.TryParse(name, out int number) && number >= 1 && number <= count ? number - 1 : null
        : places.TryGetValue(name, out int place) ? place : null;

    private IEnumerable<(Word Name, Word Value)> Pairs() =>
        text.Column("name", "label", "variable") is { } named && text.Column("value", "x", "spin") is { } values
            ? named.Zip(values)
            : text.Lines.Where(line => line.Text[0] != '#').SelectMany(Split);

    /// <summary>A name may hold any sign, so a line is taken as several pairs only if it is not one.</summary>
    private IEnumerable<(Word Name, Word Value)> Split(Word line)
    {
        (Word Name, Word Value) whole = Pair(line);
        return Find(whole.Name.Text) is null && line.Text.Split(',') is [_, _, ..] parts && parts.All(part => part.Contains('='))
            ? parts.Select(part => Pair(line with { Text = part }))
            : [whole];
    }

    private (Word Name, Word Value) Pair(Word line)
    {
        int cut = line.Text.Contains('=') ? line.Text.LastIndexOf('=') : line.Text.AsSpan().LastIndexOfAny(" \t,;");
        ReadOnlySpan<char> name = cut > 0 ? line.Text.AsSpan(0, cut) : throw text.Error(line, "expected NAME=VALUE");
        return (line with { Text = Fields.Unquote(name.TrimEnd(" \t,;")).ToString() },
            line with { Text = Fields.Unquote(line.Text.AsSpan(cut + 1)).ToString() });
    }
}
