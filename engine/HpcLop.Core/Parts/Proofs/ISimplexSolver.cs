using HpcLop.Bounds;

namespace HpcLop.Proofs;

/// <summary>A native LP solver, which a proof may use where it is installed.</summary>
internal interface ISimplexSolver
{
    /// <summary>Starts from the cycles that carry a multiplier in an ascent on the same margins and cap.</summary>
    IRelaxation Relax(Margins margins, long cap, CyclePool seeds, Func<bool> shouldStop);

    /// <summary>Runs work that may use the solver, and returns what went wrong with that, or null.</summary>
    string? Try(Action work);
}
