using System.Runtime.CompilerServices;

namespace HpcLop.Formats;

/// <summary>Adds up a list of comparisons: one pass finds the items and checks the rows, and a second adds the weights.</summary>
internal sealed class ComparisonReader
{
    private readonly ListReading layout;
    private readonly OrderingReadOptions options;
    private readonly Grid grid;
    private readonly DecimalMark mark;

    // Ascending rows that are not comparisons.
    private readonly List<int> skipped = [];
    private readonly List<string> preview = [];

    // By text index, the names that are totals or margins.
    private readonly bool[] totals;
    private readonly int neededWidth;
    private ItemIndex items;
    private int notes;
    private int draws;
    private int unplayed;
    private int loops;
    private int unweighted;

    public ComparisonReader(ListReading layout, OrderingReadOptions options)
    {
        this.layout = layout;
        this.options = options;
        grid = layout.Table.Grid;
        items = new(grid);
        neededWidth = layout.Used.Concat(layout.Table.Columns.Where(column => column.Name.Length > 0 || !column.IsEmpty))
            .Max(column => column.Index) + 1;
        totals = LongTable.Totals(layout);
        mark = new(grid, options.DecimalMark);
    }

    public OrderingInput Read()
    {
        if (layout.Table.Sample.Length == 0)
        {
            throw layout.Table.Error("there is a header, but no comparisons under it");
        }

        FindItems();
        IEnumerable<int> kept = grid.FilledRows(layout.Table.FirstRow).Where(row => skipped.BinarySearch(row) < 0);
        List<Cell> margins = LongTable.Margins(layout, items, kept);
        if (margins.Count > 0)
        {
            margins.ForEach(margin => totals[margin.Payload] = true);
            (items, notes) = (new(grid), 0);
            skipped.Clear();
            FindItems();
        }

        items.SortIfNumbers();
        int rows = grid.Rows - layout.Table.FirstRow - skipped.Count;
        if (rows == 0)
        {
            throw layout.Table.Error($"no row has both {layout.First} and {layout.Second}");
        }

        LinearOrdering problem = mark.Fill(AddWeights).Build(items.Labels);
        if (notes + unweighted > (rows - unweighted) + 3 + (margins.Count * 2 * problem.Count) || rows == unweighted + unplayed)
        {
            string rest = $"{notes + unweighted + unplayed} of the {rows + notes} rows have no";
            throw unweighted > notes
                ? layout.Table.Error($"{rest} weight in {layout.Weight}").Or("each row counts one", "--weight", "none")
                : layout.Table.Error($"{rest} comparison of {layout.First} and {layout.Second}, so most would be left out");
        }

        OrderingInput input = new(
            problem,
            "comparisons",
            $"{Prose.Count(problem.Count, "item")} from {Prose.Count(rows, "comparison")} ({layout.Describe()})",
            [$"a win counts {(layout.Weight is null ? "one" : "its weight")}, a draw nothing, and repeats add up",
                mark.Describe()])
        {
            Rows = preview,
            Options = { ["--decimal"] = mark.Name },
        };
        input.LeftOut(draws, "draw", "");
        input.LeftOut(unplayed, "row", " without a result");
        input.LeftOut(unweighted, "row", " without a weight");
        input.LeftOut(loops, "row", " of an item with itself");
        input.LeftOut(notes, "row", " of notes or totals");
        string names = Prose.List(margins.Select(cell => NumberText.Quote(grid.Store.Text(cell))), 6);
        input.Warn(margins.Count > 0 ? $"taken as margins, not items: {names}" : null);
        input.Warn(LongTable.FurtherKey(layout) is Column key ? $"the weights of a pair are added up over {key}" : null);
        bool areApart = !layout.Table.HasNames && !options.NamesColumns && rows > 3 && rows == layout.First.Cells.Length
            && layout.First.Overlap(layout.Second) == 0;
        input.Warn(areApart ? $"no item is both in {layout.First} and in {layout.Second}" : null);
        input.Warn(Names.NearTwins(problem.Labels));
        return input;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindItems()
    {
        (int first, int second, int width) = (layout.First.Index, layout.Second.Index, layout.Table.Width);
        Cell heading = grid[layout.Table.HeaderRow, first];
        bool[] totals = this.totals;
        for (int row = layout.Table.FirstRow; row < grid.Rows; row++)
        {
            ReadOnlySpan<Cell> cells = grid[row];
            Cell one = first < cells.Length ? cells[first] : default;
            Cell other = second < cells.Length ? cells[second] : default;
            bool usual =
                cells.Length == width && (one.IsNumber || (one.IsWord && one.Bits != heading.Bits && !totals[one.Payload]))
                && (other.IsNumber || (other.IsWord && !totals[other.Payload]));
            if (usual || IsComparison(row, one, other))
            {
                items.Of(one, row);
                items.Of(other, row);
            }
            else
            {
                skipped.Add(row);
            }
        }
    }

    /// <summary>Judges a row that is out of the ordinary: true to keep it, false to skip it.</summary>
    private bool IsComparison(int row, Cell one, Cell other)
    {
        int filled = grid.FilledWidth(row);
        int width = layout.Table.Width;
        if (filled == 0)
        {
            return false;
        }

        RowCounts counts = grid.Count(row);
        string opening = grid.Text(row, grid.FirstFilled(row));
        bool isHeader = layout.Table.HeaderRow >= 0 && one == grid[layout.Table.HeaderRow, layout.First.Index]
            && other == grid[layout.Table.HeaderRow, layout.Second.Index];
        bool isTotal = (one.IsWord && totals[one.Payload]) || (other.IsWord && totals[other.Payload])
            || ((one.IsBlank || other.IsBlank) && Vocabulary.MentionsTotal(opening));
        bool isNote = (counts is { Filled: 1, Words: 1 } && !IsSideName(one.IsBlank ? other : one))
            || (opening[0] == '#' && grid[row].Length != width);
        if (isHeader || isTotal || isNote)
        {
            notes++;
            return false;
        }

        layout.Table.CheckWidth(row, neededWidth, options.PadRows);

        // NA may be a name, but only beside others of its kind; a dash never is.
        foreach ((Cell cell, Column column) in (ReadOnlySpan<(Cell, Column)>)[(one, layout.First), (other, layout.Second)])
        {
            if (cell.IsBlank || (cell.IsText && !cell.IsWord && !MayBeName(grid.Store.Text(cell), column)))
            {
                throw grid.Error(row, column.Index, $"{column} names no item; fill it in, or delete the row");
            }
        }

        return true;
    }

    private bool IsSideName(Cell cell) =>
        !cell.IsBlank && layout.First.Cells.Concat(layout.Second.Cells).Contains(cell);

    private bool MayBeName(string text, Column column) =>
        text.All(char.IsLetter) && (text is "Nan" or "Nil" or "None"
            || (text.Length == 2 && column.Cells.All(cell => cell.IsText && grid.Store.Text(cell).Length <= 3)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private WeightMatrix AddWeights()
    {
        (int first, int second) = (layout.First.Index, layout.Second.Index);
        int weight = layout.Weights is [Column mine, ..] ? mine.Index : -1;
        int losses = layout.Weights is [_, Column theirs] ? theirs.Index : -1;
        WeightMatrix matrix = WeightMatrix.For(
            items.Count, (grid.Rows - layout.Table.FirstRow) * (losses < 0 ? 1L : 2), grid.FileName);
        Outcomes outcomes = new(layout);
        draws = unplayed = loops = unweighted = 0;
        preview.Clear();
        for (int row = layout.Table.FirstRow, skips = 0; row < grid.Rows; row++)
        {
            if (skips < skipped.Count && skipped[skips] == row)
            {
                skips++;
                continue;
            }

            ReadOnlySpan<Cell> cells = grid[row];
            int one = items.Of(cells[first], row);
            int other = items.Of(cells[second], row);
            int outcome = losses < 0 ? outcomes.Of(cells, row) : Outcomes.FirstWon;
            if (preview.Count < OrderingInput.PreviewRows)
            {
                Show(row, outcome);
            }

            if (outcome is Outcomes.Drawn or Outcomes.Unplayed || one == other)
            {
                draws += outcome == Outcomes.Drawn ? 1 : 0;
                unplayed += outcome == Outcomes.Unplayed ? 1 : 0;
                loops += outcome is Outcomes.FirstWon or Outcomes.SecondWon ? 1 : 0;
                continue;
            }

            (one, other) = outcome > 0 ? (one, other) : (other, one);
            bool isWeighted = Add(matrix, one, other, cells, row, weight);
            isWeighted |= losses >= 0 && Add(matrix, other, one, cells, row, losses);
            unweighted += isWeighted ? 0 : 1;
        }

        return matrix;
    }

    /// <summary>Adds the weight in a column, or 1 without a column. False if the cell is blank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Add(WeightMatrix matrix, int from, int to, ReadOnlySpan<Cell> cells, int row, int column)
    {
        Cell amount = column < 0 ? Cell.Number(1, 0, NumberStyle.Neutral) : column < cells.Length ? cells[column] : default;
        if (amount.IsNumber)
        {
            mark.Add(matrix, matrix.Cell(from, to), amount, row, column);
        }

        return amount.IsWord ? throw NoWeight(row, column) : amount.IsNumber;
    }

    private InputException NoWeight(int row, int column) =>
        grid.Error(
            row, column, $"{NumberText.Complaint(grid.Text(row, column))}, but {layout.Table.AllColumns[column]} is the weight")
            .Or(layout.CountsWins ? [] : [new Offer("each row counts one", new() { ["--weight"] = "none" })]);

    private void Show(int row, int outcome)
    {
        string weight = string.Concat(
            layout.Weights!.Select((column, at) => $", {(at == 0 ? "weight" : "back")} {grid.Text(row, column.Index)}"));
        (string one, string other) = (grid.Text(row, layout.First.Index), grid.Text(row, layout.Second.Index));
        preview.Add($"line {grid.LineOf(row)}: " + outcome switch
        {
            Outcomes.FirstWon => $"{one} over {other}{weight}",
            Outcomes.SecondWon => $"{other} over {one}{weight}",
            Outcomes.Drawn => $"{one} draws with {other}",
            _ => $"{one} and {other} have no result",
        });
    }
}
