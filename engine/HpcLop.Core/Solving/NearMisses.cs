using HpcLop.Driver;
using HpcLop.Programs;

namespace HpcLop.Solving;

/// <summary>
/// Rows are checked exactly here, and within a tolerance by the usual solvers. This warns where that could change the verdict.
/// </summary>
internal static class NearMisses
{
    private const decimal Tolerance = 1e-6m;
    private const long TrialIterations = 20_000;

    /// <summary>Searches the program briefly with the tolerance allowed, if that lets in any more points at all.</summary>
    public static ProgramResult Check(BinaryProgram program, ProgramResult result, RunSettings settings)
    {
        if (settings.Options.OnWarning is not { } warn || result.Status == SolveStatus.Feasible)
        {
            return result;
        }

        ProgramRow[]? loosened = null;
        string? first = null;
        for (int index = 0; index < program.RowCount; index++)
        {
            if (Loosened(program.Rows[index], program) is ProgramRow row)
            {
                (loosened ??= program.Rows.ToArray())[index] = row;
                first ??= row.Name;
            }
        }

        if (loosened is not null
            && Doubt(program, result, Trial(program.WithRows(loosened), result, settings), first!) is string doubt)
        {
            warn($"{doubt}. Rows are checked exactly here; if its numbers stand for fractions, multiply the row out");
        }

        return result;
    }

    /// <summary>The row with the tolerance, or null if that admits no further sum.</summary>
    private static ProgramRow? Loosened(ProgramRow row, BinaryProgram program)
    {
        bool coarse = row.Divisor == 1 && (row.Lower ?? 0).Scale < 6 && (row.Upper ?? 0).Scale < 6;
        foreach (Term term in row.Terms)
        {
            coarse &= term.Coefficient.Scale < 6;
        }

        if (coarse)
        {
            return null;
        }

        decimal margin = Tolerance * row.Divisor;
        ProgramRow loose = row with { Lower = row.Lower - margin, Upper = row.Upper + margin };
        (ScaledRow before, ScaledRow after) = (new(row, program.Variables), new(loose, program.Variables));
        return before.IsExact && (before.Lower, before.Upper) == (after.Lower, after.Upper) ? null : loose;
    }

    private static ProgramResult Trial(BinaryProgram loosened, ProgramResult result, RunSettings settings)
    {
        SolveOptions trial = new()
        {
            Iterations = TrialIterations,
            TimeLimit = TimeSpan.FromSeconds(Math.Clamp(settings.Options.TimeLimit?.TotalSeconds / 10 ?? 1, 0.05, 1)),
            Threads = 1,
            Seed = settings.Seed,
            Start = result.X,
        };
        return Solver.Solve(loosened, trial, null, settings.Cancellation);
    }

    private static string? Doubt(BinaryProgram program, ProgramResult result, ProgramResult loose, string firstLoosened)
    {
        if (loose.IsFeasible && (!result.IsFeasible || program.IsBetter(loose.Value, result.Value))
            && program.Check(loose.X) is [BrokenRow row, ..])
        {
            return FormattableString.Invariant(
                $"a solution of value {loose.Value} fails only within the usual solvers' tolerance of 1e-6, in row {row}");
        }

        return result.Status == SolveStatus.Unknown || loose.Status is SolveStatus.Optimal or SolveStatus.Infeasible
            ? null
            : $"row {firstLoosened} can fail within the usual solvers' tolerance of 1e-6, so they might give another answer";
    }
}
