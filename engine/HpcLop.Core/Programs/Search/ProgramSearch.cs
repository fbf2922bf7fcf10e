using HpcLop.Driver;

namespace HpcLop.Programs;

/// <summary>
/// The default search of a program: rounds of tabu search on the implicit recast, most of them within a core. The first worker
/// also gives shares of its time to the relaxation, which picks the cores, and to an enumeration, which settles small programs.
/// </summary>
internal sealed class ProgramSearch(ProgramSpace space, decimal? penalty) : ISearch
{
    /// <summary>Programs of up to 2^20 points are enumerated before any search.</summary>
    private const int TinyBits = 20;

    /// <summary>Up to here an enumeration has a fair chance to end, and gets as much work as the search.</summary>
    private const int SmallBits = 48;

    private const int PoolSize = 12;
    private const long FirstRelaxationWork = 100_000_000;

    private MoveTable? table;
    private Enumeration? enumeration;
    private BetterThanBest? goal;
    private Relaxation? relaxation;
    private Guide? guide;
    private double bits;

    public SearchMethod Method => SearchMethod.Xqx;

    public QStorage Storage => QStorage.Implicit;

    public long FirstEpochIterations => 100_000 + (20L * space.GeneCount);

    public bool ProvedInfeasible { get; private set; }

    /// <summary>The relaxation knows neither products nor a fixed penalty.</summary>
    private bool IsRelaxed => penalty is null && space.Couplings.IsEmpty;

    public long WorthwhileGain(long bestScore) => 1
        + (ProgramSpace.IsFeasible(bestScore) ? Math.Min(bestScore - space.LeastScore, space.MostScore - bestScore) / 10_000 : 0);

    public void Prepare(SearchRun run)
    {
        Inequalities system = Inequalities.Of(space, tighten: penalty is null);
        if (run.ShouldStop())
        {
            return;
        }

        Propagator bounds = new(system);
        if (!bounds.Propagate())
        {
            Conclude(run);
            return;
        }

        run.TightenBound(bounds.BestScore);
        if (run.ShouldStop())
        {
            return;
        }

        table = new(bounds.Mark == 0 ? system : new(space, [.. bounds.Lower], [.. bounds.Upper], penalty is null), null);
        for (int variable = 0; variable < space.GeneCount; variable++)
        {
            bits += long.Log2((2 * table.System.Range(variable)) + 1);
        }

        // On a large program this is one dive, which often gives a first feasible solution.
        enumeration = new Enumeration(system, bounds);
        Enumerate(run, bits <= TinyBits ? long.MaxValue : 100_000 + (4L * (system.Rows.EntryCount + (4L * space.GeneCount))));
    }

    public void Work(Worker worker)
    {
        int[] start = new int[space.GeneCount];
        bool leads = worker.Index == 0;
        for (int round = 1; !worker.IsDone; round++)
        {
            MoveTable moves = PrepareRound(worker, round, start);
            PenaltyTabu tabu = new(moves, worker, (double?)penalty * (double)space.Scale.Factor);
            tabu.Begin(start, leads && round <= 2 ? TabuStyle.Middling : TabuStyle.Draw(ref worker.Rng));

            // Every second round is twice as patient, every fourth four times, and so on.
            Walk(worker, tabu, (500 + (2L * moves.Count)) * (round & -round));
            if (leads && IsRelaxed && !worker.IsDone && relaxation is not { IsFinished: true })
            {
                Relax(worker, round == 1 ? FirstRelaxationWork : Math.Max(tabu.Work, 64L * table!.System.Rows.EntryCount));
            }
        }
    }

    public void Dispose()
    {
    }

    /// <summary>Picks a round's start and the part of the program that it searches.</summary>
    private MoveTable PrepareRound(Worker worker, int round, int[] start)
    {
        if (worker.Index == 0 && round == 1)
        {
            RoundStart.First(worker.Run, start);
            return table!;
        }

        // The relaxation can mislead, so some rounds ignore it.
        Guide? known = round > 2 && worker.Rng.Next(6) == 0 ? null : Volatile.Read(ref guide);
        RoundStart.Draw(worker.Run.Pool, known, start, ref worker.Rng);
        if (known is null)
        {
            return table!;
        }

        bool dives = round == 2 || worker.Rng.Next(4) == 0;
        MoveTable core = new(known.Core(start, worker.Run.Best.Score, dives ? 3 : 1, ref worker.Rng), known);
        if (dives)
        {
            Dive.Run(core, known, worker, start);
        }

        return core.Count > 0 ? core : table!;
    }

    private void Walk(Worker worker, PenaltyTabu tabu, long patience)
    {
        long batch = Math.Clamp(table!.System.Rows.EntryCount, 50_000, 1_000_000);

        // Until there is a guide, rounds only serve to have a fair solution early.
        long budget = IsRelaxed && Volatile.Read(ref guide) is null ? 50L * table.System.Rows.EntryCount : long.MaxValue;
        while (!worker.IsDone && tabu.Idle < patience && tabu.Work <= budget)
        {
            long until = tabu.Work + batch;
            long steps = 0;
            for (long most = Math.Min(worker.Remaining, batch); steps < most && tabu.Work < until; steps++)
            {
                tabu.Step();
            }

            if (tabu.Idle < steps && (tabu.BestProfit > worker.Run.Best.Score || !ProgramSpace.IsFeasible(worker.Run.Best.Score)))
            {
                Offer(worker, tabu.Best);
            }

            if (worker.Index == 0)
            {
                Enumerate(worker.Run, bits <= SmallBits ? batch : batch / 32);
            }

            worker.Spend(steps);
        }

        Offer(worker, tabu.Best);
    }

    private void Offer(Worker worker, ReadOnlySpan<int> x) => worker.Offer(x, space.Evaluate(x), new PoolRule(PoolSize, 4));

    /// <summary>Takes the relaxation further, for at most a quarter of the time, and publishes its guide and its bound.</summary>
    private void Relax(Worker worker, long work)
    {
        Inequalities system = table!.System;
        relaxation ??= new(table);
        long steps = Math.Max(200, relaxation.Steps + (work / (system.Rows.EntryCount + (4L * space.GeneCount))));
        TimeSpan? until = worker.Run.Settings.Elapsed + (worker.Run.Settings.Options.TimeLimit / 4);
        do
        {
            relaxation.Step();
        }
        while (relaxation.Steps < steps && !relaxation.IsFinished && worker.Spend(0) && !(worker.Run.Settings.Elapsed > until));

        Volatile.Write(ref guide, new Guide(system, relaxation));
        double bound = relaxation.Bound();
        if (bound < space.LeastScore - (Math.Abs(space.LeastScore) * 1e-15))
        {
            Conclude(worker.Run);
        }
        else if (bound < TermScale.MaxSum)
        {
            worker.Run.TightenBound((long)Math.Floor(bound));
        }
    }

    private void Enumerate(SearchRun run, long work)
    {
        enumeration!.Advance(goal ??= new(run), work);
        if (enumeration.IsFinished)
        {
            Conclude(run);
        }
    }

    /// <summary>Ends a run in which nothing better than the best solution can exist.</summary>
    private void Conclude(SearchRun run)
    {
        long best = run.Best.Score;
        ProvedInfeasible = !ProgramSpace.IsFeasible(best);
        if (!ProvedInfeasible)
        {
            run.TightenBound(best);
        }

        run.Stop(StopReason.Proved);
    }

    private sealed class BetterThanBest(SearchRun run) : IEnumerationGoal
    {
        public long Cutoff => run.Best.Score is long best && ProgramSpace.IsFeasible(best) ? best : long.MinValue;

        public bool ShouldStop() => run.ShouldStop();

        public void Offer(ReadOnlySpan<int> x, long score) => run.Offer(new Elite(x, score));
    }
}
