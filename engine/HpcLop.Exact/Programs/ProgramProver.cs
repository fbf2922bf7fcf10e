using HpcLop.Driver;
using HpcLop.Solving;

namespace HpcLop.Exact.Programs;

/// <summary>Runs the heuristic on a program for a short while, then hands the program and that solution to CP-SAT.</summary>
internal static class ProgramProver
{
    private const int ProgressMilliseconds = 100;

    public static ProgramResult Prove(BinaryProgram program, RunSettings settings)
    {
        SolveOptions heuristic =
            settings.Options with { Seed = settings.Seed, TimeLimit = HeuristicTime(program, settings.Options) };
        ProgramResult start = ProgramSolver.Solve(program, Runs.Begin(heuristic, settings.Progress, settings.Cancellation));
        bool proved = start.Status is SolveStatus.Optimal or SolveStatus.Infeasible;
        return NearMisses.Check(program, proved ? start : ProveFrom(program, start, settings), settings);
    }

    public static ProgramResult ProveFrom(BinaryProgram program, ProgramResult start, RunSettings settings)
    {
        ProofState state = new(program, start, settings);
        if (state.Limit is null && RunCpSat(program, state, settings) is string trouble)
        {
            settings.Options.OnWarning?.Invoke($"{trouble}; the result is the best found, without a proof");
        }

        ProgramResult result = state.ToResult();
        if (result.Stop == StopReason.Converged && state.WasRounded)
        {
            settings.Options.OnWarning?.Invoke(
                "the coefficients have too many digits for a proof; the bound allows for rounding them");
        }

        settings.Progress?.Report(state.Progress);
        return result;
    }

    /// <summary>The solver gets its own thread, so that progress is reported on the caller's.</summary>
    private static string? RunCpSat(BinaryProgram program, ProofState state, RunSettings settings)
    {
        string? trouble = null;
        Task<string?> proof = Task.Factory.StartNew(
            () => StepFailure.Catch(
                "the proof", () => trouble = NativeSolver.Try(() => CpSatProof.Run(program, state, settings))) ?? trouble,
            default,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        try
        {
            while (Task.WaitAny([proof], ProgressMilliseconds) < 0)
            {
                settings.Progress?.Report(state.Progress);
            }
        }
        catch
        {
            state.Abandon();
            Task.WaitAny(proof);
            throw;
        }

        return proof.GetAwaiter().GetResult();
    }

    private static TimeSpan? HeuristicTime(BinaryProgram program, SolveOptions options)
    {
        double enough = 0.2 + (0.002 * program.Count);
        return options.Iterations is null
            ? TimeSpan.FromSeconds(Math.Min(enough, options.TimeLimit?.TotalSeconds / 4 ?? enough))
            : options.TimeLimit;
    }
}
