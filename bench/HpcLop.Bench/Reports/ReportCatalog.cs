using HpcLop.Bench.Graphs;
using HpcLop.Bench.Kernels;
using HpcLop.Bench.Operations;
using HpcLop.Bench.Proofs;

namespace HpcLop.Bench.Reports;

/// <summary>Every report: the name of its file, its title, and what measures it.</summary>
internal static class ReportCatalog
{
    public static IReadOnlyList<(string Name, string Title, Action<ReportContext, TextWriter> Run)> All { get; } =
    [
        ("qubo-storage", "Storages of a dense QUBO", QuboReports.Storages),
        ("kernels", "Kernels", KernelReport.Run),
        ("limits", "Kernels against the limit of memory", LimitReport.Run),
        ("flip-rates", "Flips per second in whole runs", FlipReports.Rates),
        ("flip-quality", "Orders from flip tabu on Q", FlipReports.Quality),
        ("lolib", "Time to the best known values of LOLIB", OrderingReports.SmallSets),
        ("xlolib", "Gaps on xLOLIB", OrderingReports.Xlolib),
        ("lak", "Gaps on the paper's kind of instance", OrderingReports.Lak),
        ("ma-edm", "Side by side with MA-EDM", OrderingReports.BesideMaEdm),
        ("time-to-match", "Time to match a minute of MA-EDM", TimeToMatchReport.Run),
        ("large", "Half a minute against MA-EDM's four hours", OrderingReports.LargeInstances),
        ("size", "Time and memory by size", SizeReport.Run),
        ("start-up", "Start-up of the installed tool", StartUp.Run),
        ("qubo", "Time to the best known values of QUBOs", QuboReports.BestKnown),
        ("mqlib-dense", "Dense QUBOs side by side with MQLib", MqLibReports.Dense),
        ("mqlib-cuts", "Max-Cut side by side with MQLib", MqLibReports.Cuts),
        ("programs", "0-1 programs", QuboReports.Programs),
        ("reading", "Reading large files", (_, page) => ReadingReport.Run(page)),
        ("graphs", "Feedback arc sets of sparse graphs", GraphReport.Run),
        ("proofs", "Proofs", ProofReport.Proofs),
        ("bounds", "Bounds where there is no proof", ProofReport.Bounds),
        ("full-model", "Proofs beside the full LO_IP", ProofReport.BesideFullModel),
        ("paper", "The paper's two tables", (_, page) => PaperTables.Run(TimeSpan.FromMinutes(1), page)),
        ("pool", "Time in the elite pool", PoolReport.Run),
        ("mpi", "MPI ranks against threads", Mpi),
        ("c-library", "The C library against the managed one", (_, page) =>
            CLibrarySpeed.Run(".", TimeSpan.FromSeconds(2), page)),
        ("long-run", "Memory over a long run", LongRun),
    ];

    private static void Mpi(ReportContext context, TextWriter page) => RanksAgainstThreads.Run(
        context.Tool,
        [.. context.Data.Select("xLOLIB2/*_500").Take(3).Select(instance => (instance.Path!, instance.Best))],
        TimeSpan.FromSeconds(3),
        3,
        page);

    private static void LongRun(ReportContext context, TextWriter page) =>
        LongRunMemory.Run(context.Tool, context.Data.Select("xLOLIB2/*_500")[0].Path!, TimeSpan.FromMinutes(10), page);
}
