namespace HpcLop.Formats;

/// <summary>A square block of a grid: item i has row Rows[i] and column Columns[i].</summary>
/// <param name="Grid">The table that holds it.</param>
/// <param name="Rows">The items' rows, ascending, and then -1 for each item of a cross table that has none.</param>
/// <param name="Columns">The items' columns, or -1.</param>
/// <param name="Labels">Null where the table has none.</param>
/// <param name="Pairing">How columns were paired with rows, in words.</param>
internal sealed record Block(Grid Grid, int[] Rows, int[] Columns, string[]? Labels, string Pairing) : TableReading(Grid)
{
    public const string ByPosition = "columns are paired with rows by position";
    public const string ByLabel = "columns are matched to rows by label";

    private const long MostCellsTriedAgain = 1 << 20;

    /// <summary>The names of the rows of numbers that are not items.</summary>
    public List<string> RowsLeftOut { get; init; } = [];

    /// <summary>The names of the columns of numbers that are not items.</summary>
    public List<string> ColumnsLeftOut { get; init; } = [];

    /// <summary>The row that names the columns, if any.</summary>
    public Header Header { get; init; } = Header.None(Grid);

    /// <summary>Why the block cannot be read without an option. It is raised only if this block is the one chosen.</summary>
    public InputException? Doubt { get; init; }

    /// <summary>A doubt that does not stop the reading.</summary>
    public string? Warning { get; init; }

    public int LastRow { get; } = Rows.Max();

    public CellRange Range => new(Rows[0], Columns.Where(column => column >= 0).Min(), LastRow, Columns.Max());

    public string Place => Grid.Sheet is null ? $"{Range}" : $"{Range} of sheet {NumberText.Quote(Grid.Sheet)}";

    /// <summary>Shares of output, or their inverse: small fractions, where flows have a unit.</summary>
    public bool HoldsCoefficients =>
        Rows.Take(200).SelectMany(row => Columns.Take(200).Select(column => Math.Abs(Grid.Store.Value(Grid[row, column]))))
            .ToArray() is [_, ..] values
        && values.Max() < 3 && values.Average() < 0.75m && !values.All(value => decimal.IsInteger(2 * value));

    /// <summary>The range is that of the weights or, if other lines lie among them, of the weights with their labels.</summary>
    public override OptionList ToOptions(OrderingReadOptions given)
    {
        OptionList plain = OptionList.Of(given).With(new()
        {
            ["--format"] = Rows.Contains(-1) || Columns.Contains(-1) ? "crosstab" : "matrix",
            ["--sheet"] = Grid.Sheet,
            ["--by-position"] = Pairing == ByPosition ? OptionList.Set : null,
        });
        OptionList weights = plain.With(new() { ["--range"] = $"{Range}", ["--header"] = given.Header == false ? "no" : null });
        OptionList labelled = plain.With(
            new() { ["--range"] = $"{Range with { Top = Header.Row < 0 ? Rows[0] : Header.Row, Left = 0 }}" });
        Block? alone = given.Range is null ? RangeBlock.Find(Grid, Range, weights.ToOptions()) : null;
        weights["--by-position"] = alone?.Pairing == ByPosition ? OptionList.Set : null;
        return given.Range is not null || Grid.HasHeader ? plain
            : Doubt is not null || IsSame(alone) ? weights
            : (long)Grid.Rows * Grid.Columns <= MostCellsTriedAgain
                && Guessers.Propose(Grid, labelled.ToOptions()) is [Proposal again] && IsSame(again.Reading) ? labelled
            : plain;
    }

    /// <summary>Its cells, and the longest text at the left of the few rows above them.</summary>
    public override string Describe()
    {
        string title = Enumerable.Range(1, 10).Select(up => Rows[0] - up)
            .TakeWhile(row => row >= 0 && (row >= Header.Row - 1 || Grid.Count(row).Numbers < 2))
            .Select(row => Grid.Text(row, 0) is { Length: > 0 } text ? text : Grid.Text(row, 1)).MaxBy(text => text.Length) ?? "";
        return $"a matrix in {Place}{(title.Length > 0 ? $", under {NumberText.Quote(title)}" : "")}";
    }

    public bool Overlaps(Block other) => Range is CellRange own && other.Range is CellRange its
        && own.Top <= its.Bottom && its.Top <= own.Bottom && own.Left <= its.Right && its.Left <= own.Right;

    private bool IsSame(TableReading? reading) => reading is Block { Doubt: null } other
        && Rows.SequenceEqual(other.Rows) && Columns.SequenceEqual(other.Columns)
        && (Labels ?? []).SequenceEqual(other.Labels ?? []);
}
