namespace HpcLop.Formats;

/// <summary>
/// Everything that is read as an ordering problem. Each format claims a file on evidence of its own, and the strongest claim is
/// read. None is a fallback: no claim, or two of one strength, is a refusal.
/// </summary>
internal static class OrderingFormats
{
    /// <summary>Files with a mark or a grammar. What none of them claims is split into cells, for the layouts below.</summary>
    public static readonly FileFormat[] Files =
    [
        new("xlsx", null, "a workbook", Evidence.Mark, Workbook.Recognises, TableReader.ReadWorkbook) { IsText = false },
        new("npy", "matrix", "a NumPy array", Evidence.Mark, NpyReader.Recognises, NpyReader.Read) { IsText = false },
        new("preflib", "rankings", "PrefLib's", Evidence.Mark, PrefLibReader.Recognises, PrefLibReader.Read),
        new("blt", "rankings", "ballots in BLT", Evidence.Mark, BltReader.Recognises, BltReader.Read),
        new("abif", "rankings", "ballots in ABIF", Evidence.Mark, AbifReader.Recognises, AbifReader.Read),
        new("graphml", "comparisons", "GraphML", Evidence.Mark, GraphMlReader.Recognises, GraphMlReader.Read),
        new("dimacs", "comparisons", "a DIMACS graph", Evidence.Mark, DimacsReader.Recognises, DimacsReader.Read),
        new("pace", null, "a two-layer drawing", Evidence.Mark, PaceReader.Recognises, PaceReader.Read),
        new("mtx", "matrix", "MatrixMarket", Evidence.Mark, MatrixMarketArcs.Recognises, MatrixMarketArcs.Read),
        new("jsonl", null, "JSON records", Evidence.Syntax, JsonGrid.Recognises, TableReader.ReadJson),
        new("lolib", "matrix", "a LOLIB matrix", Evidence.Syntax, LolibReader.Recognises, LolibReader.Read),
        new("arcs", "comparisons", "one arc a line", Evidence.Syntax, ArcLines.Recognises, ArcLines.Read),
        new("lines", "rankings", "one ranking a line", Evidence.Syntax, RankingLines.Recognises, RankingLines.Read),
    ];

    /// <summary>What a text table or a sheet can hold. Strong claims come early, and save the work of weak ones.</summary>
    public static TableLayout[] Layouts =>
    [
        new("comparisons", "comparisons", "a row is a comparison", Evidence.Sides, OfList(ComparisonClaim.ByHeader)),
        new("matrix", "matrix", "the cells are weights", Evidence.Labels, MatrixClaim.ByLabel),
        new("places", "rankings", "a row lists the items, best first", Evidence.Header, OfList(PlaceColumns.Claim)),
        new("placings", "rankings", "a row is one item's place on one ballot", Evidence.Header, OfList(Placings.Claim)),
        new("cells", "rankings", "one cell holds a whole ranking", Evidence.Header, OfList(RankingCells.Claim)),
        new("ranks", "rankings", "a row gives each item's rank, 1 the best", Evidence.Header, OfList(RankGrid.Claim)),
        new("judges", "rankings", "a column gives each item's rank, 1 the best", Evidence.Header, OfList(JudgeColumns.Claim)),
        new("lists", "rankings", "a column lists the items, best first", Evidence.Header, OfList(ListColumns.Claim)),
        new("matrix", "matrix", "the cells are weights", Evidence.Shape, MatrixClaim.ByPosition),
        new("comparisons", "comparisons", "a row is a comparison", Evidence.Pattern, OfList(ComparisonClaim.ByContent)),
    ];

    private static Func<Grid, ListTable?, OrderingReadOptions, List<Reading>> OfList(
        Func<ListTable, OrderingReadOptions, Reading?> claim) =>
        (_, list, options) => list is not null && claim(list, options) is Reading reading ? [reading] : [];
}

/// <param name="Name">The value of --format that picks it.</param>
/// <param name="Family">A wider value of --format that allows it; null for a container of tables, which all allow.</param>
/// <param name="What">For messages.</param>
/// <param name="Evidence">How strong its claim is.</param>
/// <param name="Recognises">Looks at the start of the file.</param>
/// <param name="Read">Reads the whole.</param>
internal sealed record FileFormat(
    string Name,
    string? Family,
    string What,
    Evidence Evidence,
    Func<InputSource, bool> Recognises,
    Func<InputSource, OrderingReadOptions, OrderingInput> Read)
{
    public bool IsText { get; init; } = true;
}

/// <param name="Name">The value of --format that picks it.</param>
/// <param name="Family">A wider value of --format that allows it.</param>
/// <param name="What">For messages, after "if".</param>
/// <param name="Strongest">The most that it can claim without options. It is not asked once another has claimed more.</param>
/// <param name="Claim">The tables of this layout in a grid, which may also be seen as a list.</param>
internal sealed record TableLayout(
    string Name,
    string Family,
    string What,
    Evidence Strongest,
    Func<Grid, ListTable?, OrderingReadOptions, List<Reading>> Claim);
