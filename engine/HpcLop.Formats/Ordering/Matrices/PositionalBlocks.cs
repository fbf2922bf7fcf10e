namespace HpcLop.Formats;

/// <summary>Finds blocks by their shape and totals, where the axes have no labels or different ones.</summary>
internal sealed class PositionalBlocks
{
    private readonly Grid grid;
    private readonly OrderingReadOptions options;
    private readonly List<int> rows;
    private List<int> columns = [];
    private Header header;

    // The column before which labels stand.
    private int labelEnd;

    private PositionalBlocks(Grid grid, OrderingReadOptions options, List<int> rows, int headerRow)
    {
        this.grid = grid;
        this.options = options;
        this.rows = rows;
        header = headerRow < 0 ? Header.None(grid) : Header.At(grid, headerRow);
    }

    /// <summary>One block for each run of rows of numbers. A run that is not square has a doubt.</summary>
    public static List<Block> Find(Grid grid, OrderingReadOptions options)
    {
        List<Block> blocks = [];
        List<int> body = [];
        int headerRow = -1;
        int widest = grid.FilledRows().Select(row => grid.Count(row).Filled).DefaultIfEmpty().Max();
        foreach (int row in grid.FilledRows().Append(-1))
        {
            RowCounts counts = row < 0 ? default : grid.Count(row);
            bool forced = options.Header == true && headerRow < 0 && body.Count == 0 && counts.Filled > 1;
            bool names = forced
                || (counts.Words > 1 && counts.Numbers == 0 && counts.Words > counts.Marks && 3 * counts.Filled >= widest);
            if (row < 0 || names)
            {
                if (body.Count > 0 && new PositionalBlocks(grid, options, body, headerRow).ToBlock() is Block block)
                {
                    blocks.Add(block);
                }

                body = [];
                headerRow = row;
            }
            else if (!IsCaption(grid, row, counts, widest, headerRow >= 0 || body.Count > 0))
            {
                body.Add(row);
            }
            else if (body.Count == 0 && headerRow < 0 && counts.Numbers == 0 && grid[row, 0].IsBlank && widest == 2)
            {
                headerRow = row;
            }
        }

        return blocks;
    }

    /// <summary>Titles and notes. A row of blanks with a label is kept if it has as many cells as a row of the table.</summary>
    private static bool IsCaption(Grid grid, int row, RowCounts counts, int widest, bool started)
    {
        if (counts.Numbers + counts.Marks == 0)
        {
            return !started || counts.Words > 1 || grid[row].Length < widest;
        }

        // A size on a line of its own, or a few facts such as "Year, 2010", above the table.
        bool few = counts.Filled <= 2 && widest > 2 && grid.FilledWidth(row) <= 2;
        return few && !started && (counts.Words > 0 || grid[row].Length < widest || grid[row, 0].Payload >= widest - 1)
            && !grid[row, 0].IsBlank && counts.Marks == 0;
    }

    private static bool CountsUp(IEnumerable<Cell> cells)
    {
        Cell[] run = [.. cells];
        return run.Length > 1 && run[0].Payload is 0 or 1
            && run.Select((cell, at) => cell.IsInteger && cell.Payload == run[0].Payload + at).All(equal => equal);
    }

    private Block? ToBlock()
    {
        FindColumns();
        if (columns.Count == 0)
        {
            return null;
        }

        TakeNumberedAxes();
        DropBlankLines();
        if (rows.Count == 0 || columns.Count == 0 || (rows.Count < 2 && grid.FilledRows().Skip(3).Any()))
        {
            return null;
        }

        (int height, int width) = Extent();
        int count = Math.Max(1, Math.Min(height, width));
        int[] itemRows = [.. rows.Take(count)];
        string[]? labels = RowLabels.Best(grid, itemRows, labelEnd);
        string[] names = [.. columns.Take(count).Select(column => header[column])];
        labels ??= Array.Exists(names, name => name.Length == 0) ? null : names;
        return new(grid, itemRows, [.. columns.Take(count)], labels is null
            ? null
            : RowLabels.Numbered(labels), Block.ByPosition)
        {
            RowsLeftOut = [.. rows.Skip(count).Select(row => Axis.NameOfRow(RowName(row), row))],
            ColumnsLeftOut = [.. columns.Skip(count).Select(column => Axis.NameOfColumn(header[column], column))],
            Header = header,
            Warning = header.Row >= 0 && labels?.SequenceEqual(names) == false && !options.ByPosition ? Block.ByPosition : null,
            Doubt = height != width ? NotSquare(height, width) : Ambiguity(labels),
        };
    }

    /// <summary>The longest run of columns that are not mostly text.</summary>
    private void FindColumns()
    {
        int[] sample = [.. rows.Where(row => grid.Count(row) is { Numbers: > 0 } or { Marks: > 0 }).Take(64)];
        int width = rows.Max(row => Math.Max(grid[row].Length, header.Width));
        List<int> run = [];
        for (int column = 0; column <= width && sample.Length > 0; column++)
        {
            int at = column;
            int words = sample.Count(row => grid[row, at].IsWord);
            if (column < width && (words <= sample.Count(row => grid[row, at].IsNumber) || (words == 1 && sample.Length > 1)))
            {
                run.Add(column);
                continue;
            }

            columns = run.Count >= columns.Count ? run : columns;
            run = [];
        }

        labelEnd = columns.FirstOrDefault();
    }

    /// <summary>A first line of numbers is labels if it counts up or has no name, and the rest is square.</summary>
    private void TakeNumberedAxes()
    {
        List<int> filled = columns.FindAll(IsFilled);
        int height = rows.Count(row => grid.Count(row).Numbers > 0);
        if (filled.Count < 2 || rows.Count < 2 || options.Header == false)
        {
            return;
        }

        bool unnamed = labelEnd > 0 && RowName(rows[0]).Length == 0 && RowName(rows[1]).Length > 0;
        bool cornered = !grid[rows[0], filled[0]].IsNumber && CountsUp(rows.Skip(1).Select(row => grid[row, filled[0]]))
            && rows.Count > 4;
        if (unnamed || (height != filled.Count && CountsUp(filled.Take(height - 1).Select(column => grid[rows[0], column])))
            || (cornered && CountsUp(filled.Skip(1).Select(column => grid[rows[0], column]))))
        {
            header = new(grid, rows[0], 0);
            rows.RemoveAt(0);
            height--;
        }

        bool codes = header.Row >= 0 && (header[filled[0]].Length == 0 || Vocabulary.IsCodeHeader(header[filled[0]]))
            && header[filled[1]].Length > 0 && rows.DistinctBy(row => grid[row, filled[0]]).Count() == rows.Count;
        if (height != filled.Count
            && (codes || (height > 2 && CountsUp(rows.Take(filled.Count - 1).Select(row => grid[row, filled[0]])))))
        {
            labelEnd = filled[0] + 1;
            columns.RemoveAll(column => column < labelEnd);
        }
    }

    private bool IsFilled(int column) => rows.Exists(row => !grid[row, column].IsBlank);

    /// <summary>Blank lines are spacers, unless blanks stand for zeros here and the block is square with them.</summary>
    private void DropBlankLines()
    {
        List<int> filled = columns.FindAll(column => IsFilled(column) || header[column].Length > 0);
        int filledEnd = filled.Count == 0 ? 0 : filled[^1] + 1;
        bool labelled = rows.Exists(row => RowName(row).Length > 0);
        List<int> numbered =
            rows.FindAll(row => Enumerable.Range(labelEnd, Math.Max(0, filledEnd - labelEnd)).Any(at => !grid[row, at].IsBlank));
        bool hasBlanks = numbered.Take(64).Any(row => filled.Exists(column => grid[row, column].IsBlank));
        if (hasBlanks && !labelled && grid.Sheet is null)
        {
            int from = header.Row >= 0 ? header.Row + 1 : 0;
            List<int> all = [.. Enumerable.Range(from, grid.Rows - from).Where(row => rows.BinarySearch(row) >= 0
                || (grid[row].Length > 1 && grid.FilledWidth(row) == 0))];
            if (all.Count == (header.Row >= 0 ? filled.Count : columns.Count))
            {
                rows.Clear();
                rows.AddRange(all);
                columns = header.Row >= 0 ? filled : columns;
                return;
            }
        }

        if (hasBlanks && labelled && header.Row < 0 && rows.Count == columns.Count)
        {
            return;
        }

        columns = filled;
        if (!hasBlanks || numbered.Count >= filled.Count)
        {
            rows.RemoveAll(row => numbered.BinarySearch(row) < 0);
        }

        while (rows.Count > columns.Count && numbered.BinarySearch(rows[^1]) < 0)
        {
            rows.RemoveAt(rows.Count - 1);
        }
    }

    /// <summary>How many rows, and how many columns, come before the first total or margin.</summary>
    private (int Height, int Width) Extent()
    {
        int height = Before(
            rows.FindIndex(row => Enumerable.Range(0, labelEnd).Any(at => EndsItems(grid.Text(row, at)))), rows.Count);
        int width = Before(columns.FindIndex(column => EndsItems(header[column])), columns.Count);

        // Totals may be blank beside the margins, so look for them across the first items and confirm them across all.
        (int, int) FirstSums(int across) => (
            Before(Array.IndexOf(Totals.InRows(grid, rows, [.. columns.Take(across)]), true, 1), rows.Count),
            Before(Array.IndexOf(Totals.InColumns(grid, [.. rows.Take(across)], columns), true, 1), columns.Count));
        (int sumRow, int sumColumn) = FirstSums(Math.Max(3, Math.Min(height, width) / 3));
        (sumRow, sumColumn) = FirstSums(Math.Max(3, Math.Min(Math.Min(height, width), Math.Min(sumRow, sumColumn))));
        (int Height, int Width) cut = (Math.Min(height, sumRow), Math.Min(width, sumColumn));

        // One line may be a sum by chance, and the name of an item may sound like a margin.
        return cut.Height == cut.Width ? cut
            : height == width ? (height, width)
            : sumRow == sumColumn && sumRow < Math.Max(rows.Count, columns.Count) ? (sumRow, sumColumn)
            : cut;

        static int Before(int index, int count) => index < 1 ? count : index;
        static bool EndsItems(string label) =>
            label.Length > 0 && (Vocabulary.MentionsTotal(label) || Vocabulary.IsMargin(label));
    }

    private string RowName(int row) =>
        Enumerable.Range(0, labelEnd).Select(column => grid.Text(row, column)).FirstOrDefault(text => text.Length > 0, "");

    private InputException? Ambiguity(string[]? labels)
    {
        if (labels is not null && !options.ByPosition && !RowLabels.AreDistinct(labels))
        {
            HashSet<string> seen = [];
            int repeat = Array.FindIndex(labels, label => !seen.Add(label));
            return grid.Error(
                labelEnd > 0 ? rows[repeat] : header.Row,
                $"the label {NumberText.Quote(labels[repeat])} is repeated; rename one")
                .Or("they are different items", "--by-position");
        }

        bool framed = options.Header is null && header.Row < 0 && labelEnd == 0 && rows.Count > 3
            && CountsUp(columns.Skip(1).Select(column => grid[rows[0], column]))
            && CountsUp(rows.Skip(1).Select(row => grid[row, columns[0]]));
        return framed
            ? grid.Error(rows[0], "the first row and column count up")
                .Or("they are labels", "--header", "yes").Or("they are weights", "--header", "no")
            : null;
    }

    private InputException NotSquare(int height, int width)
    {
        int usual = rows.Take(64).CountBy(row => grid[row].Length).MaxBy(pair => pair.Value).Key;
        int odd = rows.FindIndex(
            row => grid[row].Length != usual && (grid[row].Length < usual ? !options.PadRows : grid.FilledWidth(row) > usual));
        if (odd >= 0 && grid.Sheet is null)
        {
            return ShortRows.Error(grid, rows, rows[odd], Math.Max(usual, grid[rows[odd]].Length < usual ? width + labelEnd : 0));
        }

        CellRange range = new(rows[0], columns[0], rows[height - 1], columns[width - 1]);
        return grid.Error(
            rows[height - 1], $"the numbers in {range} have {Prose.Count(height, "row")} and {Prose.Count(width, "column")}, "
            + "so the matrix is not square, and no other layout fits");
    }
}
