using HpcLop.Driver;
using HpcLop.Kernels;
using HpcLop.Quadratic;

namespace HpcLop.Moves;

/// <summary>A QUBO's own variables.</summary>
internal sealed class QuboFlips(Qubo problem, QStorage storage) : FlipProblem(new QuboSource(problem), Resolve(problem, storage))
{
    public override int LaneBits => FlipState.LaneBitsFor(problem.MaxGain);

    /// <summary>The storage that a solve would use, given this option.</summary>
    /// <exception cref="InputException">A solve would refuse it.</exception>
    public static QStorage Resolve(Qubo problem, QStorage storage)
    {
        using QuboFlipSearch search = new(problem, new RunSettings(new() { Storage = storage, Threads = 1 }, null, default));
        return search.Storage;
    }

    public override decimal ValueOf(long objective) => problem.ValueOf(objective);

    public override decimal ChangeOf(long gain) => problem.Scale.ToDecimal(problem.Sense == Sense.Maximize ? gain : -gain);

    protected override FlipState CreateBlankState(Isa isa) => Matrix!.CreateState(isa, LaneBits, CacheBytes);

    protected override void SetToOrigin(FlipState state)
    {
        state.Reset(new int[state.Bits.Length], problem.PairFactor);
        state.SetGains(0, problem.Linear);
    }
}
