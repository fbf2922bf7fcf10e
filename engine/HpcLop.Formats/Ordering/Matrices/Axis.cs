namespace HpcLop.Formats;

/// <summary>The rows, or the columns, that hold values: their places in the grid, labels and keys.</summary>
internal sealed class Axis
{
    public Axis(IEnumerable<(int Place, string Label, string Key)> lines)
    {
        (int Place, string Label, string Key)[] all = [.. lines];
        Places = Array.ConvertAll(all, line => line.Place);
        Labels = Array.ConvertAll(all, line => line.Label);
        Keys = Array.ConvertAll(all, line => line.Key);
        Sums = new bool[all.Length];
    }

    public int[] Places { get; }

    public string[] Labels { get; }

    public string[] Keys { get; }

    /// <summary>Which lines are totals.</summary>
    public bool[] Sums { get; }

    public int Count => Places.Length;

    public static string NameOfRow(string label, int row) => label.Length > 0 ? NumberText.Quote(label) : $"row {row + 1}";

    public static string NameOfColumn(string label, int column) =>
        label.Length > 0 ? NumberText.Quote(label) : $"column {CellRange.Letters(column)}";

    public void MarkSums(int from, bool[] sums) => sums.CopyTo(Sums, from);

    /// <summary>The lines that are not items and that nothing explains. Whatever follows the items' total is explained.</summary>
    public List<int> Strays(IEnumerable<int> items)
    {
        int last = items.DefaultIfEmpty(-1).Max();
        bool IsStray(int at) => !Sums[at] && !Vocabulary.MentionsTotal(Labels[at]) && !Vocabulary.IsMargin(Labels[at]);
        return [.. Enumerable.Range(0, Count).Except(items).TakeWhile(at => at < last || IsStray(at)).Where(IsStray)];
    }

    /// <summary>The second line that has one of these keys, or -1.</summary>
    public int FirstRepeat(HashSet<string> keys)
    {
        HashSet<string> seen = [];
        return Array.FindIndex(Keys, key => keys.Contains(key) && !seen.Add(key));
    }

    /// <summary>The names of the lines that are not items.</summary>
    public List<string> Others(IEnumerable<int> items, Func<string, int, string> nameOf) =>
        [.. Enumerable.Range(0, Count).Except(items).Select(at => nameOf(Labels[at], Places[at]))];
}
