using HpcLop.Bench.Reports;
using HpcLop.Generators;
using HpcLop.Programs;

namespace HpcLop.Bench.Proofs;

/// <summary>Repeats the experiment of Lewis et al. on generated instances, and prints their figures beside ours.</summary>
internal static class PaperTables
{
    private const int Seed = 1;
    private const string None = "-";

    // As the paper prints them. CPLEX: net value, seconds to it, total seconds, gap. MSTR: the first three.
    private static readonly PaperRow[] Paper =
    [
        new(20, 190, 2_280, "160 | 1 | 1 | 0%", "160 | 1 | 60"),
        new(30, 435, 8_120, "240 | 114 | 150 | 0%", "240 | 7 | 150"),
        new(40, 780, 19_760, "611 | 2363 | 3310 | 0%", "600 | 103 | 364"),
        new(50, 1_225, 39_200, "732 | 171145 | 175671 | 6%", "705 | 676 | 1332"),
        new(60, 1_770, 68_440, "1084 | 129657 | 175491 | 14%", "1010 | 534 | 5402"),
        new(70, 2_415, 109_480, "970 | 34588 | 54398 | 87%", "1307 | 5111 | 5402"),
        new(80, 3_160, 164_320, "930 | 7601 | 175158 | 134%", "1453 | 5045 | 5711"),
        new(90, 4_005, 234_960, "1150 | 18237 | 170105 | 133%", "1687 | 5742 | 7704"),
        new(100, 4_950, 323_400, "1363 | 24632 | 88108 | 155%", "1943 | 7994 | 8923"),
        new(150, 11_175, 1_102_600, "- | - | - | -", "2857 | 14950 | 16063"),
        new(200, 19_900, 2_626_800, "- | - | - | -", "2875 | 21175 | 50005"),
    ];

    /// <param name="mipCap">The MIP solver's time on each instance.</param>
    /// <param name="markdown">Receives the report.</param>
    /// <param name="largestMip">The most items that the MIP solver is given; the paper has no MIP result past 100.</param>
    /// <param name="mstrIterations">The flips of each MSTR run.</param>
    public static void Run(TimeSpan mipCap, TextWriter markdown, int largestMip = 100, long mstrIterations = 5_000_000)
    {
        WriteTable1(markdown);
        markdown.WriteLine($"""

            ## Table 2: the MIP solver, MSTR and the default search

            Instances are `hpclop generate lak --n N --seed {Seed}`. Values are net, without the constant; times are seconds.

            - MIP: the full LO_IP on CP-SAT, one thread, capped at {mipCap.TotalSeconds} s, up to n = {largestMip}.
              Building the model is not timed. The gap is (bound − net) / |net|; a dash means no solution or no run.
            - MSTR: flip tabu on the packed Q, P = 20, one thread, {mstrIterations:N0} iterations.
            - Default: `hpclop solve` with no options, on {Environment.ProcessorCount} threads.

            | n | MIP net | to best | total | gap | MSTR net | to best | total | Default net | to best | total |
            |--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|
            """);
        SolveOptions mstr =
            new() { Storage = QStorage.Packed, Penalty = 20, Threads = 1, Iterations = mstrIterations, Seed = Seed };
        List<int> mipAhead = [];
        foreach (PaperRow row in Paper)
        {
            LinearOrdering problem = LakGenerator.Generate(row.Items, Seed);
            decimal constant = new OrderingProgram(problem).Constant;
            MipRun? mip = row.Items <= largestMip ? FullModel.OnCpSat(problem, mipCap) : null;
            OrderingResult tabu = Solver.Solve(problem, mstr);
            OrderingResult usual = Solver.Solve(problem, new SolveOptions { Seed = Seed });
            markdown.WriteLine($"| {row.Items} | {Cells(mip)} | {Cells(tabu, constant)} | {Cells(usual, constant)} |");
            if (mip?.Net > (double)(tabu.Value - constant))
            {
                mipAhead.Add(row.Items);
            }
        }

        markdown.Headline(
            $"The paper's Table 1 is repeated, and its Table 2 on instances by its recipe of up to {Paper[^1].Items} items",
            $"CP-SAT beats the paper's method at n = "
                + $"{string.Join(", ", mipAhead.Select(items => $"{items}").DefaultIfEmpty("none"))}");
        WritePaperTable2(markdown);
    }

    private static void WriteTable1(TextWriter markdown)
    {
        markdown.WriteLine("""

            ## Table 1: the size of LO_IP

            | n | Variables | Rows | Paper's variables | Paper's rows | Match |
            |--:|--:|--:|--:|--:|---|
            """);
        foreach (PaperRow row in Paper)
        {
            OrderingProgram program = new(LakGenerator.Generate(row.Items, Seed));
            (long variables, long rows) = (program.Variables().LongCount(), program.Rows().LongCount());
            string match = variables == row.Variables && rows == row.Rows ? "yes" : "NO";
            markdown.WriteLine($"| {row.Items} | {variables:N0} | {rows:N0} | {row.Variables:N0} | {row.Rows:N0} | {match} |");
        }
    }

    private static void WritePaperTable2(TextWriter markdown)
    {
        markdown.WriteLine("""

            The paper's own figures follow. Its instances, which are not published, and its machine (2.0 GHz, CPLEX 8.1) were
            different, so compare within a table and not across the two.

            | n | CPLEX net | to best | total | gap | MSTR net | to best | total |
            |--:|--:|--:|--:|--:|--:|--:|--:|
            """);
        Array.ForEach(Paper, row => markdown.WriteLine($"| {row.Items} | {row.Cplex} | {row.Mstr} |"));
    }

    private static string Cells(OrderingResult result, decimal constant) =>
        $"{result.Value - constant} | {result.TimeToBest.TotalSeconds:0.000} | {result.Elapsed.TotalSeconds:0.00}";

    private static string Cells(MipRun? mip) => mip is { Net: double net, NetBound: double bound, ToBest: TimeSpan toBest }
        ? $"{net:0} | {toBest.TotalSeconds:0.00} | {mip.Total.TotalSeconds:0.00} | "
            + $"{100 * (bound - net) / Math.Max(1, Math.Abs(net)):0.#}%"
        : $"{None} | {None} | {(mip is null ? None : $"{mip.Total.TotalSeconds:0.00}")} | {None}";

    private sealed record PaperRow(int Items, long Variables, long Rows, string Cplex, string Mstr);
}
