using HpcLop.Driver;

namespace HpcLop.Programs;

/// <summary>
/// One thread's tabu walk on the penalized objective. At each local optimum the broken rows grow dearer, and the objective
/// does if it is no better than the round's best, so the walk keeps to the edge of feasibility at the value to beat.
/// </summary>
internal sealed class PenaltyTabu
{
    private const int MostCandidates = 256;
    private const double MostWeightRatio = 1e6;
    private const double MostGrowth = 1e4;

    private readonly MoveTable table;
    private readonly Worker worker;
    private readonly double? fixedPenalty;
    private readonly PenaltyState state;
    private readonly long[] tabuUntil;
    private readonly IndexSet changedSinceBest;
    private readonly int[] best;
    private TabuStyle style;
    private long clock;
    private int fewestBroken;
    private double profitToBeat;

    // Each new weight is a little larger than the last, which is how old ones are forgotten without touching them.
    private double increment;
    private double profitWeight;
    private long profitWeightDue;

    /// <param name="table">The moves.</param>
    /// <param name="worker">The thread's random numbers.</param>
    /// <param name="fixedPenalty">The weight of every row's squared excess, in the score's unit; null to adapt them.</param>
    public PenaltyTabu(MoveTable table, Worker worker, double? fixedPenalty)
    {
        (this.table, this.worker, this.fixedPenalty) = (table, worker, fixedPenalty);
        state = new PenaltyState(table, squared: fixedPenalty is not null);
        tabuUntil = new long[table.Count];
        best = new int[state.X.Length];
        changedSinceBest = new IndexSet(best.Length);
    }

    /// <summary>The round's best feasible point or, while it has none, the one with the fewest broken rows.</summary>
    public ReadOnlySpan<int> Best => best;

    /// <summary>The profit of the round's best feasible point, or <see cref="long.MinValue"/>.</summary>
    public long BestProfit { get; private set; }

    /// <summary>The steps since <see cref="Best"/> last changed.</summary>
    public long Idle { get; private set; }

    public long Work => state.Work;

    /// <summary>Begins a round at a point, with fresh penalties.</summary>
    public void Begin(ReadOnlySpan<int> start, TabuStyle roundStyle)
    {
        style = roundStyle;
        increment = 1;
        profitWeight = fixedPenalty is null ? 1 / table.MeanProfit : 1;
        for (int row = 0; row < state.Weights.Length; row++)
        {
            double price = table.Guide?.PriceOf(table.System, row) ?? 0;
            state.Weights[row] = fixedPenalty ?? ((price * profitWeight) + (table.Units[row] * (table.Guide is null ? 1 : 0.2)));
        }

        state.Load(start, profitWeight);
        Array.Clear(tabuUntil);
        state.X.CopyTo(best, 0);
        changedSinceBest.Clear();
        (BestProfit, profitToBeat, fewestBroken, Idle) = (long.MinValue, double.MinValue, int.MaxValue, 0);
        KeepIfBest();
    }

    /// <summary>Makes one move.</summary>
    public void Step()
    {
        clock++;
        Idle++;
        int move = BestPromising();
        if (move < 0)
        {
            if (fixedPenalty is null)
            {
                Adapt();
                if (worker.Rng.NextDouble() < style.Waiting && state.BrokenRows.Count > 0)
                {
                    return;
                }
            }

            IndexSet broken = state.BrokenRows;
            move = broken.Count > 0 ? BestRepair(broken[worker.Rng.Next(broken.Count)]) : BestProfitable();
        }

        if (move >= 0)
        {
            Make(move);
        }
    }

    private void Make(int move)
    {
        int variable = table.Variables[move];
        double step = state.Steps[move];
        state.Apply(move);
        long until = clock + 2 + worker.Rng.Next(style.Tenure);
        for (int sibling = table.FirstMove[variable]; sibling < table.FirstMove[variable + 1]; sibling++)
        {
            if (state.Steps[sibling] * step < 0)
            {
                tabuUntil[sibling] = until;
            }
        }

        changedSinceBest.Add(variable);
        KeepIfBest();
    }

    private void KeepIfBest()
    {
        int broken = state.BrokenRows.Count;
        if (broken == 0 && state.Profit > BestProfit && table.System.Space.RoundedRowsHold(state.X))
        {
            (BestProfit, profitToBeat) = (state.Profit, state.SteeredProfit + 0.5);
        }
        else if (broken >= fewestBroken)
        {
            return;
        }

        (fewestBroken, Idle) = (broken, 0);
        foreach (int variable in changedSinceBest.Members)
        {
            best[variable] = state.X[variable];
        }

        changedSinceBest.Clear();
    }

    /// <summary>The move that gains most and is not tabu, from a sample if there are many; or -1.</summary>
    private int BestPromising()
    {
        IndexSet promising = state.Promising;
        ReadOnlySpan<double> gains = state.Gains;
        double noise = 1e-9 * increment;
        int chosen = -1;
        int position = promising.Count;
        for (int seen = 0; position > 0 && seen < MostCandidates; state.Work++)
        {
            int move = promising[promising.Count > 2 * MostCandidates ? worker.Rng.Next(promising.Count) : --position];
            if (gains[move] <= noise || !state.Allows(move))
            {
                promising.Remove(move);
                position = Math.Min(position, promising.Count);
            }
            else
            {
                seen++;
                chosen = tabuUntil[move] <= clock && Beats(move, chosen) ? move : chosen;
            }
        }

        return chosen;
    }

    /// <summary>The best move that lessens a row's excess; if all are tabu, the one that is freed first.</summary>
    private int BestRepair(int row)
    {
        ReadOnlySpan<(int Move, double Coefficient)> entries = table.Row(row);
        state.Work += entries.Length;
        int chosen = -1;
        foreach ((int move, double coefficient) in entries)
        {
            chosen = coefficient * state.Steps[move] < 0 && Prefers(move, chosen) ? move : chosen;
        }

        return chosen;
    }

    /// <summary>
    /// The best move that raises the profit, from a stretch of the moves if there are very many. Products make local optima of
    /// their own, so with them the move may lower it.
    /// </summary>
    private int BestProfitable()
    {
        ReadOnlySpan<double> profits = state.Profits;
        double least = table.System.Space.Couplings.IsEmpty ? 0 : double.MinValue;
        int chosen = -1;
        int move = worker.Rng.Next(profits.Length);
        int seen = 0;
        for (; seen < profits.Length && (chosen < 0 || seen < 16 * MostCandidates); seen++)
        {
            move = move + 1 == profits.Length ? 0 : move + 1;
            chosen = profits[move] > least && Prefers(move, chosen) ? move : chosen;
        }

        state.Work += seen / 2;
        return chosen >= 0 || !state.Allows(move) ? chosen : move;
    }

    private bool Prefers(int move, int other)
    {
        bool better = other < 0
            || (tabuUntil[move] <= clock && tabuUntil[other] <= clock ? Beats(move, other) : tabuUntil[move] < tabuUntil[other]);
        return better && state.Allows(move);
    }

    /// <summary>Of two moves with the same gain, the one that was tabu longer ago wins.</summary>
    private bool Beats(int move, int other)
    {
        double lead = other < 0 ? double.MaxValue : state.Gains[move] - state.Gains[other];
        return Math.Abs(lead) > 1e-9 * increment ? lead > 0 : tabuUntil[move] < tabuUntil[other];
    }

    private void Adapt()
    {
        foreach (int row in state.BrokenRows.Members)
        {
            double unit = increment * table.Units[row];
            double weight = Math.Min(state.Weights[row], MostWeightRatio * unit);
            state.AddWeight(row, (style.Compounding * weight) + (style.Increment * unit));
        }

        increment *= 1 + style.Forgetting;
        if (state.SteeredProfit <= profitToBeat)
        {
            double even = increment / table.MeanProfit;
            profitWeight = Math.Clamp(profitWeight * (1 + style.Pressure), even / MostWeightRatio, even * MostWeightRatio);
        }

        if (increment > MostGrowth)
        {
            Rescale();
        }
        else if (profitWeight != state.ProfitWeight && state.Work >= profitWeightDue)
        {
            // This touches every move, so on a large program it waits until as much other work has been done.
            state.SetProfitWeight(profitWeight);
            profitWeightDue = state.Work + table.Count - MostCandidates;
        }
    }

    /// <summary>Brings the weights back to size, and clears the rounding errors that the gains have gathered.</summary>
    private void Rescale()
    {
        foreach (ref double weight in state.Weights)
        {
            weight = Math.Max(weight / increment, 1e-100);
        }

        profitWeight = Math.Max(profitWeight / increment, 1e-100);
        increment = 1;
        state.Load(state.X, profitWeight);
    }
}
