namespace HpcLop.Formats;

/// <summary>Reads the ranks in a grid's cells, and tells whether a set of them is a ranking.</summary>
internal sealed class Ranks(Grid grid, char? mark = null)
{
    private readonly Dictionary<Cell, int?> words = [];

    /// <summary>Whether most of a column's cells are ranks, in numbers or in words.</summary>
    public static bool AreIn(Column column)
    {
        Ranks ranks = new(column.Grid);
        Cell[] filled = [.. column.Cells.Where(cell => cell.IsNumber || cell.IsWord).Take(40)];

        // T1 may be a name as well as a tied rank.
        return filled.Any(
            cell => ranks.Of(cell) > 0 && !(cell.IsWord && column.Grid.Store.Text(cell) is ['T' or 't', <= '9', ..]))
            && 4 * filled.Count(cell => ranks.Of(cell) is not null) >= 3 * filled.Length;
    }

    /// <summary>Whether a column holds ranks such as "2nd", which cannot be the ids of items.</summary>
    public static bool AreWords(Column column) =>
        column.HoldsNames && AreIn(column) && column.Texts.Any(text => PlaceWords.Rank(text) is not null);

    /// <summary>Whether each ballot has one 0, which is then its best rank.</summary>
    public static bool CountFromZero(IEnumerable<IEnumerable<Cell>> ballots) =>
        ballots.All(ballot => ballot.Count(cell => cell is { IsNumber: true, IsWide: false, Payload: 0 }) == 1);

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

    /// <summary>A cell's rank or rating, or null if the item has none.</summary>
    /// <exception cref="InputException">The cell is neither.</exception>
    public decimal? At(int row, int column)
    {
        Cell cell = grid[row, column];
        if (cell.Style == NumberStyle.CommaOrGroup && mark is null)
        {
            throw DecimalMark.Unsettled(
                grid.Error(row, column, $"{NumberText.Quote(grid.Text(row, column))} {DecimalMark.Doubt}"));
        }

        bool isThousands = cell.Style == (mark == ',' ? NumberStyle.PointOrGroup : NumberStyle.CommaOrGroup);
        return cell.IsNumber ? (isThousands ? 1000 * grid.Store.Value(cell) : grid.Store.Value(cell)) : Of(cell) switch
        {
            null => throw grid.Error(row, column, $"{NumberText.Quote(grid.Text(row, column))} is not a rank"),
            0 => null,
            decimal rank => rank,
        };
    }

    /// <summary>The ranks among the cells, ascending.</summary>
    public decimal[] Sorted(IEnumerable<Cell> cells) => [.. cells.Select(cell => Of(cell) ?? 0).Where(rank => rank > 0).Order()];
}
