using HpcLop.Flips;
using HpcLop.Generators;
using HpcLop.Kernels;
using HpcLop.Kernels.Checks;
using HpcLop.Moves;
using HpcLop.Ordering;
using HpcLop.Probes;
using HpcLop.Quadratic;

namespace HpcLop;

/// <summary>What this machine offers the kernels, whether they are right on it, and how fast they run.</summary>
public static class MachineProbe
{
    // The packed recast of 500 items fits. A larger Q takes too long to build for the sake of a comparison.
    private const double MaxComparedBytes = 2.5e9;

    // A triangle of 134 MB, which is past the usual caches, as those that matter are.
    private const int DenseVariables = 16_384;

    /// <summary>The instruction sets that this CPU has, widest first. The last is <see cref="Isa.Scalar"/>.</summary>
    public static IReadOnlyList<Isa> Isas => [.. IsaSupport.All.Where(IsaSupport.InHardware)];

    /// <summary>The one that <see cref="Isa.Auto"/> stands for.</summary>
    public static Isa PreferredIsa => IsaSupport.Preferred;

    /// <summary>
    /// Checks every kernel of an instruction set against plain recomputation, on all cores for a second or two. Returns a
    /// sentence for each case that fails, and so nothing if all is well.
    /// </summary>
    /// <exception cref="InputException">The CPU lacks the instruction set.</exception>
    public static IReadOnlyList<string> Verify(Isa isa, CancellationToken cancellationToken = default)
    {
        Action[] cases = [.. KernelSuite.Cases(KernelLimits.CheckedIsa(new SolveOptions { Isa = isa }))];
        string?[] faults = new string?[cases.Length];
        Shares.Run(cases.Length, index =>
        {
            cancellationToken.ThrowIfCancellationRequested();
            try
            {
                cases[index]();
            }
            catch (Exception fault) when (fault is not OutOfMemoryException)
            {
                faults[index] = fault.Message;
            }
        });
        return [.. faults.OfType<string>()];
    }

    /// <summary>
    /// Measures flips on the recast of 200 random items at a penalty of 20, sweeps over 200 and 500, and products with a dense Q
    /// of bytes.
    /// </summary>
    public static IReadOnlyList<KernelSpeed> Measure(CancellationToken cancellationToken = default)
    {
        LinearOrdering problem = LakGenerator.Generate(200, 1);
        return
        [
            .. RecastSpeeds(problem, 20, cancellationToken),
            .. KernelTimer.Sweeps(problem, cancellationToken),
            .. KernelTimer.Sweeps(LakGenerator.Generate(500, 1), cancellationToken),
            .. KernelTimer.Products(
                Qubo.FromFunction(DenseVariables, (i, j) => (sbyte)(i + j), Sense.Maximize), cancellationToken),
        ];
    }

    /// <summary>Measures sweeps over an ordering, and flips on its recast in each storage that takes up to 2.5 GB.</summary>
    /// <exception cref="InputException">Its margins do not fit in memory.</exception>
    public static IReadOnlyList<KernelSpeed> Measure(LinearOrdering problem, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return [.. RecastSpeeds(problem, null, cancellationToken), .. KernelTimer.Sweeps(problem, cancellationToken)];
    }

    /// <summary>
    /// Measures flips on a QUBO in the storage that a solve would use and in each other one of up to 2.5 GB, and products if it
    /// is dense.
    /// </summary>
    /// <exception cref="InputException">No storage fits in memory.</exception>
    public static IReadOnlyList<KernelSpeed> Measure(Qubo problem, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        QStorage[] storages = [.. Compared(new QuboSource(problem)).Union([QuboFlips.Resolve(problem, QStorage.Auto)]).Order()];
        return
        [
            .. storages.SelectMany(
                storage => KernelTimer.Flips(new QuboFlips(problem, storage), problem.Count, cancellationToken)),
            .. !problem.IsSparse && storages.Contains(QStorage.Packed) ? KernelTimer.Products(problem, cancellationToken) : [],
        ];
    }

    private static IEnumerable<KernelSpeed> RecastSpeeds(LinearOrdering problem, decimal? penalty, CancellationToken cancellation)
    {
        IEnumerable<QStorage> storages = problem.Count > 1 && IsCompared(RecastFlips.BytesFor(problem.Count))
            ? Compared(new TransitivitySource(problem.Count)).Append(QStorage.Implicit)
            : [];
        return storages.Order()
            .SelectMany(storage => KernelTimer.Flips(new RecastFlips(problem, penalty, storage), problem.Count, cancellation));
    }

    private static IEnumerable<QStorage> Compared(IQSource source) =>
        QStorages.Estimate(source).Where(each => IsCompared(each.Bytes)).Select(each => each.Storage);

    private static bool IsCompared(double bytes) => bytes <= MaxComparedBytes && MemoryBudget.Fits(2 * bytes);
}
