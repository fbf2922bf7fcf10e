using System.Globalization;

namespace HpcLop.Formats;

/// <summary>The filled cells of a sheet, kept one by one until it is known which of them are near enough to be a table.</summary>
internal sealed class SheetCells(string fileName, string sheet)
{
    // No table has this many empty columns or rows in a run, but a stray note may lie beyond them.
    private const int ColumnGap = 256;
    private const int RowGap = 20_000;

    private readonly Grid grid = new(fileName, sheet, '\0', 0, 0);
    private readonly List<Entry> entries = [];

    public CellStore Store => grid.Store;

    /// <summary>Binary fractions are read to the 15 digits that a spreadsheet shows.</summary>
    public Cell Number(double number) =>
        double.IsInteger(number) && Math.Abs(number) < 9e18 ? Store.Number((long)number, NumberStyle.Neutral)
        : Math.Abs(number) is > 1e-13 and < 1e28 ? Store.Number((decimal)number, NumberStyle.Neutral)
        : Store.ParseBare(number.ToString("G15", CultureInfo.InvariantCulture));

    /// <summary>A date, or a time of day, as text that passes for neither a number nor a score.</summary>
    public Cell Date(DateTime date) =>
        Store.ParseBare(date.ToString(date.Year < 1900 ? "HH:mm:ss" : "yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture));

    public void Add(int row, int column, Cell cell)
    {
        if (entries.Count == Grid.MaxCells)
        {
            throw grid.Error("the sheet passes the limit of 120 million cells");
        }

        if (!cell.IsBlank)
        {
            entries.Add(new(row, column, cell));
        }
    }

    /// <summary>Lays the cells out, without those beyond a wide gap unless the range reaches them.</summary>
    public Grid ToGrid(CellRange? range)
    {
        int right = Math.Max(range?.Right ?? 0, Edge(entry => entry.Column, ColumnGap));
        int bottom = Math.Max(range is { IsOpen: false } ? range.Value.Bottom : 0, Edge(entry => entry.Row, RowGap));
        if (entries.FindIndex(entry => entry.Column > right || entry.Row > bottom) is int far and >= 0)
        {
            string address = CellRange.Address(entries[far].Row, entries[far].Column);
            int count = entries.RemoveAll(entry => entry.Column > right || entry.Row > bottom);
            grid.Strays = $"{Prose.Count(count, "cell")} far from the table, at {address}";
        }

        int[] widths = new int[entries.Count == 0 ? 0 : entries.Max(entry => entry.Row) + 1];
        entries.ForEach(entry => widths[entry.Row] = Math.Max(widths[entry.Row], entry.Column + 1));
        if (widths.Sum(width => (long)width) > (1000L * entries.Count) + 10_000_000)
        {
            throw grid.Error("its few cells are scattered too widely to be a table; copy the table to a sheet of its own");
        }

        foreach (int width in widths)
        {
            grid.AddRow(width).Clear();
        }

        entries.ForEach(entry => grid.Set(entry.Row, entry.Column, entry.Cell));
        return grid;
    }

    /// <summary>The last line of the table: the one before the first wide gap that follows at least two lines.</summary>
    private int Edge(Func<Entry, int> lineOf, int gap)
    {
        bool[] used = new bool[entries.Count == 0 ? 0 : entries.Max(lineOf) + 1];
        entries.ForEach(entry => used[lineOf(entry)] = true);
        (int last, int lines) = (0, 0);
        for (int line = 0; line < used.Length && (lines < 2 || line - last <= gap); line++)
        {
            (last, lines) = used[line] ? (line, lines + 1) : (last, lines);
        }

        return last;
    }

    private readonly record struct Entry(int Row, int Column, Cell Cell);
}
