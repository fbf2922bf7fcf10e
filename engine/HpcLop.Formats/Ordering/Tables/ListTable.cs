using System.Globalization;

namespace HpcLop.Formats;

/// <summary>A grid seen as a list of records: where they start, and what their columns hold.</summary>
internal sealed class ListTable
{
    private const int SampleRows = 300;
    private const int MostColumns = 400;

    private readonly OrderingReadOptions options;
    private List<Column>? allColumns;

    private ListTable(Grid grid, int headerRow, int firstRow, OrderingReadOptions options)
    {
        this.options = options;
        Grid = grid;
        HeaderRow = headerRow;
        int labelRow = headerRow < 0 ? -1 : SecondHeader(ref firstRow);
        FirstRow = firstRow;
        Sample = [.. grid.FilledRows(firstRow).Take(SampleRows).Where(row => grid.Count(row).Filled > 1)];
        int usual = Sample.Length == 0 ? 0 : Sample.CountBy(row => grid[row].Length).MaxBy(pair => pair.Value).Key;

        // R names every column but the first, which numbers the rows.
        bool rowNumbers = headerRow >= 0 && grid.Sheet is null && usual == grid[headerRow].Length + 1
            && Sample.All(row => grid[row, 0].IsInteger) && Sample.Any(row => grid.FilledWidth(row) == usual)
            && Sample.DistinctBy(row => grid[row, 0]).Count() == Sample.Length && !grid[Sample[0], 1].IsNumber;
        Header header = new(grid, headerRow, rowNumbers ? 1 : 0);
        Width = headerRow >= 0 ? header.Width : grid.Sheet is null ? usual : grid.Columns;
        Columns = [.. Enumerable.Range(0, Math.Min(Width, MostColumns))
            .Select(index => new Column(grid, index, NameOf(index), Sample))];

        // pandas writes 0, 1, 2 over columns that have no names.
        bool numbered = headerRow >= 0 && grid[headerRow, Width - 1].IsInteger && header[Width - 1] == $"{Width - 1}"
            && header[0] == "0" && Columns.Exists(column => column.HoldsNames);
        HasNames = headerRow >= 0 && !numbered;
        Columns = numbered ? Columns.ConvertAll(column => new Column(grid, column.Index, "", Sample)) : Columns;
        NameColumns = Columns.FindAll(column => column.HoldsNames && !column.HoldsDates);

        string NameOf(int index) =>
            grid.Text(labelRow, index) is { Length: > 0 } label && !label.EndsWith("Response", StringComparison.Ordinal)
                ? label
                : header[index];
    }

    public Grid Grid { get; }

    /// <summary>-1 where there is none.</summary>
    public int HeaderRow { get; }

    public bool HasNames { get; }

    public bool SidesAreGiven => options.NamesColumns;

    public bool BallotsAreAsked => options.Format is not null || options.NamesBallots || options.HighestIsBest is not null;

    public int FirstRow { get; }

    public int Width { get; }

    public int[] Sample { get; }

    public List<Column> Columns { get; }

    /// <summary>The columns of words that are neither scores nor dates.</summary>
    public List<Column> NameColumns { get; }

    /// <summary>Without a header rows may differ in length, and these columns reach the end of the longest.</summary>
    public List<Column> AllColumns => allColumns ??= HeaderRow >= 0 ? Columns
        : [.. Columns, .. Enumerable.Range(0, Grid.Columns).Skip(Columns.Count)
            .Select(index => new Column(Grid, index, "", Sample))];

    /// <summary>The rows below the header that have several cells and do not repeat it.</summary>
    public IEnumerable<int> Records => Grid.FilledRows(FirstRow).Where(row => Grid.Count(row).Filled > 1 && !RepeatsHeader(row));

    /// <summary>Null if no row has two cells.</summary>
    public static ListTable? Of(Grid grid, OrderingReadOptions options)
    {
        int[] top = [.. grid.FilledRows().Take(60).Where(row => grid.Count(row).Filled > 1)];
        if (top.Length == 0)
        {
            return null;
        }

        int named = options.Header == false ? -1
            : options is { Header: true, Range: not null } ? 0
            : Array.FindIndex(top, row => NamesRoles(grid, row, options));
        if (named >= 0)
        {
            return new(grid, top[named], top[named] + 1, options);
        }

        // Titles are narrower than the list.
        int usual = top.CountBy(row => grid.Count(row).Filled).MaxBy(pair => (pair.Value, pair.Key)).Key;
        int first = grid.Sheet is null && grid[top[0]].Length >= usual
            ? top[0]
            : Array.Find(top, row => grid.Count(row).Filled >= usual);
        first = grid.Sheet is null && first != top[0] && grid.Count(top[0]).Words == 0 && !StatesSize(grid, top[0])
            ? top[0]
            : first;
        first = first != top[0] && grid.Sheet is null
            && top.Skip(1).Any(row => grid[row, 1] == grid[top[0], 0] || grid[row, 0] == grid[top[0], 1])
            && !StatesSize(grid, top[0]) ? top[0] : first;

        // A row that names groups of columns may stand above the header.
        if (options.Header != false && top.SkipWhile(row => row <= first).ToArray() is [int next, int data, ..]
            && grid.Count(first).Numbers + grid.Count(next).Numbers == 0 && grid.Count(data).Numbers > 0
            && grid.Count(next).Words > grid.Count(first).Filled && grid[next, 0].IsWord
            && grid[first].Length == grid[next].Length
            && LooksLikeHeader(grid, next, top) && !top.Any(row => row > next && grid[row, 0] == grid[next, 0]))
        {
            first = next;
        }

        if (options.Header ?? LooksLikeHeader(grid, first, top))
        {
            return new(grid, first, first + 1, options);
        }

        return new(grid, -1, StatesSize(grid, first) ? first + 1 : first, options);
    }

    /// <summary>The column that an option names by header, number or letter.</summary>
    public Column Find(string option, string name)
    {
        string folded = Vocabulary.Fold(name);
        List<Column> named = Columns.FindAll(column => column.Name == name.Trim());
        named = named.Count > 0 ? named : Columns.FindAll(column => folded.Length > 0 && column.Folded == folded);
        if (named.Count > 1)
        {
            throw Grid.Error(HeaderRow, $"the header {NumberText.Quote(name)} is repeated; give {option} the column's number");
        }

        int index = named.Count == 1 ? named[0].Index
            : int.TryParse(name, CultureInfo.InvariantCulture, out int number) ? number - 1 : CellRange.ColumnOf(name);
        return index >= 0 && index < AllColumns.Count
            ? AllColumns[index]
            : throw Grid.Error(
                $"{option} {NumberText.Quote(name)} is none of the columns: "
                + $"{Prose.List(Columns.Select(column => $"{column}"), 30)}");
    }

    /// <summary>The columns that an option lists, where "C:F" stands for a run of them and "none" for none.</summary>
    public List<Column>? Find(string option, IReadOnlyList<string>? names) => names?.SelectMany(name =>
    {
        string[] ends = Columns.Exists(column => column.Name == name) ? [name] : name == "none" ? [] : name.Split(':', 2);
        return Array.ConvertAll(ends, end => Find(option, end).Index) is [int first, ..] run
            ? Enumerable.Range(0, Math.Abs(run[^1] - first) + 1).Select(
                step => AllColumns[first + (Math.Sign(run[^1] - first) * step)])
            : [];
    }).ToList();

    /// <summary>Columns as they are typed after an option.</summary>
    public string? Argument(List<Column>? columns) => columns switch
    {
        null => null,
        [] => "none",
        { Count: > 3 } when columns.Index().All(at => at.Item.Index - at.Index == columns[0].Index) =>
            $"{Argument(columns[0])}:{Argument(columns[^1])}",
        _ => string.Join(',', columns.Select(Argument)),
    };

    public ListTable WithoutHeader() => new(Grid, -1, HeaderRow, options);

    public bool RepeatsHeader(int row) => HeaderRow >= 0 && Grid[row].SequenceEqual(Grid[HeaderRow]);

    /// <summary>The records of a table that has a row for each item, without its total.</summary>
    public int[] ItemRows(Column item) => [.. Records.Where(row => !Vocabulary.IsTotal(Grid.Text(row, item.Index)))];

    /// <summary>The rows, parted by their cells in the key columns.</summary>
    public int[][] Groups(IEnumerable<int> rows, List<Column> keys) =>
        [.. rows.GroupBy(row => string.Join(' ', keys.Select(key => Grid[row, key.Index].Bits)))
            .Select(group => group.ToArray())];

    /// <summary>Accounts for the header, the rows above it and the columns that have no role.</summary>
    public void Report(OrderingInput input, List<Column> used)
    {
        string[] unused =
            [.. Columns.Except(used).Where(column => !column.IsEmpty || column.Name.Length > 0)
            .Select(column => column.Name.Length > 0 ? $"{column}" : $"{column.Index + 1}")];
        input.Note(HeaderRow < 0 ? "there is no header" : $"the header is on line {Grid.LineOf(HeaderRow)}");
        input.Note($"columns left out: {Prose.List(unused, 40)}");
        input.Remark(unused.Length > 0 ? $"left out column{(unused.Length > 1 ? "s" : "")} {Prose.List(unused, 4)}" : null);
        input.Remark(Grid.Sheet is null ? null : $"on sheet {NumberText.Quote(Grid.Sheet)}");

        int titles = Grid.FilledRows().TakeWhile(row => row < FirstRow).Count(row => row != HeaderRow);
        input.Note(titles > 0 ? $"titles and further headers: {Prose.Count(titles, "row")}" : null);
    }

    /// <summary>Refuses a row of a text table that has more cells than the header, or lacks one that is needed.</summary>
    public void CheckWidth(int row, int needed, bool padRows)
    {
        if (Grid.Sheet is null && (Grid.FilledWidth(row) > Width || (Grid[row].Length < needed && !padRows)))
        {
            bool cut = Grid[row].Length < needed && !Grid.FilledRows(row + 1).Any();
            throw Grid.Ragged(row, Grid[row].Length, Width, cut ? "the file may be cut off"
                : Grid.Delimiter == ' ' ? "between blanks, an empty cell cannot be seen" : null);
        }
    }

    public InputException Error(string cause) =>
        Grid.Error(HeaderRow >= 0 ? HeaderRow : Math.Min(FirstRow, Grid.Rows - 1), cause);

    private string Argument(Column column) =>
        column.Name.Length > 0 && column.Name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '.')
            && Columns.Count(other => other.Name == column.Name) == 1 ? column.Name
        : new[] { $"{column.Index + 1}", CellRange.Letters(column.Index) }
            .FirstOrDefault(name => !Columns.Exists(other => other.Folded == Vocabulary.Fold(name)), $"0{column.Index + 1}");

    private static bool NamesRoles(Grid grid, int row, OrderingReadOptions options)
    {
        if (grid[row].Length > MostColumns || grid.Count(row).Numbers > 0)
        {
            return false;
        }

        string[] names = [.. Enumerable.Range(0, grid[row].Length).Select(column => grid.Text(row, column))];
        string? asked = options.SideColumns is [string side, ..] ? side : options.LoserColumn;
        bool recurs =
            grid.FilledRows(row + 1).Take(30).Any(next => grid[next].Contains(grid[row, grid.FirstFilled(row)])
            && !grid[next].SequenceEqual(grid[row]));

        // A survey's "First" and "Second" are in many rows.
        bool AreRanks() => grid[row].ToArray().Count(cell => PlaceWords.Rank(grid.Store.Text(cell)) is not null
            && grid.FilledRows().Take(60).Any(other => grid[other].Contains(cell) && !grid[other].SequenceEqual(grid[row]))) > 1;
        return (asked is { Length: > 2 } && names.Contains(asked, StringComparer.OrdinalIgnoreCase))
            || (ColumnRoles.NamesSides(names) && !AreRanks() && (!recurs || names.Any(ColumnRoles.IsResult)));
    }

    /// <summary>Words over numbers or scores, or names that never come again while others often do.</summary>
    private static bool LooksLikeHeader(Grid grid, int first, int[] top)
    {
        int[] below = Array.FindAll(top, row => row > first);
        Cell[] cells = grid[first].ToArray();
        if (below.Length == 0)
        {
            return false;
        }

        bool IsValue(Cell cell) => cell.IsNumber || Score.IsIn(grid, cell) || (cell.IsWord && grid.Store.Text(cell) is string text
            && (Plausibility.IsDate(text) || text.Count('>') + text.Count(';') + text.Count(',') > 1));
        if (Array.Exists(cells, cell => cell.IsNumber))
        {
            return IsHeaderWithNumbers(grid, cells, below);
        }

        // A first ballot may rank names that no other does, but it does not name places.
        if (cells.Count(cell => PlaceWords.Of(grid.Store.Text(cell)) is { Place: > 0, IsExplicit: true }
            && !below.Any(row => grid[row].Contains(cell))) > 1)
        {
            return true;
        }

        if (Enumerable.Range(0, Math.Min(cells.Length, MostColumns))
            .Any(column => cells[column].IsWord && !IsValue(cells[column])
            && 2 * below.Count(row => IsValue(grid[row, column])) > below.Length))
        {
            return true;
        }

        HashSet<Cell> own = [.. cells.Where(cell => cell.IsText)];
        HashSet<Cell> others = [];
        int uses = 0;
        foreach (int row in grid.FilledRows(first + 1))
        {
            foreach (Cell cell in grid[row])
            {
                if (own.Contains(cell))
                {
                    return false;
                }

                if (cell.IsText)
                {
                    uses++;
                    others.Add(cell);
                }
            }
        }

        return uses >= 2 * others.Count || own.Any(cell => ColumnRoles.IsHeading(grid.Store.Text(cell)))
            || (cells[0].IsBlank && below.All(row => grid[row, 0].IsInteger));
    }

    /// <summary>
    /// Numbers that count up over names, as in "voter,1,2,3"; years; or the 0 that pandas puts over values, beside words that
    /// never come again.
    /// </summary>
    private static bool IsHeaderWithNumbers(Grid grid, Cell[] cells, int[] below)
    {
        int[] numbers = [.. Enumerable.Range(0, cells.Length).Where(column => cells[column].IsNumber)];
        bool years = numbers.Length > 1 && cells[0].IsWord && numbers.All(column => cells[column].Payload is > 1900 and < 2100
            && below.All(row => grid.Store.Value(grid[row, column]) < 1000));
        if (years)
        {
            return true;
        }

        if (numbers.Index().Any(at => !cells[at.Item].IsInteger || cells[at.Item].Payload - at.Index is not (0 or 1))
            || cells.Any(cell => cell.IsWord && below.Any(row => grid[row].Contains(cell))))
        {
            return false;
        }

        bool Over(int column, Func<Cell, bool> kind) => 2 * below.Count(row => kind(grid[row, column])) > below.Length;
        string[] words = [.. cells.Where(cell => cell.IsWord).Select(grid.Store.Text)];
        return numbers.Count(column => Over(column, cell => cell.IsWord)) > 1
            || (numbers is [int only] && cells[only].Payload == 0 && words.Length > 1 && Over(only, cell => cell.IsNumber)
                && ((cells[0].IsBlank && Over(0, cell => cell.IsInteger)) || words[0] == "level_0"));
    }

    /// <summary>Moves past a survey's second header, of the items' names, and Qualtrics's third, of ids.</summary>
    /// <returns>The row of the names, or -1.</returns>
    private int SecondHeader(ref int firstRow)
    {
        int[] rows = [.. Grid.FilledRows(firstRow).Take(12)];
        if (rows.Length < 3 || Grid.Count(rows[0]).Numbers > 0 || Grid[rows[0]].Length > MostColumns)
        {
            return -1;
        }

        bool ids = Grid.Text(rows[1], 0).Contains("ImportId", StringComparison.Ordinal);
        bool names = Grid[rows[0], 0].IsBlank && Enumerable.Range(0, Grid[rows[0]].Length)
            .Count(column => Grid[rows[0], column].IsWord && rows.Skip(1).All(row => !Grid[row, column].IsWord)) > 1;
        firstRow = ids ? rows[1] + 1 : names ? rows[0] + 1 : firstRow;
        return ids || names ? rows[0] : -1;
    }

    /// <summary>A graph's first line, "n m" or "n n m", which counts the arcs below it.</summary>
    private static bool StatesSize(Grid grid, int row)
    {
        int width = grid.FilledWidth(row);
        int[] below = [.. grid.FilledRows(row + 1).Take(SampleRows)];
        long items = grid[row, 0].Payload;
        return (width == 2 || (width == 3 && grid[row, 0] == grid[row, 1])) && grid[row, 0].IsInteger
            && grid[row, width - 1].IsInteger
            && grid[row, width - 1].Payload is long arcs and > 1 && arcs < grid.Rows && arcs == grid.FilledRows(row + 1).Count()
            && below.All(next => grid[next, 0].Payload <= items && grid[next, 1].Payload <= items);
    }
}
