namespace HpcLop.Formats.Quadratic;

/// <summary>A format of QUBO files.</summary>
/// <param name="Name">What --format calls it.</param>
/// <param name="Title">What people call it.</param>
/// <param name="Sense">Its usual sense, if it has one.</param>
/// <param name="Read">Its reader.</param>
/// <param name="Aliases">Other names that --format takes.</param>
internal sealed record QuboFormat(string Name, string Title, Sense? Sense, Action<QuboReading> Read, params string[] Aliases)
{
    public static IReadOnlyList<QuboFormat> All { get; } =
    [
        new("qbsolv", "qbsolv", HpcLop.Sense.Minimize, QbsolvReader.Read),
        new("coo", "dimod COO", HpcLop.Sense.Minimize, CooReader.Read, "dimod"),
        new("coo-spin", "dimod COO", HpcLop.Sense.Minimize, CooReader.ReadSpins, "qubist"),
        new("bqm", "dimod JSON", HpcLop.Sense.Minimize, BqmReader.Read, "json"),
        new("orlib", "OR-Library", HpcLop.Sense.Maximize, OrLibraryReader.Read, "or-library", "orlibrary", "beasley"),
        new("mqlib", "MQLib", HpcLop.Sense.Maximize, TriangleReader.Read),
        new("biqmac", "Biq Mac", HpcLop.Sense.Minimize, TriangleReader.Read),
        new("qoblib", "QOBLIB", HpcLop.Sense.Minimize, TriangleReader.Read, "qs"),
        new("maxcut", "Max-Cut graph", HpcLop.Sense.Maximize, MaxCutReader.Read, "max-cut", "gset", "rudy"),
        new("mtx", "MatrixMarket", null, MatrixMarketReader.Read, "matrixmarket", "mm"),
        new("qplib", "QPLIB", null, QplibReader.Read),
        new("dense", "dense matrix", null, OrLibraryReader.ReadDense, "matrix"),
        new("labelled", "dense matrix", null, DenseReader.Read, "labeled"),
    ];

    public static QuboFormat? Find(string name) =>
        All.FirstOrDefault(format => format.Aliases.Append(format.Name).Contains(name, StringComparer.OrdinalIgnoreCase));
}
