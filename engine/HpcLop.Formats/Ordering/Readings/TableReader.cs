namespace HpcLop.Formats;

/// <summary>Loads a file's tables, chooses a reading and has it carried out. The cells are kept for further trials.</summary>
internal sealed class TableReader(InputSource source)
{
    private List<Grid>? loaded;

    /// <summary>The tables that the options leave, not yet cut to their range.</summary>
    public List<Grid> Grids(OrderingReadOptions options)
    {
        CellRange? range = options.Range is null ? null : CellRange.Parse(options.Range);
        loaded ??= Workbook.Recognises(source) ? Workbook.Load(source, options.Sheet, range)
            : JsonGrid.Recognises(source) ? JsonGrid.Load(source, options.Sheet)
            : options.Sheet is null ? [TextGrid.Load(source, options.Delimiter)]
            : throw source.Error("--sheet was given, but this is a text file and has no sheets");
        List<Grid> grids = loaded.Find(grid => grid.Sheet == options.Sheet) is Grid named
            ? [named]
            : loaded.FindAll(grid => grid.FilledRows().Any());
        if (grids.Count > 1 && range is CellRange wanted)
        {
            grids.RemoveAll(grid => (grid.Rows <= wanted.Bottom && !wanted.IsOpen) || grid.Columns <= wanted.Right);
        }

        return grids.Count == 0 ? throw source.Error(range is null ? "its cells are all blank" : "no sheet has these cells")
            : grids.Count > 1 && range is not null ? throw WhichSheet("--range needs --sheet", grids)
            : grids;
    }

    public InputException WhichSheet(string cause, List<Grid> sheets) =>
        source.Error(cause).Or(sheets.Select(grid => new Offer("that sheet", new() { ["--sheet"] = grid.Sheet })));

    public OrderingInput Read(OrderingReadOptions options, out TableReading reading)
    {
        List<Grid> grids = Grids(options);
        options = grids[0].HasHeader ? options with { Header = true } : options;
        Proposal chosen = TableChoice.Choose(source, grids, options);
        reading = chosen.Reading;
        OrderingInput input = reading switch
        {
            ListReading { Layout: ListReading.Comparisons } list => new ComparisonReader(list, options).Read(),
            ListReading list => new BallotTableReader(list, options).Read(),
            _ => BlockReader.Read((Block)reading, options),
        };
        input.Options = reading.ToOptions(options).With(input.Options);
        if (reading is ListReading { Table: ListTable table } carried)
        {
            table.Report(input, carried.Used);
            Plausibility.Check(input, chosen.Evidence >= Evidence.Header || options.Format is not null, table.Error);
        }

        input.Remark(chosen.Remark);
        input.Warn(chosen.Warning);
        input.Remark(reading.Grid.Strays is string strays ? $"left out {strays}" : null);
        if (reading.Grid.Delimiter != '\0')
        {
            input.Options["--delimiter"] = OptionList.NameOf(reading.Grid.Delimiter);
            input.Note($"the delimiter is {input.Options["--delimiter"]}");
        }

        return input;
    }
}
