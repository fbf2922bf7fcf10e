namespace HpcLop.Formats;

/// <summary>What the layouts with one ballot to a row share: the column that counts voters, and the walk over the rows.</summary>
internal sealed class BallotRows
{
    private readonly ListTable table;
    private readonly OrderingReadOptions options;
    private readonly List<Column> used;
    private readonly Grid grid;
    private readonly Column? count;
    private int row;

    /// <param name="table">The list.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="used">The columns that hold the ballot.</param>
    /// <param name="itemsAreDeclared">The header names the items.</param>
    public BallotRows(ListTable table, OrderingReadOptions options, List<Column> used, bool itemsAreDeclared = false)
    {
        (this.table, this.options, this.used) = (table, options, used);
        grid = table.Grid;
        row = table.FirstRow;
        count = FindCount();
        Pile = new(grid.FileName, options, cause => grid.Error(row, cause)) { ItemsAreDeclared = itemsAreDeclared };
    }

    public BallotPile Pile { get; }

    /// <summary>
    /// Reads the rows from this one on. The action adds a row's items to the pile, or returns false for a note.
    /// </summary>
    public OrderingInput Read(int firstRow, string layout, Evidence evidence, Func<int, bool> addItems)
    {
        (int ballots, int notes) = (0, 0);
        foreach (int at in grid.FilledRows(firstRow))
        {
            row = at;
            bool repeatsHeader = table.HeaderRow >= 0 && grid[row].SequenceEqual(grid[table.HeaderRow]);
            bool isTotal = grid[row, 0].IsWord && grid.Text(
                row, 0) is "Total" or "TOTAL" or "total" or "Sum" or "Mean" or "Average";
            if (repeatsHeader || isTotal || !addItems(row))
            {
                notes++;
                continue;
            }

            ballots++;
            Pile.EndBallot(Voters(), grid.LineOf(row));
        }

        if (notes > ballots + 3)
        {
            throw table.Error($"{notes} of the {notes + ballots} rows hold no ballot, so most of the file would be left out");
        }

        OrderingInput input = Pile.Count(layout, evidence >= Evidence.Header);
        if (count is not null)
        {
            Action<string> say = count.Name.Length > 0 || options.WeightColumn is not null ? input.Remark : input.Warn;
            say($"{count} counts the voters (see --weight)");
        }

        if (notes > 0)
        {
            input.Remark($"left out {Prose.Count(notes, "row")} of notes or totals");
        }

        table.Report(input, [.. used, count]);
        return input;
    }

    private Column? FindCount()
    {
        if (options.WeightColumn is string name)
        {
            return name == "none" ? null : table.Find("--weight", name);
        }

        List<Column> rest = table.Columns.FindAll(
            column => !column.IsEmpty && !used.Exists(other => other.Index == column.Index));
        List<Column> named = rest.FindAll(column => PlaceWords.NamesCount(column)
            && (column.IsNumeric || column.Folded is "weight" or "count"));
        List<Column> open = named.Count > 0 ? named : rest.FindAll(column => column.IsNumeric
            && (table.HasNames
                ? ColumnRoles.IsWeight(column) && !ColumnRoles.IsBookkeeping(column)
                : !column.CountsRows && !column.HoldsTimes));

        // Without a header, large numbers that never repeat are more likely ids.
        bool plain = open is [Column only] && (table.HasNames ? named.Count == 1
            : only.Cells.Distinct().Count() < only.Cells.Length || only.Cells.Any(cell => cell.Payload < 100));
        return open.Count == 0 ? null : plain ? open[0] : throw table.Error(
            $"{Prose.List(open.Select(column => $"{column}"))} may count the voters or not; " + Offer.Of([
                new("--weight none", "each row is one voter"),
                .. open.Select(column => new Offer($"--weight {table.Argument(column)}", $"{column} counts them"))]));
    }

    private long Voters()
    {
        if (count is null)
        {
            return 1;
        }

        Cell cell = grid[row, count.Index];
        decimal voters = grid.Store.Value(cell);
        return cell.IsNumber && decimal.IsInteger(voters) && voters is >= 0 and < long.MaxValue
            && cell.Style < NumberStyle.PointOrGroup
            ? (long)voters
            : throw grid.Error(row, count.Index, $"{NumberText.Quote(grid.Store.Text(cell))} is not a plain count of voters; "
                + $"correct it, or {Offer.Of("--weight none", "each row is one voter")}");
    }
}
