using HpcLop.Driver;
using HpcLop.Quadratic;

namespace HpcLop.Programs;

/// <summary>Solves a program as the paper does: it builds Q, slack bits and all, and runs the QUBO search on it.</summary>
internal sealed class StoredRecastSolver(ProgramSpace space, RunSettings settings, int[] first)
{
    private readonly Recast recast = new(space);
    private int[] best = first;

    public ProgramResult Solve()
    {
        Qubo qubo = settings.Options.Penalty is decimal penalty ? recast.Build(penalty) : BuildWithModestPenalty();
        RecastSpace bits = new(space, recast, qubo);
        using QuboFlipSearch search = new(qubo, settings);
        RunSummary run = SearchDriver.Run(bits, search, settings, Bits.CheckedPack(recast.Encode(best), qubo.Count), bits);
        foreach (Elite elite in (IEnumerable<Elite>)[run.Best, .. run.Elites])
        {
            Keep(bits.Decode(elite));
        }

        // What the ticks saw depends on the clock, so a run that must repeat leaves it out.
        if (settings.Options.Iterations is null && bits.BestSeen is int[] seen)
        {
            Keep(seen);
        }

        // Whatever the penalty, no feasible point is worth more than the QUBO's bound.
        decimal? bound = space.Scale.IsExact ? bits.BoundOf(run.ScoreBound) : null;
        bool infeasible = bound is decimal limit && space.Program.IsBetter(space.BoundOf(space.LeastScore), limit);
        return ProgramResult.Create(space.Program, best, bound, infeasible, run);
    }

    /// <summary>A large penalty freezes the search, so short trials raise it only until their best is feasible.</summary>
    private Qubo BuildWithModestPenalty()
    {
        const int Growth = 4;
        SolveOptions options = settings.Options;
        decimal penalty = recast.LargestCost == 0 ? 1 : 2 * recast.LargestCost;
        for (; penalty < recast.SufficientPenalty; penalty *= Growth)
        {
            TimeSpan? left = (options.TimeLimit / 2) - settings.Elapsed;
            if (left <= TimeSpan.Zero || settings.Cancellation.IsCancellationRequested)
            {
                return recast.Build(penalty);
            }

            Qubo qubo = recast.Build(penalty);
            SolveOptions trial = new()
            {
                Iterations = Math.Min(options.Iterations ?? long.MaxValue, 5000 + (50L * qubo.Count)),
                TimeLimit = left / 2,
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
                return recast.Build(Math.Min(Growth * penalty, recast.SufficientPenalty));
            }
        }

        return recast.Build(recast.SufficientPenalty);
    }

    private void Keep(int[] x) => best = space.Prefers(x, best) ? x : best;
}
