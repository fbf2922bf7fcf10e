using HpcLop.Exact.Orders;
using HpcLop.Exact.Programs;
using HpcLop.Solving;

namespace HpcLop.Exact;

/// <summary>Solves problems and proves the result optimal or, when stopped first, says how far off it can be.</summary>
/// <remarks>
/// With no time limit, a call returns when it has a proof or is cancelled; cancelling returns the best result so far.
/// <see cref="SolveOptions.Iterations"/> limits only the heuristic that the proof starts from. Trouble with the native solver
/// goes to <see cref="SolveOptions.OnWarning"/>, and the result is still valid.
/// </remarks>
public static class ExactSolver
{
    /// <summary>Finds an order with the best sum above the diagonal, and proves that.</summary>
    /// <exception cref="InputException">An option cannot be used, or the chosen storage does not fit in memory.</exception>
    public static OrderingResult Prove(
        LinearOrdering problem,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return Pipeline.Solve(problem, Runs.Begin(options, progress, cancellationToken), Glop.Instance);
    }

    /// <summary>Finds a best solution of a program and proves that, or proves that it has none.</summary>
    /// <exception cref="InputException">An option cannot be used, or the chosen storage does not fit in memory.</exception>
    public static ProgramResult Prove(
        BinaryProgram problem,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return ProgramProver.Prove(problem, Runs.Begin(options, progress, cancellationToken));
    }
}
