using System.Globalization;
using System.Text;

namespace HpcLop.Formats.Quadratic;

/// <summary>
/// A QUBO in a workbook, or in a text with labels, blank cells or decimal commas. It is loaded as an ordering's table is, and
/// its numbers are then handed on as plain text, line for line, so that every layout of numbers has one reader.
/// </summary>
internal sealed class QuboTable
{
    private readonly Grid grid;
    private readonly QuboReadOptions options;

    private QuboTable(Grid grid, QuboReadOptions options) => (this.grid, this.options) = (grid, options);

    public static PlainText Read(InputSource source, QuboReadOptions options, string? format)
    {
        Grid grid = TableSigns.IsWorkbook(source) ? OnlySheet(source, options) : TextGrid.Load(source, null);
        TableLayout layout = TableLayout.Find(grid, format, options);
        using MemoryStream plain = new QuboTable(grid, options).Write(layout);
        return new(InputSource.Open(plain, source.Name))
        {
            IsMatrix = layout.IsMatrix,
            Names = layout.Names,
            Remarks = layout.Remarks,
            Warnings = layout.Warnings,
            HadHeader = layout.HadHeader,
        };
    }

    private static Grid OnlySheet(InputSource source, QuboReadOptions options) =>
        Workbook.Load(source, options.Sheet).FindAll(sheet => sheet.FilledRows().Any()) switch
        {
            [Grid only] => only,
            [] => throw source.Error("the workbook's cells are all blank"),
            List<Grid> sheets => throw source.Error($"there are {sheets.Count} sheets; choose one with "
                + Prose.List(sheets.Select(sheet => $"--sheet {Prose.Argument(sheet.Sheet!)}"), 30)),
        };

    private MemoryStream Write(TableLayout layout)
    {
        DecimalMark mark = SettleMark(layout);
        MemoryStream plain = new();
        using (StreamWriter text = new(plain, new UTF8Encoding(false), leaveOpen: true))
        {
            (int line, long blanks) = (1, 0);
            Dictionary<string, int>? indexes =
                layout.IsMatrix ? null : layout.Names?.Index().ToDictionary(name => name.Item, name => name.Index);
            foreach (int row in layout.Rows)
            {
                text.Write(new string('\n', grid.LineOf(row) - line));
                line = grid.LineOf(row);
                int filled = layout.IsMatrix || layout.HadHeader
                    ? layout.Columns.Length
                    : Array.FindLastIndex(layout.Columns, column => !grid[row, column].IsBlank) + 1;
                foreach (int column in layout.Columns.AsSpan(0, filled))
                {
                    if (indexes is not null && layout.Columns.AsSpan(0, 2).Contains(column))
                    {
                        text.Write($"{indexes[grid.Text(row, column)]} ");
                        continue;
                    }

                    Cell cell = grid[row, column];
                    blanks += cell.IsNumber ? 0
                        : layout.IsMatrix && !cell.IsWord ? 1
                        : cell.IsBlank ? throw grid.Error(row, column, "a number is missing")
                        : throw grid.Error(row, column, NumberText.Complaint(grid.Text(row, column)));
                    decimal value = grid.Store.Value(cell) * (cell.Style == mark.Thousands ? 1000 : 1);
                    text.Write(value.ToString(CultureInfo.InvariantCulture));
                    text.Write(' ');
                }
            }

            if (blanks > 0)
            {
                layout.Remarks.Add($"{Prose.Count(blanks, "blank cell")} read as zero");
            }
        }

        if (mark.Mark == ',')
        {
            layout.Remarks.Add(mark.Describe());
        }

        plain.Position = 0;
        return plain;
    }

    /// <summary>
    /// Only the numbers' spellings matter, so they go to the diagonal of a matrix of one item, which is ignored.
    /// </summary>
    private DecimalMark SettleMark(TableLayout layout)
    {
        DecimalMark mark = new(grid, options.DecimalMark);
        mark.Fill(() =>
        {
            WeightMatrix unused = new(1, grid.FileName);
            foreach (int row in layout.Rows)
            {
                foreach (int column in layout.Columns.AsSpan(layout.IsMatrix ? 0 : Math.Min(2, layout.Columns.Length)))
                {
                    if (grid[row, column].IsNumber)
                    {
                        mark.Add(unused, 0, grid[row, column], row, column);
                    }
                }
            }

            return unused;
        });
        return mark;
    }
}
