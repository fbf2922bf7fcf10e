using HpcLop.Bounds;
using HpcLop.Proofs;

namespace HpcLop.Exact.Orders;

/// <summary>Lends OR-Tools' simplex method to the proofs of orders.</summary>
internal sealed class Glop : ISimplexSolver
{
    public static Glop Instance { get; } = new();

    public IRelaxation Relax(Margins margins, long cap, CyclePool seeds, Func<bool> shouldStop) =>
        new SimplexRelaxation(margins, cap, seeds, shouldStop);

    public string? Try(Action work) => NativeSolver.Try(work);
}
