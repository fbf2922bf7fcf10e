namespace HpcLop.Formats;

/// <summary>Words the refusal of a ragged row. It offers --pad-rows only where the missing cells can be the row's last.</summary>
internal static class ShortRows
{
    public static InputException Error(Grid grid, IReadOnlyList<int> rows, int row, int expected)
    {
        int[] widths = [.. rows.Select(at => grid[at].Length)];
        int[] steps = [.. widths.Zip(widths.Skip(1), (one, next) => next - one)];
        bool lower = steps.Length > 1 && Array.TrueForAll(steps, step => step == 1);
        string? cause = steps.Length > 1 && Array.TrueForAll(steps, step => step == -1) ? "the rows may be an upper triangle"
            : lower ? null
            : Array.TrueForAll(widths, width => width == expected - 1) ? "the diagonal may have been left out"
            : row == rows[^1] && widths.Count(width => width < expected) == 1 ? "the file may be cut off"
            : grid.Delimiter == ' ' ? "between blanks, an empty cell cannot be seen"
            : null;
        return grid.Ragged(row, grid[row].Length, expected, cause);
    }
}
