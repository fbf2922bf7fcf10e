namespace HpcLop.Formats;

/// <summary>
/// A format that is told by a mark, its extension or its grammar; any other file is split into cells. --format takes its name or
/// its family's. A file with one of its extensions is read in the format, or refused.
/// </summary>
internal sealed record OrderingFormat(
    string Name,
    string Family,
    Func<InputSource, bool> Recognises,
    Func<InputSource, OrderingReadOptions, OrderingInput> Read,
    params string[] Extensions)
{
    /// <summary>The first that recognises a file reads it.</summary>
    public static readonly OrderingFormat[] All =
    [
        new("npy", "matrix", NpyReader.Recognises, NpyReader.Read),
        new("preflib", "rankings", PrefLibReader.Recognises, PrefLibReader.Read, ".soc", ".soi", ".toc", ".toi", ".wmd"),
        new("blt", "rankings", BltReader.Recognises, BltReader.Read, ".blt"),
        new("abif", "rankings", AbifReader.Recognises, AbifReader.Read, ".abif"),
        new("graphml", "comparisons", GraphMlReader.Recognises, GraphMlReader.Read, ".graphml"),
        new("dot", "comparisons", DotReader.Recognises, DotReader.Read, ".dot", ".gv"),
        new("pace", "pace", PaceReader.Recognises, PaceReader.Read),
        new("dimacs", "comparisons", DimacsReader.Recognises, DimacsReader.Read, ".dimacs"),
        new("mtx", "matrix", MatrixMarketArcs.Recognises, MatrixMarketArcs.Read, ".mtx"),
        new("adjacency", "comparisons", AdjacencyReader.Recognises, AdjacencyReader.Read),
        new("arcs", "comparisons", ArcLines.Recognises, ArcLines.Read) { HasMark = false },
        new("lines", "rankings", RankingLines.Recognises, RankingLines.Read, ".cvotes") { HasMark = false },
        new("lolib", "matrix", LolibReader.Recognises, LolibReader.Read) { HasMark = false },
    ];

    /// <summary>False for plain lines, which are a table if the options speak of cells.</summary>
    public bool HasMark { get; private init; } = true;
}
