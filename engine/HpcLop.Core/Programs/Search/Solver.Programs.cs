using HpcLop.Driver;
using HpcLop.Programs;

namespace HpcLop;

public static partial class Solver
{
    /// <summary>Recasts a program's rows as penalties and searches it. The result is checked on the original rows.</summary>
    /// <exception cref="InputException">An option cannot be used, or the chosen storage does not fit in memory.</exception>
    public static ProgramResult Solve(
        BinaryProgram problem,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return ProgramSolver.Solve(problem, new RunSettings(options, progress, cancellationToken));
    }
}
