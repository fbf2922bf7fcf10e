using System.Diagnostics;
using HpcLop.Bench.Reports;
using HpcLop.Generators;
using HpcLop.Kernels;
using HpcLop.Ordering;

namespace HpcLop.Bench.Dense;

/// <summary>
/// How a team's time depends on the size and on the threads, and how near its sweeps come to the speed of memory.
/// </summary>
internal static class TeamScaling
{
    private const int Sweeps = 300;
    private const double FixedLead = 3.1;
    private static readonly int[] Sizes = [2500, 5000, 10_000, 20_000];
    private static readonly int[] Servers = [16, 64, 128];

    public static void Run(ReportContext context, TextWriter page)
    {
        int cores = Environment.ProcessorCount;
        Row[] rows = [.. Sizes.Select(count => Measure(count, cores))];
        page.Section(
            "Time against size and threads",
            $"`--method anneal` on lak, in a warm process. The fixed value is {FixedLead}·n^1.5 above half the total weight: "
            + "sweeps are doubled from 25 until a run reaches it, and that run's time counts, with setting up. The ratio is that "
            + $"of the search's time for {Sweeps} sweeps, the least of two turns each. All runs of a size and length gave one "
            + "order.");
        page.Table(
            ["n", "Sweeps to the value", "1 thread, s", $"{cores} threads, s", "Sweep on 1 thread, ms", $"On {cores}, ms",
                "Ratio"],
            rows.Select(row => (string[])[$"{row.Count:N0}", $"{row.Needed}", $"{row.ToValue[0]:F2}", $"{row.ToValue[1]:F2}",
                $"{1e3 * row.Sweep[0]:F2}", $"{1e3 * row.Sweep[1]:F2}", $"{row.Sweep[1] / row.Sweep[0]:F2}"]));
        Row worst = rows.MaxBy(row => row.Sweep[1] / row.Sweep[0])!;
        page.Headline(
            $"On 10,000 items, {cores} threads take {rows[2].Sweep[1] / rows[2].Sweep[0]:F2} of the time of one",
            $"{worst.Sweep[1] / worst.Sweep[0]:F2} on {worst.Count:N0} items");

        using Crew crew = new(cores);
        double barrier = Least(200, () => Repeat(100, () => crew.Run(cores, (_, _) => Thread.SpinWait(1)))) / 100;
        page.Section(
            "Many cores, worked out",
            "**These speed-ups are worked out, not measured.** A sweep's merges are serial, and the rest is shared among the "
            + $"threads that have a block. Its {TeamSweeper.Phases} barriers are taken to grow in proportion to the threads, "
            + $"from the {1e6 * barrier:F2} µs that one takes here. Memory bandwidth and the order's journey to each core's "
            + "cache are left out.");
        page.Table(["n", "Merges, ms", "Serial share", .. Servers.Select(size => $"{size} cores")], rows.Select(row =>
        {
            double serial = MergeSeconds(row.Count);
            double On(int threads) =>
                serial + ((row.Sweep[0] - serial) / threads) + (TeamSweeper.Phases * barrier * threads / cores);
            return (string[])[$"{row.Count:N0}", $"{1e3 * serial:F3}", $"{serial / row.Sweep[0]:P1}",
                .. Servers.Select(size => $"{row.Sweep[0] / On(Math.Min(size, TeamSearch.UsefulThreads(row.Count))):F0}×")];
        }));
    }

    public static void AgainstMemory(ReportContext context, TextWriter page)
    {
        const int Count = 30_000;
        LinearOrdering problem = LakGenerator.Generate(Count, 1);
        Decomposition parts = Decomposition.Of(problem);
        using Crew crew = new(Environment.ProcessorCount);
        using TeamMargins margins = new(parts, MarginProfile.Measure(parts, ParallelLoop.Single)!, crew.Threads);
        margins.Build(crew, 0, 1, () => false, _ => true);
        using TeamSweeper sweeper = new(margins, crew, null, IsaSupport.Preferred, 1);
        BlockWalker[] readers =
            [.. Enumerable.Range(0, crew.Threads).Select(
                _ => BlockWalker.Create(IsaSupport.Preferred, Count, 32, GumbelNoise.Table))];

        double bare = Least(12, () => crew.Run(margins.End, (thread, block) => readers[thread].ReadOnly(margins.Narrow, block)));
        double Share(TeamStep step) => bare / Least(12, () => Repeat(TeamSweeper.Phases, () => sweeper.Advance(step, 0, false)));
        (double hot, double warm, double cold) = (Share(new(60, 256, false)), Share(new(10, 32, false)), Share(new(2, 1, false)));
        Array.ForEach(readers, reader => reader.Dispose());

        page.Section(
            "A team's sweep beyond the cache",
            $"lak with {Count:N0} items on all cores, merges included, against a loop that only adds up the same "
            + $"{MemoryBudget.Describe(margins.Narrow.Bytes)}, at {margins.Narrow.Bytes / bare / 1e9:F1} GB/s. The least of 12 "
            + "turns counts.");
        page.Table(
            ["Sweep", "Share of the limit"],
            [["Hot: buckets of 256 slots", $"{hot:P0}"], ["Warm: buckets of 32", $"{warm:P0}"],
                ["Cold: every slot", $"{cold:P0}"]]);
        page.Headline($"A team's hot sweep runs at {hot:P0} of a bare loop over the same bytes", $"{cold:P0} when cold");
    }

    private static Row Measure(int count, int cores)
    {
        LinearOrdering problem = LakGenerator.Generate(count, 1);
        decimal goal = (problem.TotalWeight / 2m) + (decimal)(FixedLead * Math.Pow(count, 1.5));
        OrderingResult Solve(int sweeps, int threads) =>
            Solver.Solve(
                problem, new() { Method = SearchMethod.Anneal, Seed = 1, Threads = threads, Iterations = (long)sweeps * count });
        OrderingResult[] Pair(int sweeps)
        {
            OrderingResult[] pair = [Solve(sweeps, 1), Solve(sweeps, cores)];
            return pair[0].Order.SequenceEqual(pair[1].Order) ? pair : throw new InvalidOperationException("The orders differ.");
        }

        int needed = 25;
        while (Solve(needed, cores).Value < goal)
        {
            needed *= 2;
        }

        return new(
            count,
            needed,
            Array.ConvertAll(Pair(needed), result => result.Elapsed.TotalSeconds),
            [.. Pair(Sweeps).Zip(
                Pair(Sweeps), (one, other) => Math.Min(one.SearchTime.TotalSeconds, other.SearchTime.TotalSeconds) / Sweeps)]);
    }

    private static double MergeSeconds(int count)
    {
        using SharedOrder order = new(count);
        int[] movers = [.. Enumerable.Range(0, count / TeamSweeper.Phases)];
        int[] slots = new Random(1).GetItems(Permutation.Identity(count), movers.Length);
        return TeamSweeper.Phases * Least(50, () => order.Move(movers, slots));
    }

    private static void Repeat(int times, Action action)
    {
        for (; times > 0; times--)
        {
            action();
        }
    }

    private static double Least(int turns, Action action) => Enumerable.Range(0, turns).Min(_ =>
    {
        long started = Stopwatch.GetTimestamp();
        action();
        return (double)(Stopwatch.GetTimestamp() - started) / Stopwatch.Frequency;
    });

    /// <summary>Each array holds the seconds on one thread, and then on all.</summary>
    private sealed record Row(int Count, int Needed, double[] ToValue, double[] Sweep);
}
