using HpcLop.Bounds;
using HpcLop.Exact.Graphs;
using HpcLop.Graphs;
using HpcLop.Proofs;

namespace HpcLop.Exact.Orders;

/// <summary>Lends OR-Tools' simplex method to the proofs of orders.</summary>
internal sealed class Glop : ISimplexSolver, IArcProver
{
    public static Glop Instance { get; } = new();

    public IRelaxation Relax(Margins margins, long cap, CyclePool seeds, Func<bool> shouldStop) =>
        new SimplexRelaxation(margins, cap, seeds, shouldStop);

    public string? Try(Action work) => NativeSolver.Try(work);

    public string? Prove(GraphPart part, ProofContext context) => NativeSolver.Try(() =>
    {
        using ArcBranching branching = new(part, () => part.IsSolved || context.ShouldStop(), context.Exchange);
        branching.Run();
    });
}
