namespace HpcLop.Formats;

/// <summary>The block that --range names when it holds only weights. Its labels lie above it and to its left.</summary>
internal static class RangeBlock
{
    private const int HeaderReach = 8;

    /// <summary>Null if the range is not square, or starts with labels.</summary>
    public static Block? Find(Grid grid, CellRange range, OrderingReadOptions options)
    {
        if (range.Height != range.Width)
        {
            return null;
        }

        int[] rows = [.. Enumerable.Range(range.Top, range.Height)];
        int[] columns = [.. Enumerable.Range(range.Left, range.Width)];
        int words = columns.Skip(1).Count(column => grid[range.Top, column].IsWord)
            + rows.Skip(1).Count(row => grid[row, range.Left].IsWord);
        string[] across = [.. columns.Skip(1).Select(column => grid.Text(range.Top, column))];
        bool numbered = rows.Length > 2 && !grid[range.Top, range.Left].IsNumber && RowLabels.AreDistinct(across)
            && across.Order().SequenceEqual(RowLabels.Of(grid, rows[1..], range.Left).Order()) && !across.Contains("");
        if (options.Header == true || (options.Header is null && (numbered || (words > 0 && words >= rows.Length - 1))))
        {
            return null;
        }

        string[]? labels = RowLabels.Best(grid, rows, range.Left);
        int[]? matched = options.ByPosition ? null : Match(grid, rows, columns);
        if (labels is null && range.Top > 0 && columns.All(column => grid[range.Top - 1, column].IsText))
        {
            labels = [.. columns.Select(column => grid.Text(range.Top - 1, column))];
        }

        columns = matched ?? columns;
        bool[] rowSums = Totals.InRows(grid, rows, columns);
        bool[] columnSums = Totals.InColumns(grid, rows, columns);
        int[] items = [.. Enumerable.Range(0, rows.Length)
            .Where(at => rows.Length == 1
            || !((rowSums[at] && columnSums[at]) || (labels is not null && Vocabulary.IsTotal(labels[at]))))];
        if (items.Length == 0)
        {
            return null;
        }

        List<string> totals = [.. rows.Except(items.Select(at => rows[at])).Select(row => $"the total in row {row + 1}")];
        return new(
            grid,
            Array.ConvertAll(items, at => rows[at]),
            Array.ConvertAll(items, at => columns[at]),
            labels is null ? null : RowLabels.Numbered(Array.ConvertAll(items, at => labels[at])),
            matched is null ? Block.ByPosition : Block.ByLabel)
        {
            RowsLeftOut = totals,
            ColumnsLeftOut = totals,
        };
    }

    /// <summary>Each row's column, if some header above and some column to the left hold the same labels.</summary>
    private static int[]? Match(Grid grid, int[] rows, int[] columns)
    {
        for (int above = rows[0] - 1; above >= Math.Max(0, rows[0] - HeaderReach); above--)
        {
            Header header = Header.At(grid, above);
            string[] names = Array.ConvertAll(columns, column => header[column]);
            foreach (int column in RowLabels.Filled(grid, rows, columns[0]))
            {
                (string[] rowKeys, string[] columnKeys, int shared) = LabelKeys.Best(RowLabels.Of(grid, rows, column), names);
                if (shared == rows.Length)
                {
                    Dictionary<string, int> places = columnKeys.Zip(columns).ToDictionary();
                    return Array.ConvertAll(rowKeys, key => places[key]);
                }
            }
        }

        return null;
    }
}
