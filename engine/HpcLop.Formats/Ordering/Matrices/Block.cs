namespace HpcLop.Formats;

/// <summary>A square block of a grid: item i has row Rows[i] and column Columns[i].</summary>
/// <param name="Grid">The table that holds it.</param>
/// <param name="Rows">The items' rows, ascending, and then -1 for each item of a cross table that has none.</param>
/// <param name="Columns">The items' columns, or -1.</param>
/// <param name="Labels">Null where the table has none.</param>
/// <param name="Pairing">How columns were paired with rows, in words.</param>
internal sealed record Block(Grid Grid, int[] Rows, int[] Columns, string[]? Labels, string Pairing)
{
    /// <summary>The names of the rows of numbers that are not items.</summary>
    public List<string> RowsLeftOut { get; init; } = [];

    /// <summary>The names of the columns of numbers that are not items.</summary>
    public List<string> ColumnsLeftOut { get; init; } = [];

    /// <summary>The row that names the columns, or -1.</summary>
    public int HeaderRow { get; init; } = -1;

    /// <summary>The number of cells that the header leads one to expect in a row, or 0.</summary>
    public int HeaderWidth { get; init; }

    /// <summary>Why the block cannot be read without an option. It is raised only if this block is the one chosen.</summary>
    public InputException? Doubt { get; init; }

    /// <summary>A doubt that does not stop the reading.</summary>
    public string? Warning { get; init; }

    public int LastRow { get; } = Rows.Max();

    public CellRange Range => new(Rows[0], Columns.Where(column => column >= 0).Min(), LastRow, Columns.Max());

    public bool Overlaps(Block other) => Range is CellRange own && other.Range is CellRange its
        && own.Top <= its.Bottom && its.Top <= own.Bottom && own.Left <= its.Right && its.Left <= own.Right;
}
