using System.Collections.Immutable;
using HpcLop.Driver;
using HpcLop.Kernels;

namespace HpcLop.Flips;

/// <summary>
/// One thread of multi-start tabu search with path relinking (Lewis, Alidaee, Glover and Kochenberger 2005). Starts
/// alternate with restarts from perturbed elite solutions and relinking to them.
/// </summary>
internal sealed class MstrWorker
{
    private const int RestartsBetweenRelinks = 3;
    private const int RestartsBetweenPlainStarts = 40;
    private const int LongTenureFactor = 4;
    private const int PerturbationTournament = 4;

    private readonly FlipEncoding model;
    private readonly FlipState state;
    private readonly Worker worker;
    private readonly TabuTuning tuning;
    private readonly TabuSearch tabu;
    private readonly IStarts starts;
    private readonly TabuBudget budget;
    private readonly int batch;
    private readonly int[] genes;
    private readonly int[] target;
    private readonly int[] marked;

    // For each variable, how much more often local optima had it at 1 than at 0; it saturates, so it forgets.
    private readonly sbyte[] leaning;
    private double tabuCredit;
    private int restarts;
    private bool foundGood;

    public MstrWorker(FlipModel model, Worker worker, FlipTuning tuning)
        : this(model, new GrowingStarts(model, worker, tuning), worker, tuning)
    {
    }

    public MstrWorker(FlipEncoding model, IStarts starts, Worker worker, TabuTuning tuning)
    {
        (this.model, this.starts, this.worker, this.tuning, state) = (model, starts, worker, tuning, model.State);
        (tabu, budget) = (new TabuSearch(state, worker, tuning), new TabuBudget(tuning));
        batch = TabuTuning.BatchFor(state.Count);
        genes = new int[worker.Run.Space.GeneCount];
        target = new int[state.Bits.Length];
        marked = new int[state.Bits.Length];
        leaning = new sbyte[state.Count];
    }

    public void Run()
    {
        if (worker.Run.Settings.Options.Start is not null || worker.Epoch.StartProgress > 0)
        {
            MoveTo(worker.Run.Best);
            Search(tuning.Patience);
        }

        while (!worker.IsDone)
        {
            bool isNewIncumbent = Start();
            budget.CountStart(foundGood);
            while (!worker.IsDone && (tabuCredit > 0 || worker.Progress >= FlipAnnealer.Deadline))
            {
                long before = worker.Iterations;
                bool relinks = isNewIncumbent || ++restarts % RestartsBetweenRelinks == 0;
                isNewIncumbent = relinks ? Relink() : Restart();
                budget.CountRestart(foundGood);
                tabuCredit -= tuning.Anneals ? worker.Iterations - before + 1 : 1;
            }
        }
    }

    private bool Start()
    {
        long iterations = worker.Iterations;
        starts.MoveToNext();
        if (!tuning.Anneals)
        {
            tabuCredit = RestartsBetweenPlainStarts;
            return Search(tuning.Patience);
        }

        double earned = budget.Share * (worker.Iterations - iterations);
        iterations = worker.Iterations;
        bool isNewIncumbent = Search((int)Math.Clamp(earned / 2, Math.Min(100, tuning.Patience), tuning.Patience));
        tabuCredit += Math.Max(earned / 2, earned - (worker.Iterations - iterations));
        return isNewIncumbent;
    }

    /// <summary>
    /// Flips variables of an elite solution that are most often at the value they have there, and holds them longer.
    /// </summary>
    private bool Restart()
    {
        MoveTo(PickElite());
        Array.Clear(marked);
        int tries = (int)Math.Min(1 + worker.Rng.Next(tuning.Perturbation), worker.Remaining);
        for (; tries > 0 && !worker.IsDone; tries--)
        {
            int variable = PickSettledVariable();
            if (((marked[variable >> 5] >> variable) & 1) == 0)
            {
                marked[variable >> 5] |= 1 << variable;
                state.Flip(variable);
                tabu.Forbid(variable, (LongTenureFactor * tuning.Tenure) + worker.Rng.Next(4 * tuning.Perturbation));
                worker.Spend(1);
            }
        }

        return Search(tuning.Patience);
    }

    /// <summary>
    /// Walks greedily part of the way from the last local optimum to an elite solution, and searches from there.
    /// </summary>
    private bool Relink()
    {
        model.MoveTo(tabu.Best, worker);
        model.Encode(PickElite().Genes, target);
        int distance = 0;
        for (int word = 0; word < target.Length; word++)
        {
            marked[word] = ~(target[word] ^ state.Bits[word]);
            distance += int.PopCount(~marked[word]);
        }

        ToggleMarked();
        int steps = (distance / 3) + worker.Rng.Next((distance / 3) + 1);
        for (int move = state.Select(); steps > 0 && !worker.IsDone;)
        {
            int flips = (int)Math.Min(Math.Min(steps, batch), worker.Remaining);
            for (int flip = 0; flip < flips; flip++)
            {
                marked[move >> 5] |= 1 << move;
                state.ToggleBarred(move);
                move = state.FlipAndSelect(move);
            }

            steps -= flips;
            worker.Spend(flips);
        }

        ToggleMarked();
        return Search(tuning.Patience);
    }

    /// <summary>Runs tabu search, offers its best point, and says whether that is a new incumbent.</summary>
    private bool Search(int patience)
    {
        tabu.Run(patience);
        long incumbent = worker.Run.Best.Score;
        bool isNewIncumbent = Offer(tabu.Best, tabu.BestObjective) > incumbent;
        ReadOnlySpan<int> x = tabu.Best;
        for (int variable = 0; variable < leaning.Length && !worker.IsDone; variable++)
        {
            int vote = (2 * ((x[variable >> 5] >> variable) & 1)) - 1;
            leaning[variable] = (sbyte)Math.Clamp(leaning[variable] + vote, -sbyte.MaxValue, sbyte.MaxValue);
        }

        return isNewIncumbent;
    }

    private long Offer(ReadOnlySpan<int> x, long objective)
    {
        long score = model.Decode(x, objective, genes);
        ImmutableArray<Elite> members = worker.Run.Pool.Members;
        foundGood = worker.Offer(genes, score, starts.Rule) && (members.IsEmpty || score > members[members.Length / 4].Score);
        return score;
    }

    private Elite PickElite()
    {
        ImmutableArray<Elite> members = worker.Run.Pool.Members;
        return members.IsEmpty
            ? worker.Run.Best
            : members[Math.Min(worker.Rng.Next(members.Length), worker.Rng.Next(members.Length))];
    }

    private int PickSettledVariable()
    {
        (int best, int top) = (0, int.MinValue);
        for (int draw = 0; draw < PerturbationTournament; draw++)
        {
            int variable = worker.Rng.Next(state.Count);
            int settled = leaning[variable] * ((2 * state.Bit(variable)) - 1);
            (best, top) = settled > top ? (variable, settled) : (best, top);
        }

        return best;
    }

    private void MoveTo(Elite elite)
    {
        model.Encode(elite.Genes, target);
        model.MoveTo(target, worker);
    }

    private void ToggleMarked()
    {
        for (int variable = 0; variable < state.Count; variable++)
        {
            if (((marked[variable >> 5] >> variable) & 1) != 0)
            {
                state.ToggleBarred(variable);
            }
        }
    }
}
