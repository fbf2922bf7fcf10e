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

    public static void Products(ReportContext context, TextWriter page)
    {
        const int Count = 24_576;
        page.Section(
            "The product with the packed triangle",
            $"On one thread and {Count:N0} variables, in turns with a bare loop of the same ISA that only reads the triangle.");
        (int Bits, KernelSpeed Speed)[] speeds = [.. ((int[])[2, 8, 16, 32]).SelectMany(bits =>
        {
            long largest = (1L << (bits - 1)) - 1;
            Qubo problem = Qubo.FromFunction(Count, (i, j) => ((i + j) & 1) == 0 ? largest : -1, Sense.Maximize);
            return KernelTimer.Products(problem, default).Where(speed => speed.Isa != Isa.Scalar).Select(speed => (bits, speed));
        })];
        page.Table(
            ["Bits an entry", "ISA", "Per second", "GB/s", "Share of the limit"],
            speeds.Select(each => (string[])[$"{each.Bits}", .. Row(each.Speed)[2..]]));
        (int Bits, KernelSpeed Speed)[] usual = [.. speeds.Where(each => each.Speed.Isa == MachineProbe.PreferredIsa)];
        (int worstBits, KernelSpeed worst) = usual.MinBy(each => each.Speed.ShareOfLimit);
        page.Headline(
            $"With {worst.Isa}, a product of bytes runs at "
                + $"{usual.First(each => each.Bits == 8).Speed.ShareOfLimit:0%} of a bare loop",
            $"{worst.ShareOfLimit:0%} at {worstBits} bits an entry");
    }

    private static string[] Row(KernelSpeed speed) =>
    [
        speed.Method == SearchMethod.Xqx ? "flip" : "sweep", $"{speed.Count}", $"{speed.Isa}", $"{speed.PerSecond:N0}",
        $"{speed.BytesPerSecond / 1e9:F1}", $"{speed.ShareOfLimit:0%}",
    ];
}
