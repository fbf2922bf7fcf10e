namespace HpcLop.Formats;

/// <summary>
/// A table of counts as pandas' crosstab or R's table makes it: an item that never lost has no column, and one that never won
/// has no row. The stray rows and columns are those without a partner, as positions on their axes.
/// </summary>
internal sealed class CrossTable(
    Header header,
    int labelColumn,
    Axis rows,
    Axis columns,
    List<(int Row, int Column)> pairs,
    List<int> strayRows,
    List<int> strayColumns)
{
    private readonly Grid grid = header.Grid;

    /// <summary>The diagonal is empty; and the corner names a side, or the axes are sorted and the cells counts.</summary>
    public bool IsPossible => strayRows.Count + strayColumns.Count > 0
        && pairs.TrueForAll(pair => Value(pair.Row, pair.Column) == 0)
        && strayRows.TrueForAll(row => rows.Labels[row].Length > 0 && pairs.Exists(pair => Value(row, pair.Column) > 0))
        && strayColumns.TrueForAll(at => columns.Labels[at].Length > 0 && pairs.Exists(pair => Value(pair.Row, at) > 0))
        && (NamesSide(header, labelColumn)
            || (IsSorted(ItemRows.Select(at => rows.Labels[at])) && IsSorted(ItemColumns.Select(at => columns.Labels[at]))
            && ItemRows.All(row => ItemColumns.All(column => grid[rows.Places[row], columns.Places[column]].IsInteger))));

    /// <summary>It is no matrix with margins, with its last rows cut off, or with a label spelt in two ways.</summary>
    public bool IsEvident => IsPossible
        && !strayRows.Exists(row => strayColumns.Exists(column => Vocabulary.AreAlike(rows.Labels[row], columns.Labels[column])))
        && (NamesSide(header, labelColumn) || (
            (strayRows.Exists(row => row < pairs[^1].Row) || strayColumns.Exists(at => at < pairs.Max(pair => pair.Column)))
            && !(strayRows.SequenceEqual(strayColumns) && strayRows.TrueForAll(at => Value(at, at) == 0))));

    private IEnumerable<int> ItemRows => pairs.Select(pair => pair.Row).Concat(strayRows).Order();

    private IEnumerable<int> ItemColumns => pairs.Select(pair => pair.Column).Concat(strayColumns).Order();

    /// <summary>The corner, or the cell below it where pandas writes both axes' names, says "winner" or the like.</summary>
    public static bool NamesSide(Header header, int labelColumn) =>
        IsSide(header[labelColumn]) || (header.Grid.Count(Math.Min(header.Row + 1, header.Grid.Rows - 1)).Filled == 1
            && IsSide(header.Grid.Text(header.Row + 1, labelColumn)));

    /// <summary>Gives each stray a partner of -1, and says so.</summary>
    public string AddStrays()
    {
        List<(int Row, int Column)> withRows = [.. pairs.Concat(strayRows.Select(row => (row, -1))).Order()];
        pairs.Clear();
        pairs.AddRange([.. withRows, .. strayColumns.Select(column => (-1, column))]);
        IEnumerable<string> lacking = strayRows.Select(at => $"{NumberText.Quote(rows.Labels[at])} has no column")
            .Concat(strayColumns.Select(at => $"{NumberText.Quote(columns.Labels[at])} has no row"));
        return $"in this cross table {Prose.List(lacking, 4)}, which is read as zeros";
    }

    private static bool IsSide(string corner) =>
        Vocabulary.Words(corner) is [string side, ..] && ColumnRoles.NamesSides([side, "loser", "target"]);

    private static bool IsSorted(IEnumerable<string> labels) =>
        labels.SequenceEqual(labels.Order(StringComparer.Ordinal))
            || labels.SequenceEqual(labels.Order(StringComparer.OrdinalIgnoreCase))
        || labels.SequenceEqual(labels.OrderBy(label => label.Length).ThenBy(label => label, StringComparer.Ordinal));

    private decimal Value(int row, int column) => grid.Store.Value(grid[rows.Places[row], columns.Places[column]]);
}
