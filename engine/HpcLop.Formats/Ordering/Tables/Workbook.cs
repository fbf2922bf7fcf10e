using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace HpcLop.Formats;

/// <summary>Loads the sheets of an xlsx or xls workbook into grids.</summary>
internal static class Workbook
{
    public const long MaxBytes = 1L << 30;

    public static bool Recognises(InputSource source) => source.RawHead
        is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] or [9, 0 or 2 or 4 or 8, _, 0, _, _, 0x10 or 5, 0, ..];

    /// <summary>Loads one sheet, or all. Cells far from a sheet's table are left out, unless the range reaches them.</summary>
    public static List<Grid> Load(InputSource source, string? sheet, CellRange? range = null)
    {
        if (source.Length > MaxBytes)
        {
            throw source.Error("the workbook passes the limit of 1 GiB");
        }

        byte[] bytes = InputSource.ReadStart(source.OpenBytes(), source.Length);
        try
        {
            List<Grid> grids = [];
            long cells = 0;
            foreach (SheetCells filled in bytes[0] == 'P' ? XlsxSheets(source, bytes, sheet) : XlsSheets(source, bytes, sheet))
            {
                grids.Add(filled.ToGrid(range));
                if ((cells += grids[^1].FilledRows().Sum(row => (long)grids[^1][row].Length)) > Grid.MaxCells)
                {
                    throw source.Error("the workbook passes the limit of 120 million cells; choose a sheet with --sheet");
                }
            }

            return grids;
        }
        catch (Exception error) when (error is not InputException)
        {
            // The library reports damage through exceptions of every type.
            string cause = error is ExcelDataReader.Exceptions.InvalidPasswordException
                ? "the workbook is protected by a password; save it without one"
                : "the workbook is damaged, or is neither xlsx nor xls; save it again as xlsx or CSV";
            throw new InputException($"{source.Name}: {cause}", error);
        }
    }

    private static IEnumerable<SheetCells> XlsxSheets(InputSource source, byte[] bytes, string? sheet)
    {
        using ZipArchive archive = new(new MemoryStream(bytes, false));
        XlsxReader reader = new(source, archive);
        foreach (int index in sheet is null ? Enumerable.Range(0, reader.Sheets.Count) : [IndexOf(source, reader.Sheets, sheet)])
        {
            SheetCells cells = new(source.Name, reader.Sheets[index]);
            reader.ReadSheet(index, cells);
            yield return cells;
        }
    }

    private static IEnumerable<SheetCells> XlsSheets(InputSource source, byte[] bytes, string? sheet)
    {
        // The library asks for Windows-1252 by number.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using IExcelDataReader reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes, false));
        List<string> names = [];
        do
        {
            names.Add(reader.Name ?? "");
        }
        while (reader.NextResult());

        int chosen = sheet is null ? -1 : IndexOf(source, names, sheet);
        reader.Reset();
        for (int index = 0; index < names.Count; index++, reader.NextResult())
        {
            if (chosen < 0 || chosen == index)
            {
                yield return XlsCells(reader, new(source.Name, names[index]));
            }
        }
    }

    private static int IndexOf(InputSource source, List<string> names, string sheet)
    {
        int index = names.IndexOf(sheet);
        index = index >= 0
            ? index
            : names.FindIndex(name => name.Trim().Equals(sheet.Trim(), StringComparison.OrdinalIgnoreCase));
        if (index < 0 && int.TryParse(sheet, CultureInfo.InvariantCulture, out int number) && number <= names.Count)
        {
            index = number - 1;
        }

        return index >= 0 ? index : throw source.Error(
            $"--sheet {NumberText.Quote(sheet)} is none of its sheets: "
                + $"{Prose.List(names.Select(name => NumberText.Quote(name)), 30)}");
    }

    private static SheetCells XlsCells(IExcelDataReader reader, SheetCells cells)
    {
        for (int row = 0; reader.Read(); row++)
        {
            for (int column = 0; column < reader.FieldCount; column++)
            {
                cells.Add(row, column, reader.GetValue(column) switch
                {
                    null => default,
                    double number => cells.Number(number),
                    DateTime date => cells.Date(date),
                    object value => cells.Store.ParseBare(Convert.ToString(value, CultureInfo.InvariantCulture)),
                });
            }
        }

        return cells;
    }
}
