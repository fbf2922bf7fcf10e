namespace HpcLop.Formats;

/// <summary>Chooses the items' names among the columns to the left of their numbers.</summary>
internal static class RowLabels
{
    /// <summary>The first column of text that tells all rows apart, or null.</summary>
    public static string[]? FirstWords(Grid grid, IReadOnlyList<int> rows, int before) =>
        Filled(grid, rows, before).Where(column => rows.Any(row => grid[row, column].IsWord))
            .Select(column => Of(grid, rows, column)).FirstOrDefault(AreDistinct);

    /// <summary>Words if there are any, else codes, else the columns joined, as in country and sector. They may repeat.</summary>
    public static string[]? Best(Grid grid, IReadOnlyList<int> rows, int before)
    {
        string[][] columns = [.. Filled(grid, rows, before).Select(column => Of(grid, rows, column))];
        return columns.Length == 0 ? null : FirstWords(grid, rows, before) ?? Array.Find(columns, AreDistinct)
            ?? [.. rows.Select((_, item) => string.Join(' ', columns.Select(column => column[item])))];
    }

    public static bool AreDistinct(string[] labels) => labels.Distinct().Count() == labels.Length;

    /// <summary>Numbers the second and later uses of a label.</summary>
    public static string[] Numbered(string[] labels)
    {
        Dictionary<string, int> uses = [];
        return Array.ConvertAll(
            labels, label => (uses[label] = uses.GetValueOrDefault(label) + 1) == 1 ? label : $"{label} ({uses[label]})");
    }

    /// <summary>The labels as items, sorted if that is allowed and all are numbers; and the item that each has become.</summary>
    public static (string[] Labels, int[] Items) InOrder(List<string> labels, bool maySort)
    {
        int[] order = [.. Enumerable.Range(0, labels.Count)];
        if (maySort && labels.TrueForAll(label => long.TryParse(label, null, out _)))
        {
            order = [.. order.OrderBy(at => long.Parse(labels[at], null))];
        }

        int[] items = new int[order.Length];
        for (int item = 0; item < order.Length; item++)
        {
            items[order[item]] = item;
        }

        return (Numbered(Array.ConvertAll(order, at => labels[at])), items);
    }

    public static string[] Of(Grid grid, IReadOnlyList<int> rows, int column) => [.. rows.Select(row => grid.Text(row, column))];

    public static IEnumerable<int> Filled(Grid grid, IReadOnlyList<int> rows, int before) =>
        Enumerable.Range(0, Math.Min(before, 16)).Where(column => rows.All(row => !grid[row, column].IsBlank));
}
