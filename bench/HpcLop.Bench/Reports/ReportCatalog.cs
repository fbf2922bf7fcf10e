using HpcLop.Bench.Dense;
using HpcLop.Bench.Graphs;
using HpcLop.Bench.Kernels;
using HpcLop.Bench.Operations;
using HpcLop.Bench.Proofs;
using HpcLop.Bench.Qubos;

namespace HpcLop.Bench.Reports;

/// <summary>Every report, with the parts that measure it.</summary>
internal static class ReportCatalog
{
    public static IReadOnlyList<Report> All { get; } =
    [
        new("dense", "Dense orderings",
        [
            new("huge", TeamReports.Huge),
            new("team", TeamReports.BesideBaseline),
            new("scaling", TeamScaling.Run),
            new("exiobase", OrderingReports.Exiobase),
            new("ma-edm", TimeToMatchReport.Run),
            new("families", OrderingFamilies.Report),
            new("lolib", OrderingReports.SmallSets),
            new("xlolib", OrderingReports.Xlolib),
            new("hardest", OrderingReports.Hardest),
            new("half-hour", OrderingReports.HardestAtLength),
            new("baseline", OrderingReports.BesideBaseline),
            new("pool", PoolReport.Run),
        ]),
        new("graphs", "Graphs and drawings",
        [
            new("large", GraphReport.Large),
            new("small", GraphReport.Small),
            new("planted", PlantedGraphs.Report),
            new("drawings", DrawingReports.Heuristic),
            new("winner", DrawingReports.BesideWinner),
        ]),
        new("qubos", "QUBOs and 0-1 programs",
        [
            new("glass", DenseQuboReports.FromFile),
            new("function", DenseQuboReports.FromFunction),
            new("signs", DenseQuboReports.FromSigns),
            new("choice", DenseQuboReports.ChoiceOnFamilies),
            new("choice-public", DenseQuboReports.ChoiceOnPublicSets),
            new("hard", QuboReports.Hard),
            new("mqlib", MqLibReports.Dense),
            new("families", QuboReports.Families),
            new("small", QuboReports.BestKnown),
            new("storage", QuboReports.Storages),
            new("programs", QuboReports.Programs),
        ]),
        new("proofs", "Proofs and bounds",
        [
            new("plain", ProofReport.PlainSolves),
            new("sets", ProofReport.Proofs),
            new("drawings", DrawingReports.Exact),
            new("full-model", ProofReport.BesideFullModel),
            new("bounds", ProofReport.Bounds),
        ]),
        new("kernels", "Kernels",
        [
            new("limits", LimitReport.Run),
            new("product", LimitReport.Products),
            new("team", TeamScaling.AgainstMemory),
            new("times", KernelReport.Run),
            new("runs", FlipReports.Rates),
        ]),
        new("paper", "The paper's method",
        [
            new("tables", (_, page) => PaperTables.Run(TimeSpan.FromMinutes(1), page)),
            new("quality", FlipReports.Quality),
        ]),
        new("operations", "Operations",
        [
            new("start-up", StartUp.Run),
            new("reading", ReadingReport.Run),
            new("c-library", (_, page) => CLibrarySpeed.Run(".", TimeSpan.FromSeconds(1), page)),
            new("python", PythonReport.Run),
            new("mpi", Mpi),
            new("long-run", LongRun),
        ]),
    ];

    private static void Mpi(ReportContext context, TextWriter page) => RanksAgainstThreads.Run(
        context.Tool,
        [.. context.Data.Select("xLOLIB2/*_500").Take(3).Select(instance => (instance.Path!, instance.Best))],
        TimeSpan.FromSeconds(2),
        3,
        page);

    private static void LongRun(ReportContext context, TextWriter page) =>
        LongRunMemory.Run(context.Tool, context.Data.Select("xLOLIB2/*_500")[0].Path!, TimeSpan.FromMinutes(10), page);
}
