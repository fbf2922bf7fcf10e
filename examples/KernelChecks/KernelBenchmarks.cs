using System.Diagnostics.CodeAnalysis;
using BenchmarkDotNet.Attributes;
using HpcLop;

namespace KernelChecks;

/// <summary>The kernels' speed on the matrix, for each instruction set of this CPU.</summary>
[SuppressMessage("Design", "CA1001", Justification = "BenchmarkDotNet calls Cleanup.")]
public class KernelBenchmarks
{
    private FlipMoves flips = null!;
    private InsertionMoves insertions = null!;
    private int variable;

    public static IEnumerable<Isa> Isas => MachineProbe.Isas;

    [ParamsSource(nameof(Isas))]
    public Isa Isa { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        flips = new FlipMoves(Matrix.AsQubo(Sense.Maximize, 1), QStorage.Packed, Isa);
        insertions = new InsertionMoves(Matrix.Ordering, Isa);
        while (insertions.Sweep() != 0)
        {
            // Down to a local optimum, so that every sweep does the same work.
        }
    }

    [GlobalCleanup]
    public void Cleanup()
    {
        flips.Dispose();
        insertions.Dispose();
    }

    /// <summary>One flip of the matrix as a QUBO, with the choice of the best next one.</summary>
    [Benchmark]
    public int Flip() => flips.FlipAndFindBest(variable = variable + 1 < flips.Count ? variable + 1 : 0);

    /// <summary>Every item's best insertion.</summary>
    [Benchmark]
    public decimal Sweep() => insertions.Sweep();
}
