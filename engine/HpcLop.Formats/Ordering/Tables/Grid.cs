using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace HpcLop.Formats;

/// <summary>The cells of a text table or of one sheet. Rows and columns count from 0, and rows keep their own widths.</summary>
internal sealed class Grid(string fileName, string? sheet, char delimiter, int expectedCells, int expectedRows)
{
    public const int MaxCells = 120_000_000;

    // The rows from which line numbers run ahead, as where a quoted cell holds a line end, and by how much.
    private readonly List<int> leadRows = [0];
    private readonly List<int> leads = [0];
    private Cell[] cells = GC.AllocateUninitializedArray<Cell>(Math.Max(expectedCells, 16));
    private int[] rowEnds = GC.AllocateUninitializedArray<int>(Math.Max(expectedRows, 16));
    private int used;

    public string FileName => fileName;

    /// <summary>Null for a text file.</summary>
    public string? Sheet => sheet;

    /// <summary>Zero where the file is not delimited text.</summary>
    public char Delimiter => delimiter;

    /// <summary>The first row is known to name the columns, as JSON's keys do.</summary>
    public bool HasHeader { get; init; }

    /// <summary>False for a QUBO, in which a row that is the sum of others is no total.</summary>
    public bool MayHoldSums { get; set; } = true;

    public CellStore Store { get; private init; } = new();

    /// <summary>Describes the cells of a sheet that were too far from the rest to be loaded; null if there are none.</summary>
    public string? Strays { get; set; }

    public int Rows { get; private set; }

    /// <summary>The width of the widest row.</summary>
    public int Columns { get; private set; }

    public ReadOnlySpan<Cell> this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            int start = row == 0 ? 0 : rowEnds[row - 1];
            return new(cells, start, rowEnds[row] - start);
        }
    }

    /// <summary>Blank outside the table.</summary>
    public Cell this[int row, int column] =>
        (uint)row < (uint)Rows && (uint)column < (uint)this[row].Length ? this[row][column] : default;

    /// <summary>Adds a row, all of whose cells the caller must set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Cell> AddRow(int width)
    {
        if (width > cells.Length - used || Rows == rowEnds.Length)
        {
            Grow(width);
        }

        Span<Cell> row = new(cells, used, width);
        rowEnds[Rows++] = used += width;
        Columns = Math.Max(Columns, width);
        return row;
    }

    /// <summary>Sets a cell within the width of its row.</summary>
    public void Set(int row, int column, Cell cell) => cells[rowEnds[row] - this[row].Length + column] = cell;

    /// <summary>Records the line on which the next row starts.</summary>
    public void SetNextLine(int line)
    {
        if (line - Rows - 1 != leads[^1])
        {
            leadRows.Add(Rows);
            leads.Add(line - Rows - 1);
        }
    }

    public int LineOf(int row) => row + 1 + leads[leadRows.BinarySearch(Math.Max(row, 0)) is int at && at < 0 ? ~at - 1 : at];

    public string Text(int row, int column) => Store.Text(this[row, column]);

    /// <summary>The width of a row without the blank cells at its end.</summary>
    public int FilledWidth(int row) => MemoryMarshal.Cast<Cell, long>(this[row]).LastIndexOfAnyExcept(0) + 1;

    public int FirstFilled(int row) => MemoryMarshal.Cast<Cell, long>(this[row]).IndexOfAnyExcept(0);

    /// <summary>The rows from this one on that are not blank.</summary>
    public IEnumerable<int> FilledRows(int from = 0) =>
        Enumerable.Range(from, Math.Max(0, Rows - from)).Where(row => FilledWidth(row) > 0);

    public RowCounts Count(int row) => RowCounts.Of(this[row]);

    /// <exception cref="InputException">The text is no range, or one that the table does not reach.</exception>
    public CellRange Within(string text)
    {
        CellRange range = CellRange.Parse(text);
        bool fits = range.Bottom < Rows && range.Right <= Columns;
        string end = CellRange.Address(Rows - 1, Math.Max(0, Columns - 1));
        return range.Top < Rows && range.Left < Columns && (fits || range.Width != range.Height)
            ? range
            : throw Error($"--range {text} reaches outside the table, which ends at {end}");
    }

    /// <summary>A copy that is blank outside the range, so that cells keep their addresses.</summary>
    public Grid Crop(CellRange range)
    {
        Grid cropped = new(fileName, sheet, delimiter, 0, 0) { Store = Store, MayHoldSums = MayHoldSums };
        for (int row = 0; row < Rows && row <= range.Bottom; row++)
        {
            cropped.SetNextLine(LineOf(row));
            Span<Cell> copy = cropped.AddRow(row < range.Top ? 0 : Math.Min(this[row].Length, range.Right + 1));
            this[row][..copy.Length].CopyTo(copy);
            copy[..Math.Min(range.Left, copy.Length)].Clear();
        }

        return cropped;
    }

    public InputException Error(string cause) =>
        new(sheet is null ? $"{fileName}: {cause}" : $"{fileName}, sheet {NumberText.Quote(sheet)}: {cause}");

    public InputException Error(int row, string cause) => sheet is null
        ? InputException.At(fileName, LineOf(row), cause)
        : new($"{fileName}, sheet {NumberText.Quote(sheet)}, row {row + 1}: {cause}");

    public InputException Error(int row, int column, string cause) =>
        Error(row, $"in cell {CellRange.Address(row, column)}, {cause}");

    /// <summary>A row with too few cells or too many. With a reason against it, padding is not offered.</summary>
    public InputException Ragged(int row, int width, int expected, string? againstPadding = null)
    {
        string fact = $"the row is ragged: it has {width} cells where {expected} are expected";
        return width >= expected ? Error(row, $"{fact}; delete the extra cell, or quote any cell that holds the delimiter")
            : againstPadding is not null ? Error(row, $"{fact}; {againstPadding}, so write every cell, with 0 for the empty ones")
            : Error(row, fact).Or("the missing cells are the row's last, and blank", "--pad-rows");
    }

    private void Grow(int width)
    {
        if ((long)used + width > MaxCells || Rows >= MaxCells)
        {
            throw Error(Rows, "the table passes the limit of 120 million cells; a larger matrix can be read in the LOLIB layout");
        }

        if (Rows == rowEnds.Length)
        {
            Array.Resize(ref rowEnds, Math.Min(2 * Rows, MaxCells));
        }

        if (width > cells.Length - used)
        {
            int size = (int)Math.Min(Math.Max(2L * cells.Length, used + width), MaxCells);
            MemoryBudget.Require(8.0 * size, $"{fileName}: the table", "use the LOLIB layout, which is read without a copy");
            Cell[] larger = GC.AllocateUninitializedArray<Cell>(size);
            cells.AsSpan(0, used).CopyTo(larger);
            cells = larger;
        }
    }
}
