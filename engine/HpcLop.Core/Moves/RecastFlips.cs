using HpcLop.Kernels;
using HpcLop.Ordering;

namespace HpcLop.Moves;

/// <summary>An ordering's recast, with a variable for each pair of items.</summary>
internal sealed class RecastFlips : FlipProblem
{
    private readonly LinearOrdering problem;
    private readonly OrderingRecast recast;

    /// <summary>With no penalty, the gains are those with which a solve begins, and have no value in the user's unit.</summary>
    /// <exception cref="InputException">The recast does not fit in memory, or the penalty is too large.</exception>
    public RecastFlips(LinearOrdering problem, decimal? penalty, QStorage storage)
        : base(new TransitivitySource(problem.Count), storage == QStorage.Auto ? QStorage.Implicit : storage)
    {
        KernelLimits.CheckCount(problem);
        MemoryBudget.Require(BytesFor(problem.Count), $"the recast of {problem.Count} items", "use insertions");
        this.problem = problem;
        recast = new OrderingRecast(problem, penalty);
    }

    public override int LaneBits => recast.LaneBits;

    /// <summary>The margins, and one state's copy of them in the widest lanes.</summary>
    public static double BytesFor(int items) => 2.2 * OrderingRecast.BytesFor(items);

    public override decimal ValueOf(long objective) => WeightScale.Trim(problem.ValueOf(recast.Constant) + ChangeOf(objective));

    public override decimal ChangeOf(long gain) => recast.FixedWeights!.Value.Scale is long scale and > 1
        ? WeightScale.Trim(problem.ValueOf(gain) / scale)
        : problem.ValueOf(gain);

    protected override FlipState CreateBlankState(Isa isa) => recast.CreateState(Matrix, isa, CacheBytes);

    protected override void SetToOrigin(FlipState state) =>
        new OrderingFlipModel(recast, state).TryJumpTo(new int[state.Bits.Length]);
}
