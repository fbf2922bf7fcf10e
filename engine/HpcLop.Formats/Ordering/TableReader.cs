namespace HpcLop.Formats;

/// <summary>Puts a text table, or each sheet of a workbook, to the layouts, and reads the one that claims it.</summary>
internal static class TableReader
{
    public static OrderingInput ReadText(InputSource source, OrderingReadOptions options) =>
        LongArcList.TryRead(source, options, ReadCells) ?? ReadCells(source, options);

    public static OrderingInput ReadCells(InputSource source, OrderingReadOptions options)
    {
        Grid grid = TextGrid.Load(source, options.Delimiter);
        OrderingInput input = Read(source, [grid], options);
        input.Note("cells are separated by "
            + grid.Delimiter switch { ' ' => "blanks", '\t' => "tabs", _ => $"'{grid.Delimiter}'" });
        return input;
    }

    public static OrderingInput ReadJson(InputSource source, OrderingReadOptions options) =>
        Read(source, [JsonGrid.Load(source)], options with { Header = true });

    public static OrderingInput ReadWorkbook(InputSource source, OrderingReadOptions options)
    {
        // A range may name its sheet as a formula does: 'My sheet'!B7:BM70.
        if (options.Range?.LastIndexOf('!') is int cut and > 0)
        {
            options = options with { Sheet = options.Range[..cut].Trim('\''), Range = options.Range[(cut + 1)..] };
        }

        CellRange? range = options.Range is null ? null : CellRange.Parse(options.Range);
        List<Grid> sheets = Workbook.Load(source, options.Sheet, range).FindAll(grid => grid.FilledRows().Any());
        if (sheets.Count > 1 && range is CellRange wanted)
        {
            sheets.RemoveAll(grid => grid.Rows <= wanted.Bottom || grid.Columns <= wanted.Right);
        }

        return sheets.Count > 1 && range is not null
            ? throw source.Error(
                $"--range needs --sheet, one of {Prose.List(sheets.Select(grid => NumberText.Quote(grid.Sheet)), 30)}")
            : Read(source, sheets, options);
    }

    private static OrderingInput Read(InputSource source, List<Grid> grids, OrderingReadOptions options)
    {
        List<Reading> readings = [.. grids.SelectMany(grid => Readings(grid, options))];
        return readings.Count > 0 ? TableChoice.Read(source, readings)
            : throw (grids.Count > 0 ? Unclaimed(grids.MaxBy(grid => grid.Rows)!, options)
                : source.Error("no sheet has these cells"));
    }

    private static List<Reading> Readings(Grid grid, OrderingReadOptions options)
    {
        string? format = options.Format ?? (options.NamesColumns ? "comparisons" : options.NamesBallots ? "rankings" : null);
        format = format == "crosstab" ? "matrix" : format;
        if (options.Range is not null)
        {
            CellRange range = CellRange.Parse(options.Range);
            bool fits = range.Bottom < grid.Rows && range.Right <= grid.Columns;
            if (range.Top >= grid.Rows || range.Left >= grid.Columns || (!fits && range.Width == range.Height))
            {
                throw grid.Error(
                    $"--range {range} reaches outside the table, which ends at "
                    + $"{CellRange.Address(grid.Rows - 1, Math.Max(0, grid.Columns - 1))}");
            }

            if (format is null or "matrix" && RangeBlock.Find(grid, range, options) is Block block)
            {
                return [Reading.Of(block, options, Evidence.Mark)];
            }

            grid = grid.Crop(range);
        }

        ListTable? list = format == "matrix" ? null : ListTable.Of(grid, options);
        List<(TableLayout Layout, List<Reading> Tables, Evidence Evidence)> claims = [];
        Evidence best = Evidence.None;
        foreach (TableLayout layout in OrderingFormats.Layouts)
        {
            if ((format is null || format == layout.Name || format == layout.Family) && layout.Strongest >= best
                && layout.Claim(grid, list, options) is [_, ..] tables)
            {
                claims.Add((layout, tables, tables.Max(table => table.Evidence)));
                best = claims[^1].Evidence > best ? claims[^1].Evidence : best;
            }
        }

        claims.RemoveAll(claim => claim.Evidence < best);
        if (claims.Count < 2 || best == Evidence.Hint)
        {
            return claims.Count == 0 ? [] : claims[0].Tables;
        }

        string offers = Offer.Of(claims.Select(claim => new Offer($"--format {claim.Layout.Name}", claim.Layout.What)));
        return [Reading.Refusal(list!, $"the table has {claims.Count} readings; {offers}", best)];
    }

    /// <summary>Says what was seen, and which options would make something of it.</summary>
    private static InputException Unclaimed(Grid grid, OrderingReadOptions options)
    {
        string wanted = options.Format is null
            ? "no matrix, list of comparisons or ballots"
            : $"nothing for --format {options.Format}";
        if (ListTable.Of(grid, options) is not { Sample.Length: > 0 } list)
        {
            return grid.Error($"found {wanted}: no two rows have several cells; check --format and --delimiter");
        }

        List<Column> names = list.Columns.FindAll(column => column.HoldsNames && !column.HoldsDates);
        List<Offer> offers = [];
        if (names.Count > 1)
        {
            offers.Add(new(
                $"--winner {list.Argument(names[0])} --loser {list.Argument(names[1])} --weight none",
                $"each row is one win of {names[0]} over {names[1]}"));
            offers.Add(new($"--places {list.Argument(names)}", "those columns hold a ballot, best first"));
        }

        string seen = Prose.List(list.Columns.Where(column => !column.IsEmpty).Select(column => $"{column} ({column.Kind})"), 8);
        return list.Error($"found {wanted} in {seen}; "
            + (offers.Count > 0
                ? $"{Offer.Of(offers)}, or name another --format"
                : "name the columns with --winner and --loser, or the layout with --format"));
    }
}
