using System.Globalization;
using Word = HpcLop.Formats.SolutionText.Word;

namespace HpcLop.Formats;

/// <summary>Reads an order of items, given by number or by label.</summary>
internal static class OrderReader
{
    public static int[] Read(SolutionText text, LinearOrdering problem)
    {
        if (text.IsJson)
        {
            return FromJson(text, problem);
        }

        if (text.Lines.Count > problem.Count && FromTable(text, problem) is int[] order)
        {
            return order;
        }

        // Labels may hold blanks or commas, so take the coarsest cut that gives one word for each item.
        List<Word> words = text.Lines.ConvertAll(line => line with { Text = Fields.Unquote(line.Text).ToString() });
        foreach (string delimiters in (string[])["", "\t;>,", "\t;>, "])
        {
            words = words.Count == problem.Count ? words : text.Words(delimiters);
        }

        return Check(text, words, Resolve(words, problem), problem);
    }

    private static int[] FromJson(SolutionText text, LinearOrdering problem)
    {
        List<Word> words = text.JsonArray("order", true) ?? throw text.Source.Error("the JSON has no array under \"order\"");
        if (text.Lines[0].Text[0] == '[' || !words.TrueForAll(word => Number(word) >= 0))
        {
            return Check(text, words, Resolve(words, problem), problem);
        }

        // A result for the same items in another order, such as a re-sorted file, is carried over by its labels.
        int[] order = Check(text, words, ByNumber(words, problem), problem);
        List<Word>? labels = problem.HasLabels ? text.JsonArray("labels", false) : null;
        int[]? items = labels?.Count == problem.Count ? ByLabel(labels, problem) : null;
        return items is not null && IsOrder(items) ? Array.ConvertAll(order, item => items[item]) : order;
    }

    private static int[]? FromTable(SolutionText text, LinearOrdering problem)
    {
        List<Word>? labels = text.Column("label", "name");
        List<Word>? numbers = text.Column("item", "number", "order");
        int[]? items = labels is null ? null : ByLabel(labels, problem);
        if (numbers is not null && (items is null || !IsOrder(items)))
        {
            bool plain = labels is not null || numbers.TrueForAll(word => Number(word) > 0 && Number(word) <= problem.Count);
            items = plain ? ByNumber(numbers, problem) : Resolve(numbers, problem);
            labels = numbers;
        }

        if (items is null || labels is null)
        {
            return null;
        }

        // The rows may have been sorted by something else since they were written.
        Check(text, labels, items, problem);
        if (text.Column("rank", "place", "position") is List<Word> ranks && ranks.TrueForAll(rank => Number(rank) >= 0))
        {
            return [.. Enumerable.Range(0, items.Length).OrderBy(row => Number(ranks[row])).Select(row => items[row])];
        }

        return items;
    }

    /// <summary>Labels come first, since labels that are numbers are what the user sees.</summary>
    private static int[] Resolve(List<Word> words, LinearOrdering problem)
    {
        int[] byLabel = ByLabel(words, problem);
        return IsOrder(byLabel) || !words.TrueForAll(word => Number(word) >= 0) ? byLabel : ByNumber(words, problem);
    }

    private static int[] ByNumber(List<Word> words, LinearOrdering problem) =>
        [.. words.Select(word => Number(word) <= problem.Count ? Math.Max(Number(word) - 1, -1) : -1)];

    private static int[] ByLabel(List<Word> words, LinearOrdering problem)
    {
        Dictionary<string, int> items = SolutionText.Places(problem.Labels);

        // Our CSV puts an apostrophe before a label that a spreadsheet would run as a formula.
        return [.. words.Select(word => items.GetValueOrDefault(
            word.Text, word.Text.StartsWith('\'') ? items.GetValueOrDefault(word.Text[1..], -1) : -1))];
    }

    private static int Number(Word word) =>
        int.TryParse(word.Text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : -1;

    private static bool IsOrder(int[] items) => !items.Contains(-1) && items.Distinct().Count() == items.Length;

    private static int[] Check(SolutionText text, List<Word> words, int[] items, LinearOrdering problem)
    {
        bool[] seen = new bool[problem.Count];
        for (int place = 0; place < items.Length; place++)
        {
            string word = NumberText.Quote(words[place].Text);
            if (items[place] < 0)
            {
                throw text.Error(words[place], $"{word} is neither a label nor an item number from 1 to {problem.Count}");
            }

            if (seen[items[place]])
            {
                throw text.Error(words[place], $"item {word} appears twice");
            }

            seen[items[place]] = true;
        }

        int missing = Array.IndexOf(seen, false);
        return missing < 0 ? items : throw text.Source.Error(
            $"the order has {items.Length} of the {problem.Count} items; {NumberText.Quote(problem.Labels[missing])} is missing");
    }
}
