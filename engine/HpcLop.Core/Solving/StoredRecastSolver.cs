using HpcLop.Driver;
using HpcLop.Programs;
using HpcLop.Quadratic;

namespace HpcLop.Solving;

/// <summary>Solves a program as the paper does: it builds Q, slack bits and all, and runs the QUBO search on it.</summary>
internal sealed class StoredRecastSolver(ProgramSpace space, RunSettings settings, int[] first)
{
    private readonly Recast recast = new(space);
    private int[] best = first;

    public ProgramResult Solve()
    {
        // Ranks trade scores, so all must search one QUBO. If a limit ends the building, the objective alone stands in for it:
        // the run then does no more than resume its checkpoint and meet the other ranks.
        Qubo? built = recast.Build(settings.Options.Penalty ?? PenaltyAt((int)Agreed(FindModestStep())), settings.IsOver);
        bool isCutShort = Agreed(built is null ? 1 : 0) > 0;
        Qubo qubo = isCutShort ? recast.BuildObjective() : built!;
        RecastSpace bits = new(space, recast, qubo);
        using QuboFlipSearch search = new(qubo, settings);
        int[] genes = Bits.CheckedPack(recast.Encode(best), qubo.Count);
        RunSummary run = Runs.Drive(bits, search, settings, genes, isCutShort ? [bits, new StopAtOnce()] : [bits]);
        foreach (Elite elite in (IEnumerable<Elite>)[run.Best, .. run.Elites])
        {
            Keep(bits.Decode(elite));
        }

        // What the ticks saw depends on the clock, so a run that must repeat leaves it out.
        if (settings.Options.Iterations is null && bits.BestSeen is int[] seen)
        {
            Keep(seen);
        }

        // Whatever the penalty, no feasible point is worth more than the QUBO's bound, unless its costs were rounded.
        decimal? bound =
            space.Scale.IsExact && space.Program.Divisor == 1 ? bits.BoundOf(run.ScoreBound ?? qubo.TrivialBound) : null;
        bool infeasible = bound is decimal limit && space.Program.IsBetter(space.BoundOf(space.LeastScore), limit);
        return ProgramResult.Create(space.Program, best, bound, infeasible, run);
    }

    /// <summary>A large penalty freezes the search, so short trials raise it only until their best is feasible.</summary>
    private int FindModestStep()
    {
        SolveOptions options = settings.Options;
        StopRule halfTime = StopRule.Any(settings.Limits, StopRule.After(options.TimeLimit / 2));
        bool IsOver() => halfTime.Check(settings.Elapsed) is not null;
        int step = 0;
        for (; PenaltyAt(step) < recast.SufficientPenalty && recast.Build(PenaltyAt(step), IsOver) is Qubo qubo; step++)
        {
            TimeSpan? left = (options.TimeLimit / 2) - settings.Elapsed;
            SolveOptions trial = new()
            {
                Iterations = Math.Min(options.Iterations ?? long.MaxValue, 5000 + (50L * qubo.Count)),
                TimeLimit = left < TimeSpan.Zero ? TimeSpan.Zero : left / 2,
                Threads = 1,
                Seed = settings.Seed,
                Storage = options.Storage,
                Isa = options.Isa,
            };
            int[] x = recast.Decode([.. Solver.Solve(qubo, trial, null, settings.Cancellation).X]);
            Keep(x);
            if (ProgramSpace.IsFeasible(space.Evaluate(x)))
            {
                // One step more, because a longer search finds the infeasible points that a trial missed.
                return step + 1;
            }
        }

        return step;
    }

    private decimal PenaltyAt(int step)
    {
        const int Growth = 4;
        decimal penalty = recast.LargestCost == 0 ? 1 : 2 * recast.LargestCost;
        for (; step > 0 && penalty < recast.SufficientPenalty; step--)
        {
            penalty *= Growth;
        }

        return Math.Min(penalty, recast.SufficientPenalty);
    }

    private long Agreed(long value) => settings.Options.Cluster?.Greatest(value, settings.Cancellation) ?? value;

    private void Keep(int[] x) => best = space.Prefers(x, best) ? x : best;

    private sealed class StopAtOnce : ISearchObserver
    {
        public void Start(SearchRun run) => run.Stop(run.Settings.Limits.Check(run.Settings.Elapsed) ?? StopReason.Time);

        public void Tick(SearchRun run)
        {
        }
    }
}
