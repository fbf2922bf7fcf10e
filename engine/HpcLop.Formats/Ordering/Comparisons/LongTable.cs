namespace HpcLop.Formats;

/// <summary>What a matrix brings along when it is written as a list, a cell to a row: totals, margins and further keys.</summary>
internal static class LongTable
{
    private const int Source = 1;
    private const int Target = 2;
    private const int Loop = 4;

    /// <summary>By text index, whether a name is "Total".</summary>
    public static bool[] Totals(ListReading layout)
    {
        CellStore store = layout.Table.Grid.Store;
        bool[] totals = new bool[store.TextCount];
        for (int index = 0; index < totals.Length && layout.Weight is not null; index++)
        {
            totals[index] = store.Text(Cell.Text(index, false)) is { Length: 5 } text
                && text.Equals("total", StringComparison.OrdinalIgnoreCase);
        }

        return totals;
    }

    /// <summary>
    /// The names that are margins of a dense table: those called so that stand on one side only or lack a diagonal cell, and,
    /// where every sector has its diagonal cell, all that stand on one side only.
    /// </summary>
    public static List<Cell> Margins(ListReading layout, ItemIndex items, IEnumerable<int> rows)
    {
        // Most lists are plain arcs, and are not read again.
        Grid grid = layout.Grid;
        if (layout.Weight is null || !layout.FirstWins || !layout.First.HoldsNames
            || (long)items.Count * items.Count > 100L * grid.Rows
            || ColumnRoles.WinnerAndLoser(layout.Table.Columns) is not null)
        {
            return [];
        }

        bool[] named = [.. items.Cells.Select(cell => grid.Store.Text(cell))
            .Select(name => Vocabulary.IsMargin(name) || Vocabulary.MentionsTotal(name))];
        if (!named.Contains(true) && !layout.First.Cells.Zip(layout.Second.Cells).Any(ends => ends.First == ends.Second))
        {
            return [];
        }

        // For each item, the sides on which it stands, and how often it is the source.
        int[] seen = new int[items.Count];
        long[] uses = new long[items.Count];
        foreach (int row in rows)
        {
            (int from, int to) = (items.Of(grid[row, layout.First.Index], row), items.Of(grid[row, layout.Second.Index], row));
            seen[from] |= from == to ? Source | Loop : Source;
            seen[to] |= Target;
            uses[from]++;
        }

        int[] core = [.. Enumerable.Range(0, seen.Length).Where(item => (seen[item] & (Source | Target)) == (Source | Target))];
        int loops = core.Count(item => seen[item] >= Loop);
        bool complete = core.Length > 2 && core.All(item => named[item] || (seen[item] >= Loop && uses[item] >= core.Length - 2));
        bool dense = core.Length > 1 && core.Sum(item => uses[item]) >= (loops > 1 ? 0.3 : 0.9) * core.Length * core.Length;
        return [.. items.Cells.Where((cell, item) => dense && cell.IsWord
            && (seen[item] is Source or Target ? named[item] || complete : named[item] && loops > 1 && seen[item] < Loop))];
    }

    /// <summary>A column, such as a year or a region, that tells apart the rows of one weighted pair; or null.</summary>
    public static Column? FurtherKey(ListReading layout)
    {
        ListTable table = layout.Table;
        List<Column> rest = layout.Spare;
        if (layout.Weight is null || rest.Count == 0 || !layout.FirstWins || table.Sample.Length == 0
            || ColumnRoles.WinnerAndLoser(table.Columns) is not null)
        {
            return null;
        }

        // The rows of the first pair stand for all.
        (Grid grid, int first) = (table.Grid, table.Sample[0]);
        (Cell from, Cell to) = (grid[first, layout.First.Index], grid[first, layout.Second.Index]);
        for (int row = first + 1; row < grid.Rows; row++)
        {
            if (grid[row, layout.First.Index] == from && grid[row, layout.Second.Index] == to)
            {
                return rest.Where(column => grid[row, column.Index] != grid[first, column.Index])
                    .MinBy(column => column.Cells.Distinct().Count());
            }
        }

        return null;
    }
}
