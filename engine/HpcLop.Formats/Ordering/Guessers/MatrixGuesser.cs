namespace HpcLop.Formats;

/// <summary>Proposes the square blocks of weights that a table holds.</summary>
internal static class MatrixGuesser
{
    /// <summary>The blocks that are found by label or, where less than that evidence is sought, by position.</summary>
    public static List<Proposal> Propose(Grid grid, ListTable? list, OrderingReadOptions options, Evidence sought)
    {
        // Far more rows than a matrix of this width has leave no block to look for.
        if (list is not null && list.Sample.Length > 20 * grid.Columns
            && (grid.Columns <= 3 || SideGuesser.MayBeArcs(list) || SideGuesser.HasSides(list)))
        {
            return [];
        }

        if (sought == Evidence.Labels)
        {
            List<Block> blocks =
                options.ByPosition || options.Header == false ? [] : LabelledBlocks.Find(grid, options.Format == "crosstab");
            return blocks.ConvertAll(
                block => new Proposal(block.Doubt is null ? block : StackedLabels(block), EvidenceOf(block)));
        }

        // One column of numbers is not even the ruin of a matrix.
        return list is not null && (SideGuesser.HasSides(list) || IsMostlyText(list) || IsOfVoters(list)) ? []
            : [.. PositionalBlocks.Find(grid, options).Where(
                block => block.Doubt is null || block.Rows.Length > 1 || list is null)
                .Select(block => new Proposal(block, block.Doubt is null ? Evidence.Shape : Evidence.Hint))];
    }

    /// <summary>Labels alone do not rule out ballots: voters may rank each other, and "Choice 1" meets row 1.</summary>
    private static Evidence EvidenceOf(Block block)
    {
        Grid grid = block.Grid;
        bool named = false;
        for (int column = 0; column < grid[block.Header.Row].Length && !named; column++)
        {
            named = grid[block.Header.Row, column].IsWord && grid.Text(block.Header.Row, column) == block.Labels![0];
        }

        for (int at = 0; at < block.Columns.Length && block.Doubt is null; at++)
        {
            decimal weight = grid.Store.Value(grid[block.Rows[0], block.Columns[at]]);
            if (!decimal.IsInteger(2 * weight) || (named && weight > block.Rows.Length + block.RowsLeftOut.Count))
            {
                return Evidence.Labels;
            }
        }

        return Evidence.Pattern;
    }

    /// <summary>Judges' marks and a survey's answers are no weights, though there be as many rows as columns.</summary>
    private static bool IsOfVoters(ListTable list) =>
        2 * list.Columns.Count(PlaceWords.NamesVoter) > list.Width || (list.HasNames && list.Columns[0].HoldsDates);

    private static bool IsMostlyText(ListTable list) =>
        list.Columns.Count(column => column.HoldsNames) > Math.Max(2, list.Columns.Count(column => column.IsNumeric));

    /// <summary>
    /// Labels repeat where they have several parts, such as region and sector, each with a column at the left and a row of the
    /// header. The items are the rows whose parts, joined, also head a column.
    /// </summary>
    private static Block StackedLabels(Block block)
    {
        Grid grid = block.Grid;
        int left = block.Columns.Min();
        int[] headers = [.. grid.FilledRows(Math.Max(0, block.Rows[0] - 8)).TakeWhile(row => row < block.Rows[0])];
        int[] rows = [.. grid.FilledRows(block.Rows[0]).TakeWhile(row => !grid[row].SequenceEqual(grid[block.Header.Row]))];
        int[] columns = [.. Enumerable.Range(left, grid.Columns - left)];

        // A merged cell holds its text once, at the start of its run.
        static string[] Carried(IEnumerable<string> texts)
        {
            string last = "";
            return [.. texts.Select(text => last = text.Length > 0 ? text : last)];
        }

        List<(string[] Down, string[] Across)> levels = [];
        List<string[]> free = [.. headers.Select(row => Carried(columns.Select(column => grid.Text(row, column))))];
        for (int column = 0; column < Math.Min(left, 8); column++)
        {
            string[] down = Carried(RowLabels.Of(grid, rows, column));
            if (free.MaxBy(across => across.Intersect(down).Count()) is string[] partner && partner.Intersect(down).Count() > 1)
            {
                levels.Add((down, partner));
                free.Remove(partner);
            }
        }

        string[] rowKeys = [.. rows.Select((_, at) => string.Join(' ', levels.Select(level => level.Down[at])))];
        string[] columnKeys = [.. columns.Select((_, at) => string.Join(' ', levels.Select(level => level.Across[at])))];
        ILookup<string, int> places = Enumerable.Range(0, columns.Length)
            .Where(at => headers.Any(row => !grid[row, columns[at]].IsBlank)).ToLookup(at => columnKeys[at]);
        int[] items = [.. Enumerable.Range(0, rows.Length)
            .Where(at => places.Contains(rowKeys[at]) && !levels.Exists(level => Vocabulary.IsTotal(level.Down[at])))];
        string[] labels = Array.ConvertAll(items, at => rowKeys[at]);
        if (levels.Count < 2 || items.Length <= block.Rows.Length || !RowLabels.AreDistinct(labels)
            || labels.Any(label => places[label].Count() > 1)
            || levels.Exists(level => items.DistinctBy(at => level.Down[at]).Count() == items.Length))
        {
            return block;
        }

        // A sector that is missing on one axis must not pass for a margin.
        int[] itemColumns = Array.ConvertAll(labels, label => places[label].First());
        bool IsItem(Func<(string[] Down, string[] Across), string> part) => levels.TrueForAll(level =>
            !Vocabulary.IsTotal(part(level)) && items.Any(item => level.Down[item] == part(level)));
        int[] otherRows = [.. Enumerable.Range(0, rows.Length).Except(items).Where(at => grid.Count(rows[at]).Numbers > 0)];
        int[] otherColumns = [.. places.SelectMany(key => key).Except(itemColumns)];
        return otherRows.Any(at => IsItem(level => level.Down[at])) || otherColumns.Any(at => IsItem(level => level.Across[at]))
            ? block
            : new(grid, Array.ConvertAll(items, at => rows[at]), Array.ConvertAll(itemColumns, at => columns[at]), labels,
                $"columns are matched to rows by labels of {levels.Count} parts")
            {
                RowsLeftOut = [.. otherRows.Select(at => NumberText.Quote(rowKeys[at]))],
                ColumnsLeftOut = [.. otherColumns.Select(at => NumberText.Quote(columnKeys[at]))],
                Header = block.Header,
            };
    }
}
