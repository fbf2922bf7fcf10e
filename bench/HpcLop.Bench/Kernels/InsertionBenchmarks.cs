using System.Diagnostics.CodeAnalysis;
using BenchmarkDotNet.Attributes;
using HpcLop.Generators;
using HpcLop.Kernels;
using HpcLop.Ordering;

namespace HpcLop.Bench.Kernels;

/// <summary>
/// One sweep over 500 items: every item's best slot, exactly at a local optimum, or under noise with its moves.
/// </summary>
[SuppressMessage("Design", "CA1001", Justification = "BenchmarkDotNet calls Cleanup.")]
public class InsertionBenchmarks
{
    private const int Items = 500;

    private InsertionComponent component = null!;
    private InsertionSweeper exact = null!;
    private InsertionSweeper rounded = null!;
    private OrderBuffer order = null!;
    private Driver.Rng rng = new(1);

    public static IEnumerable<Isa> Isas => FlipBenchmarks.Isas;

    [ParamsSource(nameof(Isas))]
    public Isa Isa { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        component = new InsertionComponent(LakGenerator.Generate(Items, 1));
        component.Build(ParallelLoop.Single, nearShare: 1);
        exact = InsertionSweeper.Create(component.Exact, Isa);
        rounded = InsertionSweeper.Create(component.Rounded, Isa);
        rounded.SetNoise(GumbelNoise.Table, (float)component.TypicalMargin);
        order = new OrderBuffer(Items);
        while (Descend() > 0)
        {
            // Down to a local optimum, so that every call does the same work.
        }
    }

    [GlobalCleanup]
    public void Cleanup()
    {
        order.Dispose();
        rounded.Dispose();
        exact.Dispose();
        component.Dispose();
    }

    [Benchmark]
    public long Descend() => exact.Improve(order, Items);

    [Benchmark]
    public void Anneal() => rounded.Shake(order, Items, rng.NextBits());
}
