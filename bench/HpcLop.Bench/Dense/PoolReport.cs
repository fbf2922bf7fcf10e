using System.Diagnostics;
using HpcLop.Bench.Reports;
using HpcLop.Driver;
using HpcLop.Ordering;
using HpcLop.Solving;

namespace HpcLop.Bench.Dense;

/// <summary>How much of a search is spent in the shared pool, and what that would mean on many cores.</summary>
internal static class PoolReport
{
    private const int Cores = 128;

    public static void Run(ReportContext context, TextWriter page)
    {
        page.Section(
            "Share of time in the pool",
            "The default method on one thread for 1 s, with a clock around each comparison of two solutions, which is nearly all "
            + "that an offer does. Offers run in parallel, and only one that changes the pool can make another start again. If "
            + $"all did, so that the pool served one at a time, Amdahl's law gives the last column for {Cores} cores. It is "
            + "worked out, not measured, and leaves out memory bandwidth.");
        page.Table(["Instance", "Share in the pool", $"Least speed-up on {Cores} cores"],
            context.Data.Select("xLOLIB*/t59n11xx_*").Select(instance =>
        {
            LinearOrdering problem = instance.ReadOrdering();
            TimedSpace space = new(new OrderSpace(problem));
            using InsertionSearch search = new(problem);
            RunSettings settings =
                new(new SolveOptions { Threads = 1, Seed = 1, TimeLimit = TimeSpan.FromSeconds(1) }, null, default);
            RunSummary run = Runs.Drive(space, search, settings, Permutation.Identity(problem.Count));
            double share = Stopwatch.GetElapsedTime(0, space.Ticks) / run.SearchTime;
            return (string[])[instance.Name, $"{100 * share:F2}%", $"{1 / (share + ((1 - share) / Cores)):F0}×"];
        }));
    }

    private sealed class TimedSpace(ISolutionSpace inner) : ISolutionSpace
    {
        public long Ticks { get; private set; }

        public string Kind => inner.Kind;

        public int GeneCount => inner.GeneCount;

        public long Distance(ReadOnlySpan<int> first, ReadOnlySpan<int> second)
        {
            long started = Stopwatch.GetTimestamp();
            long distance = inner.Distance(first, second);
            Ticks += Stopwatch.GetTimestamp() - started;
            return distance;
        }

        public bool IsValid(ReadOnlySpan<int> genes) => inner.IsValid(genes);

        public long Evaluate(ReadOnlySpan<int> genes) => inner.Evaluate(genes);

        public decimal? ValueOf(long score) => inner.ValueOf(score);

        public decimal BoundOf(long score) => inner.BoundOf(score);

        public bool Reaches(Elite solution, decimal target) => inner.Reaches(solution, target);

        public void Describe(Fingerprint fingerprint) => inner.Describe(fingerprint);
    }
}
