using System.Globalization;
using Word = HpcLop.Formats.SolutionText.Word;

namespace HpcLop.Formats;

/// <summary>Reads the values of variables: in order, as a string of bits, or as names with values.</summary>
internal static class ValueReader
{
    public static int[] Read(SolutionText text, int count, IReadOnlyList<string>? names)
    {
        if (text.IsJson)
        {
            return InOrder(
                text, text.JsonArray("x", true) ?? throw text.Source.Error("the JSON has no array under \"x\""), count);
        }

        List<Word> words = text.Words("\t;,= ");
        bool hasHeader = !words.Exists(word => word.Line == words[0].Line && Value(word) is not null);
        if (hasHeader && text.Column("x", "value", "spin") is List<Word> column)
        {
            HashSet<string> known = [.. names ?? []];
            List<Word>? named = text.Column("name", "label", "variable");
            return names is not null && named is not null && named.TrueForAll(name => known.Contains(name.Text))
                ? ByName(text, [.. named.Zip(column)], names)
                : InOrder(text, column, count);
        }

        if (words is [Word bits] && count > 1 && !bits.Text.AsSpan().ContainsAnyExcept('0', '1'))
        {
            return InOrder(text, [.. bits.Text.Select(bit => bits with { Text = bit.ToString() })], count);
        }

        bool plain = words.TrueForAll(word => Value(word) is not null) && words.Count != 2 * count;
        return names is null || plain ? InOrder(text, words, count) : ByName(text, Pairs(text, words), names);
    }

    /// <summary>The first two words of each line, past the line on which solvers state the objective.</summary>
    private static List<(Word Name, Word Value)> Pairs(SolutionText text, List<Word> words)
    {
        List<(Word, Word)> pairs = [];
        foreach (IGrouping<int, Word> line in words.GroupBy(word => word.Line))
        {
            Word[] cells = [.. line];
            if (pairs.Count == 0 && (cells.Length > 2 || cells[0].Text == "obj")
                && cells[0].Text.ToUpperInvariant() is "OBJECTIVE" or "SOLUTION" or "OBJ")
            {
                continue;
            }

            pairs.Add(cells.Length >= 2 ? (cells[0], cells[1]) : throw text.Error(cells[0], "expected a name and a value"));
        }

        return pairs;
    }

    /// <summary>Variables that are not named are zero, as in the files that solvers write.</summary>
    private static int[] ByName(SolutionText text, List<(Word Name, Word Value)> pairs, IReadOnlyList<string> names)
    {
        Dictionary<string, int> unseen = SolutionText.Places(names);
        int[] values = new int[names.Count];
        foreach ((Word name, Word value) in pairs)
        {
            if (!unseen.Remove(name.Text, out int variable))
            {
                string cause = names.Contains(name.Text) ? "appears twice" : "is not a variable of the problem";
                throw text.Error(name, $"{NumberText.Quote(name.Text)} {cause}");
            }

            values[variable] = Whole(text, value);
        }

        return values;
    }

    private static int[] InOrder(SolutionText text, List<Word> words, int count)
    {
        int[] values = [.. words.Select(word => Whole(text, word))];
        return values.Length == count
            ? values
            : throw text.Source.Error($"there are {values.Length} values for {count} variables");
    }

    public static int Whole(SolutionText text, Word word) =>
        Value(word) ?? throw text.Error(word, $"{NumberText.Quote(word.Text)} is not a whole number");

    /// <summary>Floating-point solvers write 0.9999999999 for 1.</summary>
    private static int? Value(Word word) =>
        bool.TryParse(word.Text, out bool truth) ? Convert.ToInt32(truth)
        : double.TryParse(word.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && Math.Abs(value) <= int.MaxValue && Math.Abs(value - Math.Round(value)) < 1e-6 ? (int)Math.Round(value)
        : null;
}
