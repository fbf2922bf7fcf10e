using HpcLop.Bench.Reports;
using HpcLop.Generators;
using HpcLop.Moves;
using HpcLop.Probes;

namespace HpcLop.Bench.Kernels;

/// <summary>Each kernel as a share of what memory allows.</summary>
internal static class LimitReport
{
    private static readonly int[] Sizes = [200, 500];

    public static void Run(ReportContext context, TextWriter page)
    {
        page.Section(
            "Share of the limit",
            "The limit is a bare loop of the same ISA that moves the same bytes from the same places, with one addition a "
            + "vector. Kernel and loop take turns on one thread, and the median turn counts. Flips are a tabu walk on the "
            + "packed Q at P = 20.");
        IEnumerable<KernelSpeed> speeds = Sizes.Select(items => LakGenerator.Generate(items, 1)).SelectMany(problem =>
            KernelTimer.Flips(new RecastFlips(problem, 20, QStorage.Packed), problem.Count, default)
                .Concat(KernelTimer.Sweeps(problem, default)));
        KernelSpeed[] vectors = [.. speeds.Where(speed => speed.Isa != Isa.Scalar)];
        page.Table(["Kernel", "n", "ISA", "Per second", "GB/s", "Share of the limit"], vectors.Select(Row));
        double?[] shares = [.. vectors.Where(speed => speed.Isa == vectors[0].Isa).Select(speed => speed.ShareOfLimit)];
        page.Headline(
            $"With {vectors[0].Isa}, flips and insertions run at up to {shares.Max():0%} of a bare loop over the same "
                + $"bytes", $"{shares.Min():0%}");
    }

    private static string[] Row(KernelSpeed speed) =>
    [
        speed.Method == SearchMethod.Xqx ? "flip" : "sweep", $"{speed.Count}", $"{speed.Isa}", $"{speed.PerSecond:N0}",
        $"{speed.BytesPerSecond / 1e9:F1}", $"{speed.ShareOfLimit:0%}",
    ];
}
