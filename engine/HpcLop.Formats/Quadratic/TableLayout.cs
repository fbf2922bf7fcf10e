namespace HpcLop.Formats.Quadratic;

/// <summary>Gives every row and column of a QUBO's table its role: a title, labels, a header, or numbers.</summary>
internal sealed class TableLayout
{
    private readonly Grid grid;

    private TableLayout(Grid grid)
    {
        this.grid = grid;
        Rows = [.. grid.FilledRows()];
        Columns = [.. Enumerable.Range(0, Rows.Select(grid.FilledWidth).DefaultIfEmpty().Max())];
    }

    /// <summary>The rows that hold the numbers.</summary>
    public int[] Rows { get; private set; }

    /// <summary>The columns that hold the numbers, in the order in which they are to be read.</summary>
    public int[] Columns { get; private set; }

    public bool IsMatrix { get; private set; }

    public bool HadHeader { get; private set; }

    public string[]? Names { get; private set; }

    public List<string> Remarks { get; } = [];

    public List<string> Warnings { get; } = [];

    private Cell[] Top =>
        [.. Columns.Select(column => grid[Rows[0], column]).Reverse().SkipWhile(cell => cell.IsBlank).Reverse()];

    private Cell[] Side => [.. Rows.Skip(1).Select(row => grid[row, Columns[0]])];

    /// <param name="grid">The table.</param>
    /// <param name="format">The format that was asked for or that a mark gives, if any.</param>
    /// <param name="options">For the advice in a refusal.</param>
    public static TableLayout Find(Grid grid, string? format, QuboReadOptions options)
    {
        TableLayout layout = new(grid);
        layout.Trim();
        bool mayBeMatrix = format is null or "dense" or "labelled" or "maxcut";
        if (!(mayBeMatrix && layout.TryMatrix(format, options)))
        {
            layout.TakeList(format);
        }

        return layout;
    }

    private static bool IsNumbering(ReadOnlySpan<Cell> cells)
    {
        for (int at = 0; at < cells.Length; at++)
        {
            if (!cells[at].IsInteger || cells[at].Payload != cells[0].Payload + at)
            {
                return false;
            }
        }

        return cells is [{ Payload: 0 or 1 }, _, ..];
    }

    private static int RoleOf(string header) => header.ToUpperInvariant() switch
    {
        "I" or "ROW" or "U" or "SOURCE" or "FROM" or "VAR1" or "NODE1" or "HEAD" => 0,
        "J" or "COL" or "COLUMN" or "V" or "TARGET" or "TO" or "VAR2" or "NODE2" or "TAIL" => 1,
        "Q" or "QIJ" or "VALUE" or "VAL" or "DATA" or "BIAS" or "WEIGHT" or "W" or "COEFFICIENT" or "COEFF" or "COEF" => 2,
        _ => -1,
    };

    /// <summary>Drops titles and blank margins, but not the blank rows and columns that make a text's matrix square.</summary>
    private void Trim()
    {
        while (Rows.Length > 2 && grid.Count(Rows[0]) is { Words: > 0, Numbers: 0 } counts
            && (counts.Filled == 1 || (grid.Delimiter == ' ' && counts.Filled < Columns.Length - 1)) && Columns.Length > 2)
        {
            Remarks.Add($"left out the title on line {grid.LineOf(Rows[0])}");
            Rows = Rows[1..];
        }

        if (Rows.Length == 0)
        {
            throw grid.Error("the table's cells are all blank");
        }

        int width = grid[Rows[0]].Length;
        int[] full = [.. Enumerable.Range(0, grid.Rows).Where(row => grid[row].Length == width)];
        if (grid.Sheet is null && grid.Delimiter != ' ' && full.Length == width && !Rows.Except(full).Any()
            && !(Rows.Length < width && Array.Exists(Rows, row => grid.Count(row).Words > 0)))
        {
            (Rows, Columns) = (full, [.. Enumerable.Range(0, width)]);
            return;
        }

        Columns = [.. Enumerable.Range(0, Rows.Max(grid.FilledWidth))
            .SkipWhile(column => Array.TrueForAll(Rows, row => grid[row, column].IsBlank))];
    }

    private bool TryMatrix(string? format, QuboReadOptions options)
    {
        (Cell[] top, Cell[] side) = (Top, Side);
        (bool topWords, bool sideWords) = (Array.Exists(top, cell => cell.IsWord), Array.Exists(side, cell => cell.IsWord));
        bool asked = format == "labelled";
        bool headsList = format is null or "maxcut" && top.Length is 2 or 3 && top.Length == Columns.Length
            && Array.TrueForAll(top, cell => RoleOf(grid.Store.Text(cell)) >= 0);
        bool twoColumnsOfNames = Columns.Length > 1
            && Array.TrueForAll(Rows, row => grid[row, Columns[0]].IsWord && grid[row, Columns[1]].IsWord);
        if (headsList || twoColumnsOfNames)
        {
            return false;
        }

        if (Rows.Length == Columns.Length + 1 && !sideWords && top.Length == Columns.Length
            && (topWords || asked || IsNumbering(top)))
        {
            if (format is null or "maxcut" && MayBeList(Rows[1..]))
            {
                return format is not null ? false : throw FormatDetector.Ambiguous(
                    grid.Error, options, [("labelled", "a header above a matrix"), ("coo", "lines of i, j and a value")]);
            }

            return TakeMatrix(Rows[1..], Columns, top, null);
        }

        if (Rows.Length == Columns.Length - 1 && (asked || Array.TrueForAll(Rows, row => grid[row, Columns[0]].IsWord)))
        {
            return TakeMatrix(Rows, Columns[1..], null, [grid[Rows[0], Columns[0]], .. side]);
        }

        // A spreadsheet pads "n m" above two entries to a square.
        bool counted = format is null or "maxcut" && top is [{ IsInteger: true }, { IsInteger: true, Payload: 2 }];
        if (Rows.Length != Columns.Length || IsIndexedList(top) || (counted && MayBeList(Rows[1..])))
        {
            return false;
        }

        // R, and pandas on the screen, leave the corner out. Otherwise it is blank or holds a caption.
        bool lacksCorner = grid.Sheet is null && grid[Rows[0]].Length == Columns.Length - 1;
        Cell[] labels = lacksCorner ? top : top[Math.Min(1, top.Length)..];
        bool numbered = labels.Length == side.Length && labels.Length > 0 && Array.TrueForAll(side, cell => cell.IsInteger)
            && side.Distinct().Count() == side.Length && !side.Except(labels).Any();
        bool blanks = Rows.Skip(1).Any(row => Columns.Skip(1).Any(column => grid[row, column].IsBlank));
        bool noCorner = lacksCorner || grid[Rows[0], Columns[0]].IsBlank;
        if (topWords || sideWords || asked || (numbered && noCorner && (lacksCorner || !blanks)))
        {
            return (sideWords || !MayBeList(Rows[1..]) || numbered || asked || noCorner)
                && TakeMatrix(Rows[1..], Columns[1..], labels, side);
        }

        if (numbered && format is null && (noCorner || IsNumbering(side)))
        {
            if (noCorner)
            {
                throw FormatDetector.Ambiguous(grid.Error, options, [
                    ("dense", $"a {Rows.Length} × {Rows.Length} matrix"), ("labelled", "its first row and column are labels")]);
            }

            Warnings.Add("the first row and column are read as numbers; if they are labels, give --format labelled");
        }

        if (format is null && MayBeList(Rows))
        {
            return false;
        }

        if (grid.Sheet is not null && blanks && (Rows[0] > 0 || Columns[0] > 0))
        {
            Warnings.Add("the matrix has no labels, so a blank row or column at its edge would be missed; write its zeros out");
        }

        return !(format == "maxcut" && MayBeList(Rows)) && TakeMatrix(Rows, Columns, null, null);
    }

    /// <summary>Whether each row is two indexes and a value.</summary>
    private bool MayBeList(int[] rows) => Columns.Length == 3 && Array.TrueForAll(rows, row =>
        grid[row, Columns[2]].IsNumber && Columns[..2].All(column => grid[row, column] is { IsInteger: true, Payload: >= 0 }));

    /// <summary>pandas puts the rows' numbers before a list, under a blank header.</summary>
    private bool IsIndexedList(Cell[] top) =>
        top is [{ IsBlank: true }, _, _, ..] && top.Length <= 4 && top.Skip(1).All(cell => RoleOf(grid.Store.Text(cell)) >= 0)
        && Array.TrueForAll(Side, cell => cell.IsInteger);

    private bool TakeMatrix(int[] rows, int[] columns, Cell[]? top, Cell[]? side)
    {
        // A comma that is missing would shift the rest of its row.
        int usual = rows.Select(row => grid[row].Length).DefaultIfEmpty().Max();
        if (grid.Sheet is null && Array.FindIndex(rows, row => grid[row].Length <= columns[^1]) is int ragged and >= 0)
        {
            throw grid.Error(rows[ragged], $"the row has {grid[rows[ragged]].Length} cells, but others have {usual}");
        }

        (string[]? across, string[]? down) = (Labels(top, rows.Length), Labels(side, rows.Length));
        if (across is not null && down is not null)
        {
            Dictionary<string, int> places = across.Zip(columns).ToDictionary();
            if (Array.TrueForAll(down, places.ContainsKey))
            {
                columns = Array.ConvertAll(down, label => places[label]);
            }
            else if (Array.Exists(down, places.ContainsKey) && !IsNumbering(side))
            {
                throw grid.Error(
                    $"the row {NumberText.Quote(Array.Find(down, label => !places.ContainsKey(label)))} has no column");
            }
            else
            {
                Warnings.Add("the rows and the columns have different labels, and are paired by position");
                down = IsNumbering(side) ? across : down;
            }
        }

        (Rows, Columns, Names, IsMatrix) = (rows, columns, down ?? across, true);
        string sheet = grid.Sheet is null ? "" : $" of sheet {NumberText.Quote(grid.Sheet)}";
        CellRange range = new(rows[0], columns.Min(), rows[^1], columns.Max());
        Remarks.Add($"from {range}{sheet}{(Names is null ? "" : ", with labels")}");
        return true;
    }

    private string[]? Labels(Cell[]? cells, int count)
    {
        string[]? labels = cells is null ? null : Array.ConvertAll(cells, grid.Store.Text);
        return labels is null
            || (count > 0 && labels.Length == count && labels.Distinct().Count() == count && !labels.Contains(""))
            ? labels
            : throw grid.Error($"a matrix of {Prose.Count(count, "row")} needs as many labels, all different, but they are "
                + Prose.List(labels.Select(label => NumberText.Quote(label))));
    }

    private void TakeList(string? format)
    {
        Cell[] top = Top;
        if (Rows.Length > 1 && IsIndexedList(top))
        {
            Remarks.Add("left out the column of row numbers");
            (Columns, top) = (Columns[1..], top[1..]);
        }

        // Above two columns of names, only words such as "source" and "target" show a header.
        bool mayBeEdge = Columns.Length == 2 && Array.Exists(Side, cell => cell.IsWord);
        HadHeader = Rows.Length > 1 && top.Length == Columns.Length
            && Array.TrueForAll(top, cell => cell.IsWord && !(mayBeEdge && RoleOf(grid.Store.Text(cell)) < 0));
        Rows = HadHeader ? Rows[1..] : Rows;
        if (format == "labelled" || Columns.Length > 3 && (HadHeader || Array.Exists(Side, cell => cell.IsWord)))
        {
            throw grid.Error($"a table of {Prose.Count(Rows.Length, "row")} and {Prose.Count(Columns.Length, "column")} is "
                + "neither a square matrix nor a list of i, j and a value; for comparisons or ballots, use 'hpclop solve'");
        }

        int[] roles = HadHeader ? Array.ConvertAll(top, cell => RoleOf(grid.Store.Text(cell))) : [];
        if (roles.Length > 0 && roles.Order().SequenceEqual(Enumerable.Range(0, roles.Length)))
        {
            Array.Sort(roles, Columns);
        }
        else if (HadHeader)
        {
            Warnings.Add($"the columns {Prose.List(top.Select(cell => NumberText.Quote(grid.Store.Text(cell))))} "
                + "are read as two indexes and then a value");
        }

        if (Array.FindIndex(Rows, row => Columns.Take(2).Any(column => grid[row, column].IsWord)) is int named and >= 0)
        {
            TakeNames(Rows[named], format);
        }
    }

    /// <summary>The variables come in the order of their first mention.</summary>
    private void TakeNames(int firstNamed, string? format)
    {
        if (format is not (null or "coo" or "coo-spin" or "maxcut") || Columns.Length is not (2 or 3)
            || (Columns.Length == 2 && format != "maxcut") || !Array.Exists(Rows, row => grid[row, Columns[0]].IsWord))
        {
            string word = grid.Text(firstNamed, Columns.First(column => grid[firstNamed, column].IsWord));
            throw grid.Error(firstNamed, $"{NumberText.Quote(word)} is no index; a list with names has lines of two names and a "
                + "value, or is a graph with --format maxcut; for comparisons or ballots, use 'hpclop solve'");
        }

        Names = [.. Rows.SelectMany(row => Columns.Take(2).Select(column => grid[row, column].IsBlank
            ? throw grid.Error(row, column, "a name is missing")
            : grid.Text(row, column))).Distinct()];
        if (Formats.Names.NearTwins(Names) is string twins)
        {
            Warnings.Add(twins);
        }
    }
}
