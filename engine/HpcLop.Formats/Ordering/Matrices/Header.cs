namespace HpcLop.Formats;

/// <summary>A row that names columns. Shift is 1 where it lacks the corner, so each name stands a cell early.</summary>
internal readonly record struct Header(Grid Grid, int Row, int Shift)
{
    public int Width => Row < 0 ? 0 : Grid[Row].Length + Shift;

    public string this[int column] => Grid.Text(Row, column - Shift);

    public static Header None(Grid grid) => new(grid, -1, 0);

    public static Header At(Grid grid, int row)
    {
        int[] below = [.. grid.FilledRows(row + 1).Take(40)];
        if (below.Length == 0 || grid[row, 0].IsBlank)
        {
            return new(grid, row, 0);
        }

        bool longer = grid.Sheet is null && below.Take(2).All(next => grid[next].Length == grid[row].Length + 1);
        bool fuller = below.Max(grid.FilledWidth) == grid.FilledWidth(row) + 1;
        bool cornerIsLabel = (longer || fuller) && Enumerable.Range(row + 1, Math.Min(grid.Rows - row - 1, grid[row].Length + 40))
            .Any(next => grid[next, 0] == grid[row, 0] && grid[next, 1] != grid[row, 1]);
        return new(grid, row, cornerIsLabel || (longer && fuller) ? 1 : 0);
    }
}
