namespace HpcLop.Formats;

/// <summary>Reads the ranks in a grid's cells, and tells whether a set of them is a ranking.</summary>
internal sealed class Ranks(Grid grid)
{
    private readonly Dictionary<Cell, int?> words = [];

    /// <summary>Whether most of a column's cells are ranks, in numbers or in words.</summary>
    public static bool AreIn(Grid grid, Column column)
    {
        Ranks ranks = new(grid);
        Cell[] filled = [.. column.Cells.Where(cell => cell.IsNumber || cell.IsWord).Take(40)];

        // T1 may be a name as well as a tied rank.
        return filled.Any(cell => ranks.Of(cell) > 0 && !(cell.IsWord && grid.Store.Text(cell) is ['T' or 't', <= '9', ..]))
            && 4 * filled.Count(cell => ranks.Of(cell) is not null) >= 3 * filled.Length;
    }

    /// <summary>Whether a column holds ranks such as "2nd", which cannot be the ids of items.</summary>
    public static bool AreWords(Grid grid, Column column) => column.HoldsNames && AreIn(grid, column)
        && column.Cells.Any(cell => cell.IsWord && PlaceWords.Rank(grid.Store.Text(cell)) is not null);

    /// <summary>1, 2, 3 and so on, each once.</summary>
    public static bool AreStrict(decimal[] sorted) => sorted.Index().All(place => place.Item == place.Index + 1);

    /// <summary>Ranks with ties, counted as 1 2 2 3, 1 2 2 4, 1 3 3 4 or 1 2.5 2.5 4.</summary>
    public static bool AreRanking(decimal[] sorted)
    {
        (bool dense, bool low, bool high, bool mean) = (true, true, true, true);
        for (int at = 0, groups = 1; at < sorted.Length; groups++)
        {
            (decimal rank, int first) = (sorted[at], at + 1);
            while (at < sorted.Length && sorted[at] == rank)
            {
                at++;
            }

            (dense, low, high, mean) = (dense && rank == groups, low && rank == first, high && rank == at, mean
                && 2 * rank == first + at);
        }

        return dense || low || high || mean;
    }

    /// <summary>A cell's rank: 0 if the item has none, and null if the cell is something else.</summary>
    public decimal? Of(Cell cell)
    {
        if (!cell.IsWord)
        {
            return Math.Max(0, grid.Store.Value(cell));
        }

        if (!words.TryGetValue(cell, out int? rank))
        {
            words[cell] = rank = PlaceWords.IsUnplaced(grid.Store.Text(cell)) ? 0 : PlaceWords.Rank(grid.Store.Text(cell));
        }

        return rank;
    }

    /// <exception cref="InputException">The cell is not a rank.</exception>
    public decimal At(int row, int column) =>
        Of(grid[row, column]) ?? throw grid.Error(row, column, $"{NumberText.Quote(grid.Text(row, column))} is not a rank");

    /// <summary>The ranks among the cells, ascending.</summary>
    public decimal[] Sorted(IEnumerable<Cell> cells) => [.. cells.Select(cell => Of(cell) ?? 0).Where(rank => rank > 0).Order()];
}
