using HpcLop.Driver;
using HpcLop.Solving;

namespace HpcLop;

/// <summary>Solves problems on all cores. Cancelling returns the best solution so far; it does not throw.</summary>
public static class Solver
{
    /// <summary>Finds an order with the greatest sum above the diagonal, or the least if the problem minimises.</summary>
    /// <exception cref="InputException">An option cannot be used, or the chosen storage does not fit in memory.</exception>
    public static OrderingResult Solve(
        LinearOrdering problem,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return Pipeline.Solve(problem, Runs.Begin(options, progress, cancellationToken));
    }

    /// <summary>Finds the best values for a QUBO's variables.</summary>
    /// <exception cref="InputException">An option cannot be used, or the chosen storage does not fit in memory.</exception>
    public static QuboResult Solve(
        Qubo problem,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        if (problem.FreePart is { } part)
        {
            options = options?.Start is { } start ? options with { Start = part.Restrict(start) } : options;
            QuboResult result = Solve(part.Problem, options, progress, cancellationToken);
            ScoredSolution[] samples = [.. result.Samples.Select(sample => sample with { X = part.Expand(sample.X) })];
            return result.With(problem, part.Expand(result.X)).WithSamples(result.Run, samples);
        }

        return QuboSolver.Solve(problem, Runs.Begin(options, progress, cancellationToken, isQubo: true));
    }

    /// <summary>Recasts a program's rows as penalties and searches it. The result is checked on the original rows.</summary>
    /// <exception cref="InputException">An option cannot be used, or the chosen storage does not fit in memory.</exception>
    public static ProgramResult Solve(
        BinaryProgram problem,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        RunSettings settings = Runs.Begin(options, progress, cancellationToken);
        return NearMisses.Check(problem, ProgramSolver.Solve(problem, settings), settings);
    }

    /// <summary>Checks options as a solve would, so that a mistake can show before a large problem is read.</summary>
    /// <exception cref="InputException">An option is out of range, or two contradict each other.</exception>
    public static void Validate(SolveOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        OptionRules.Check(options);
    }
}
