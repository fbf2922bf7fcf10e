namespace HpcLop.Formats;

/// <summary>The evidence that a table is a list of comparisons or arcs.</summary>
internal static class ComparisonClaim
{
    private const int WidestList = 40;

    public static Reading? ByHeader(ListTable list, OrderingReadOptions options) =>
        options.NamesColumns ? Claim(list, options, Evidence.Mark)
        : new LayoutFinder(list, options).IsNamed && (list.NamesDirection || options.Format == "comparisons"
            || !PlaceColumns.NamesThreePlaces(list)) ? Claim(list, options, Evidence.Sides)
        : null;

    public static Reading? ByContent(ListTable list, OrderingReadOptions options)
    {
        if (options.Format == "comparisons")
        {
            return Claim(list, options, Evidence.Asked);
        }

        // The top of a matrix that was cut off has zeros down its diagonal.
        bool arcs = MayBeArcs(list) && list.Sample.Length > 1;
        bool cut = arcs && list.Sample.Length <= list.Width && list.Sample.Index()
            .All(row => list.Grid.Store.Value(list.Grid[row.Item, row.Index]) == 0);
        bool square = arcs && list.Sample.Length <= list.Width + 1
            && PositionalBlocks.Find(list.Grid, options) is [{ Doubt: null } block]
            && (block.HeaderRow < 0
                || block.Rows.Zip(block.Columns).All(at => list.Grid.Store.Value(list.Grid[at.First, at.Second]) == 0));

        // Three pairs that start with "1 2" are no matrix of two items under its header.
        if (arcs && !square && !cut && list is { Width: 2, Sample.Length: 3, HeaderRow: < 0 })
        {
            return Claim(list, options, Evidence.Pattern);
        }

        return HasSides(list, options) || (arcs && !cut && (!square || FormsSmallGraph(list)))
            ? Claim(list, options, Evidence.Shape)
            : null;
    }

    /// <summary>Far more rows than a matrix of this width has, so that there is no block to look for.</summary>
    public static bool IsLongList(ListTable list, OrderingReadOptions options) =>
        list.Sample.Length > 20 * list.Grid.Columns && (list.Grid.Columns <= 3 || MayBeArcs(list) || HasSides(list, options));

    /// <summary>Two columns draw their names from one set, and are not a matrix's codes and names.</summary>
    public static bool HasSides(ListTable list, OrderingReadOptions options)
    {
        if (list.Width > WidestList || new LayoutFinder(list, options).SidesByContent() is not (Column one, Column other))
        {
            return false;
        }

        int shared = one.Overlap(other);
        bool fewNumbers = list.Columns.Count(column => column.IsNumeric) < 3;
        return !one.Cells.SequenceEqual(other.Cells)
            && (list.Width <= 3 || 3 * shared >= one.Cells.Distinct().Count() || (shared > 0 && fewNumbers));
    }

    private static Reading Claim(ListTable list, OrderingReadOptions options, Evidence evidence) =>
        Reading.Of(list, options, evidence, () => ComparisonReader.Read(list, options));

    /// <summary>Two columns of item numbers side by side, perhaps one of weights, and perhaps one of times.</summary>
    private static bool MayBeArcs(ListTable list)
    {
        List<Column> filled = list.Columns.FindAll(column => !column.IsEmpty);
        return (filled.Count is 2 or 3 || (filled.Count == 4 && filled[3].HoldsTimes && list.Sample.Length > 4))
            && filled[^1].Index - filled[0].Index < filled.Count
            && (list.Sample.Length != list.Width || list.Width == filled.Count)
            && (list.HeaderRow < 0 || list.Sample.Length > 6)
            && filled.TrueForAll(column => column.IsNumeric)
            && filled[0].Cells.Concat(filled[1].Cells)
                .All(cell => cell.IsNumber && list.Grid.Store.Value(cell) is >= 0 and decimal id && decimal.IsInteger(id));
    }

    /// <summary>Three weighted arcs among at most four items.</summary>
    private static bool FormsSmallGraph(ListTable list) =>
        list.Columns.FindAll(column => !column.IsEmpty) is [Column from, Column to, _]
        && from.Overlap(to) > 0
        && from.Cells.Zip(to.Cells).All(ends => ends.First != ends.Second)
        && from.Cells.Concat(to.Cells).Max(list.Grid.Store.Value) <= 4;
}
