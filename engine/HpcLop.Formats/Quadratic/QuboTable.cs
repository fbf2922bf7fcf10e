using System.Globalization;
using System.Text;

namespace HpcLop.Formats.Quadratic;

/// <summary>
/// Carries out the reading of a QUBO's table, which is a matrix or a list of terms. Its numbers are handed on as plain text,
/// line for line, so that every layout of numbers has one reader.
/// </summary>
internal sealed class QuboTable
{
    private readonly Grid grid;
    private readonly PlainText text;
    private readonly int[] rows;
    private readonly int[] columns;
    private readonly bool hasRoles;

    private QuboTable(InputSource source, Proposal chosen, OrderingReadOptions options)
    {
        grid = chosen.Reading.Grid;
        text = new(source) { Options = chosen.Reading.ToOptions(options) };
        text.Warnings.AddRange(chosen.Warning is null ? [] : [chosen.Warning]);
        if (chosen.Reading is Block block)
        {
            BlockReader.CheckWidths(block, options);
            (rows, columns) = block.Doubt is null ? (block.Rows, block.Columns) : throw block.Doubt;
            text = text with { IsMatrix = true, Names = block.Labels };
            text.Remarks.Add($"from {block.Place}{(block.Labels is null ? "" : ", with labels")}");
            text.Warnings.AddRange(block.Warning is null ? [] : [block.Warning]);
            text.Warnings.AddRange(block.RowsLeftOut.Union(block.ColumnsLeftOut).Take(3).Select(name => $"left out {name}"));
            return;
        }

        // Without roles, the rows are lines of some other format, such as a size above its entries.
        ListReading list = chosen.List;
        hasRoles = list.Sides is not null;
        rows = [.. grid.FilledRows(hasRoles ? list.Table.FirstRow : 0)
            .SkipWhile(row => grid.Count(row) is { Filled: 1, Words: 1 })];
        columns = hasRoles
            ? [.. list.Used.Select(column => column.Index)]
            : [.. Enumerable.Range(0, grid.Columns)
                .SkipWhile(column => Array.TrueForAll(rows, row => grid[row, column].IsBlank))];
        text = text with { HadHeader = hasRoles && list.Table.HasNames, Names = hasRoles ? NamesOf(list, options) : null };
        text.Remarks.AddRange(hasRoles ? list.Spare.Take(4).Select(column => $"left out {column}") : []);
    }

    public static PlainText Read(InputSource source, Grid grid, OrderingReadOptions options, string? format) =>
        new QuboTable(source, TermGuesser.Choose(grid, options, format), options).Write(options.DecimalMark);

    /// <summary>Null if the variables are indexes. Names come in the order of their first mention.</summary>
    private string[]? NamesOf(ListReading list, OrderingReadOptions options)
    {
        Array.ForEach(rows, row => list.Table.CheckWidth(row, 0, options.PadRows));
        if (!Array.Exists(rows, row => columns.Take(2).Any(column => grid[row, column].IsWord))
            || !(list.First.HoldsNames || list.Second.HoldsNames))
        {
            return null;
        }

        string[] names = [.. rows.SelectMany(row => columns.Take(2).Select(column =>
            grid[row, column].IsBlank ? throw grid.Error(row, column, "a name is missing") : grid.Text(row, column))).Distinct()];
        text.Warnings.AddRange(Names.NearTwins(names) is string twins ? [twins] : []);
        return names;
    }

    private PlainText Write(char? givenMark)
    {
        DecimalMark mark = new(grid, givenMark);
        foreach (int row in rows)
        {
            Array.ForEach(
                columns[Math.Min(text.IsMatrix ? 0 : 2, columns.Length)..], column => mark.Note(grid[row, column], row, column));
        }

        mark.Settle();
        Dictionary<string, int>? indexes =
            text.IsNamedList ? text.Names!.Index().ToDictionary(name => name.Item, name => name.Index) : null;
        using MemoryStream plain = new();
        using StreamWriter writer = new(plain, new UTF8Encoding(false));
        int line = 1;
        long blanks = 0;
        foreach (int row in rows)
        {
            writer.Write(new string('\n', Math.Max(grid.LineOf(row) - line, row == rows[0] ? 0 : 1)));
            line = grid.LineOf(row);
            int filled = text.IsMatrix || hasRoles ? columns.Length : columns.Count(column => column < grid.FilledWidth(row));
            for (int at = 0; at < filled; at++)
            {
                Cell cell = grid[row, columns[at]];
                bool isName = indexes is not null && at < 2;
                blanks += cell.IsNumber || isName ? 0
                    : text.IsMatrix && !cell.IsWord ? 1
                    : throw grid.Error(
                        row, columns[at], cell.IsBlank ? "a number is missing" : NumberText.Complaint(grid.Store.Text(cell)));
                decimal value =
                    isName ? indexes![grid.Store.Text(cell)] : grid.Store.Value(cell) * (cell.Style == mark.Thousands ? 1000 : 1);
                writer.Write(value.ToString(CultureInfo.InvariantCulture));
                writer.Write(' ');
            }
        }

        text.Remarks.AddRange(blanks > 0 ? [$"{Prose.Count(blanks, "blank cell")} read as zero"] : []);
        text.Remarks.AddRange(mark.Mark == ',' ? [mark.Describe()] : []);
        text.Options["--decimal"] = mark.Name;
        text.Options["--encoding"] = text.Source.EncodingName;
        text.Options["--delimiter"] = grid.Delimiter == '\0' ? null : OptionList.NameOf(grid.Delimiter);
        writer.Flush();
        plain.Position = 0;
        return text with { Source = InputSource.Open(plain, text.Source.Name) };
    }
}
