using BenchmarkDotNet.Attributes;
using HpcLop.Flips;
using HpcLop.Generators;
using HpcLop.Kernels;
using HpcLop.Ordering;
using HpcLop.Probes;

namespace HpcLop.Bench.Kernels;

/// <summary>
/// One flip and the choice of the next, in a tabu walk on the recast of 200 items (19,900 variables) at P = 20.
/// </summary>
public class FlipBenchmarks
{
    private const int Flips = 1000;

    private IQMatrix matrix = null!;
    private FlipState state = null!;
    private TabuWalk walk = null!;

    /// <summary>The scalar kernels are there to be right, and nobody tuned them, so they are no yardstick.</summary>
    public static IEnumerable<Isa> Isas => MachineProbe.Isas.Where(isa => isa != Isa.Scalar);

    [ParamsSource(nameof(Isas))]
    public Isa Isa { get; set; }

    [Params(QStorage.Packed, QStorage.Square)]
    public QStorage Storage { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        OrderingRecast recast = new(LakGenerator.Generate(200, 1), 20);
        TransitivitySource source = new(200);
        matrix = QStorages.Create(source, Storage);
        matrix.Build(source, ParallelLoop.Single);
        state = matrix.CreateState(Isa, recast.LaneBits, long.MaxValue);
        new OrderingFlipModel(recast, state).TryJumpTo(new int[state.Bits.Length]);
        walk = new TabuWalk(state);
    }

    [GlobalCleanup]
    public void Cleanup()
    {
        state.Dispose();
        matrix.Dispose();
    }

    [Benchmark(OperationsPerInvoke = Flips)]
    public void Flip()
    {
        for (int flip = 0; flip < Flips; flip++)
        {
            walk.Step();
        }
    }
}
