using System.Diagnostics;
using HpcLop.Bench.Kernels;
using HpcLop.Bench.Reports;
using HpcLop.Bench.Suites;
using HpcLop.Formats;

namespace HpcLop.Bench.Qubos;

/// <summary>Very large dense QUBOs, and the choice between flips and bifurcation.</summary>
internal static class DenseQuboReports
{
    private const int Spins = 20_480;
    private const int Seeds = 3;
    private const string EnergyMeaning = "The energy is the value over σ·n^1.5; the best that exists tends to 0.7632.";

    private static readonly SearchMethod[] Methods = [SearchMethod.Auto, SearchMethod.Xqx, SearchMethod.Bifurcation];

    public static void FromFile(ReportContext context, TextWriter page)
    {
        page.Section(
            "A spin glass of 20,480 from a file",
            $"`hpclop qubo F.npy --spin --maximize --time 4s`, on bytes from −100 to 100 above the diagonal. {EnergyMeaning}");
        ToolRun[] runs = [.. Enumerable.Range(1, Seeds).Select(seed =>
        {
            using ScratchFile file = new(stream => WriteGlass(stream, seed));
            return context.RunTool("qubo", file.Path, "--spin", "--maximize", "--time", "4s", "--seed", $"{seed}");
        })];
        double[] energies = Array.ConvertAll(runs, run => Energy(run.Value, Spins, DenseFamilies.UniformSpread));
        page.Table(
            ["Instance", "Energy", "Steps", "Whole process, s", "Peak memory, with the mapped file"],
            runs.Select((run, index) => (string[])
            [
                $"{index + 1}", $"{energies[index]:F4}", $"{run.Result.GetProperty("iterations").GetInt64() / Spins}",
                $"{run.Seconds:F2}", MemoryBudget.Describe(run.PeakBytes),
            ]));
        page.Headline(
            $"20,480 dense spins from `.npy`, 4 s: a mean energy of {energies.Average():F4}",
            $"{energies.Min():F4}, and {runs.Max(run => run.Seconds):F2} s for the whole process");

        Qubo glass = DenseFamilies.Glass(Spins, 1);
        SolveOptions steps = new() { Method = SearchMethod.Bifurcation, Iterations = 100L * Spins, Seed = 1 };
        double Rate(int threads) => FlipReports.Rate(Solver.Solve(glass, steps with { Threads = threads }));
        double[] shares = [.. Enumerable.Range(0, Seeds).Select(_ => Rate(1) / Rate(Environment.ProcessorCount))];
        page.Headline(
            $"100 steps on those spins take {Environment.ProcessorCount} threads {Markdown.Median(shares):F2} of the time of one",
            $"{shares.Max():F2}, in {Seeds} turns");
    }

    public static void FromFunction(ReportContext context, TextWriter page) =>
        Huge(page, "125,000 dense spins with couplings from −100 to 100", 100, DenseFamilies.UniformSpread,
            () => DenseFamilies.Glass(125_000, 1));

    public static void FromSigns(ReportContext context, TextWriter page) =>
        Huge(page, "100,000 dense spins with couplings ±1", 45, 1, () => DenseFamilies.GlassOfSigns(100_000, 1));

    public static void ChoiceOnFamilies(ReportContext context, TextWriter page)
    {
        page.Section("The choice of method, on 20,000 variables", "Three families that nothing was fitted on, for 4 s.");
        Choice(page, "Three unfamiliar dense families of 20,000, 4 s", 4, DenseFamilies.Untuned.Select(family =>
        {
            Qubo problem = family.Create(20_000);
            return (family.Name, (Func<SolveOptions, SolveResult>)(options => Solver.Solve(problem, options)));
        }));
    }

    public static void ChoiceOnPublicSets(ReportContext context, TextWriter page)
    {
        page.Section("The choice of method, on the public sets", "Each for 0.5 s, without reading.");
        List<Instance> instances = context.Data.Select("p?000.?", "K2000*", "G*.txt");
        Choice(page, "Palubeckis's instances, K2000 and the Gset, 0.5 s", 0.5, instances.Select(one => (one.Name, one.Load())));
    }

    private static double Energy(decimal value, int count, double spread) => (double)value / (spread * Math.Pow(count, 1.5));

    private static void WriteGlass(Stream stream, int seed)
    {
        stream.Write(NpyHeader.Format(Spins, "i1"));
        byte[] cells = new byte[Spins];
        for (int row = 0; row < Spins; row++)
        {
            for (int column = 0; column < Spins; column++)
            {
                cells[column] = (byte)(column > row ? DenseFamilies.Uniform(row, column, seed) : 0);
            }

            stream.Write(cells);
        }
    }

    private static void Huge(TextWriter page, string what, double seconds, double spread, Func<Qubo> create)
    {
        // The last descent may pass the limit, and the value is recomputed after it.
        const double SearchShare = 0.98;
        GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        GC.WaitForPendingFinalizers();
        long peak = 0;
        using Timer sampler = new(_ => peak = Math.Max(peak, Environment.WorkingSet), null, 0, 200);
        Stopwatch clock = Stopwatch.StartNew();
        Qubo problem = create();
        TimeSpan building = clock.Elapsed;
        QuboResult result =
            Solver.Solve(problem, new() { TimeLimit = TimeSpan.FromSeconds(SearchShare * seconds) - building, Seed = 1 });
        double total = clock.Elapsed.TotalSeconds;
        double energy = Energy(result.Value, problem.Count, spread);
        page.Section(what, $"`Qubo.FromFunction` with a hash, and default options; one run. {EnergyMeaning}");
        page.Table(
            ["Making the model, s", "All told, s", "Steps", "Energy", "Peak memory"],
            [[$"{building.TotalSeconds:F1}", $"{total:F1}", $"{result.Iterations / problem.Count}", $"{energy:F4}",
                MemoryBudget.Describe(peak)]]);
        page.Headline(
            $"{what}: an energy of {energy:F4} in {total:F0} s and {MemoryBudget.Describe(peak)}",
            $"One run, of which {building.TotalSeconds:F0} s made the model");
    }

    private static void Choice(
        TextWriter page, string what, double seconds, IEnumerable<(string Name, Func<SolveOptions, SolveResult> Solve)> instances)
    {
        page.Paragraph(
            $"Mean values of {Seeds} seeds, maximised. The spread is the wider range of `auto`'s and the best method's seeds.");
        List<(string Name, double Lag, bool IsBehind)> lags = [];
        page.Table(["Instance", .. Methods.Select(Keywords.Of), "Spread"], instances.Select(instance =>
        {
            decimal[][] values = Array.ConvertAll(Methods, method => Enumerable.Range(1, Seeds)
                .Select(seed =>
                    instance.Solve(new() { Method = method, Seed = seed, TimeLimit = TimeSpan.FromSeconds(seconds) }).Value)
                .ToArray());
            decimal[] means = Array.ConvertAll(values, runs => runs.Average());
            decimal spread = new[] { values[0], values[Array.IndexOf(means, means.Max())] }.Max(runs => runs.Max() - runs.Min());
            lags.Add((instance.Name, (double)(100 * (1 - (means[0] / means.Max()))), means.Max() - means[0] > spread));
            return (string[])[instance.Name, .. means.Select(mean => $"{mean:F0}"), $"{spread}"];
        }));
        (string name, double lag, _) = lags.MaxBy(each => each.Lag);
        page.Headline(
            $"{what}: `auto` is within the seeds' spread of the better method on "
                + $"{lags.Count(each => !each.IsBehind)} of {lags.Count}",
            $"{name}, {Markdown.Percent(lag)} behind");
    }
}
