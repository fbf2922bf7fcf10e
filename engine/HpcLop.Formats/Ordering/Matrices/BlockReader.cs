using System.Runtime.CompilerServices;

namespace HpcLop.Formats;

/// <summary>Reads the weights of a block that has been found.</summary>
internal static class BlockReader
{
    public static OrderingInput Read(Block block, OrderingReadOptions options)
    {
        Grid grid = block.Grid;
        CheckWidths(block, options);
        if (block.Doubt is not null)
        {
            throw block.Doubt;
        }

        if (block.RowsLeftOut.Count > (3 * block.Rows.Length) + 20 && options.Range is null)
        {
            throw grid.Error(block.Rows[^1], $"a matrix ends here, but {block.RowsLeftOut.Count} more rows of numbers follow")
                .Or($"only these {block.Rows.Length} rows are items", "--range", $"{block.Range}");
        }

        DecimalMark mark = new(grid, options.DecimalMark);
        bool scores = HoldsScores(block);
        LinearOrdering problem = (scores ? CountWins(block) : mark.Fill(() => Copy(block, mark))).Build(block.Labels);

        OrderingInput input = new(
            problem,
            "matrix",
            $"{Prose.Count(problem.Count, "item")} from {block.Place}",
            [
                block.Labels is null ? "the items have no labels"
                    : $"the labels run from {NumberText.Quote(block.Labels[0])} to {NumberText.Quote(block.Labels[^1])}",
                block.Pairing,
                "a cell is the weight of its row before its column; blanks are zero, and the diagonal is ignored",
                mark.Describe(),
            ]);
        input.Options["--decimal"] = mark.Name;
        input.Remark(scores ? "the cells are scores, the row's first: a win counts one, a draw nothing" : null);

        input.Warn(block.Warning);

        int others = grid.FilledRows().Count() - block.Rows.Count(row => row >= 0) - block.RowsLeftOut.Count;
        input.Note(others > 0 ? $"other rows, such as headers, titles and notes: {others}" : null);
        if (block.RowsLeftOut.Count + block.ColumnsLeftOut.Count > 0)
        {
            input.Remark($"left out {Prose.Count(block.ColumnsLeftOut.Count, "column")} and "
                + $"{Prose.Count(block.RowsLeftOut.Count, "row")}");
            input.Note($"columns left out: {Prose.List(block.ColumnsLeftOut, 40)}");
            input.Note($"rows left out: {Prose.List(block.RowsLeftOut, 40)}");
        }

        return input;
    }

    /// <summary>A cell too many or too few shifts the rest of its row, so the rows of a text file must agree.</summary>
    public static void CheckWidths(Block block, OrderingReadOptions options)
    {
        Grid grid = block.Grid;
        if (grid.Sheet is not null)
        {
            return;
        }

        int[] rows = Array.FindAll(block.Rows, row => row >= 0);
        int needed = block.Columns.Max() + 1;
        int usual = rows.Select(row => grid[row].Length).Append(block.Header.Width).Where(width => width > 0)
            .CountBy(width => width).OrderByDescending(pair => pair.Value)
            .ThenByDescending(pair => pair.Key == block.Header.Width).FirstOrDefault().Key;
        int filled = rows.Where(row => grid[row].Length == usual).Select(grid.FilledWidth).Append(needed).Max();
        foreach (int row in rows)
        {
            bool tooLong = grid.FilledWidth(row) > Math.Max(usual, Math.Max(needed, block.Header.Width)) && options.Range is null
                && !(grid[row, grid.FilledWidth(row) - 1].IsWord && grid.FilledWidth(row) == usual + 1 && grid.Delimiter != ' ');
            if (tooLong || (grid[row].Length < (options.Range is null ? filled : needed) && !options.PadRows))
            {
                throw ShortRows.Error(grid, rows, row, Math.Max(usual, needed));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static WeightMatrix Copy(Block block, DecimalMark mark)
    {
        int[] columns = block.Columns;
        WeightMatrix matrix = new(columns.Length, block.Grid.FileName);
        for (int item = 0; item < columns.Length; item++)
        {
            int row = block.Rows[item];
            ReadOnlySpan<Cell> cells = row < 0 ? [] : block.Grid[row];
            for (int other = 0; other < columns.Length; other++)
            {
                int column = columns[other];
                Cell cell = (uint)column < (uint)cells.Length && other != item ? cells[column] : default;
                if (cell.IsNumber)
                {
                    mark.Add(matrix, (item * columns.Length) + other, cell, row, column);
                }
                else if (cell.IsWord)
                {
                    throw block.Grid.Error(row, column, NumberText.Complaint(block.Grid.Text(row, column)));
                }
            }
        }

        return matrix;
    }

    /// <summary>A league's cross table, with the home side in the row.</summary>
    private static bool HoldsScores(Block block)
    {
        Cell[] cells = [.. block.Rows.Take(8).SelectMany(row => block.Columns.Take(8).Select(column => block.Grid[row, column]))];
        return !cells.Any(cell => cell.IsNumber) && cells.Any(cell => Score.IsIn(block.Grid, cell));
    }

    private static WeightMatrix CountWins(Block block)
    {
        int count = block.Rows.Length;
        WeightMatrix matrix = new(count, block.Grid.FileName);
        for (int cell = 0; cell < count * count; cell++)
        {
            (int item, int other) = Math.DivRem(cell, count);
            (int row, int column) = (block.Rows[item], block.Columns[other]);
            if (item != other && block.Grid[row, column] is { IsWord: true } or { IsNumber: true })
            {
                string text = block.Grid.Text(row, column);
                int sign = Score.Compare(text)
                    ?? throw block.Grid.Error(row, column, $"{NumberText.Quote(text)} is not a score such as 2-1");
                matrix.Add(sign > 0 ? cell : (other * count) + item, Math.Abs(sign), 0);
            }
        }

        return matrix;
    }
}
