using HpcLop.Driver;
using HpcLop.Programs;

namespace HpcLop.Alternatives;

/// <summary>
/// Fills a shortlist with a program's best feasible points by enumerating all that could enter it. Where that does not end,
/// short enumerations that dive to a listed point search around it: they undo the last variables first.
/// </summary>
internal sealed class ProgramRanking(ProgramSpace space, Shortlist list, CancellationToken stop) : IEnumerationGoal
{
    private const double MostBits = 24;
    private const long Work = 30_000_000;

    private readonly Inequalities system = Inequalities.Of(space, tighten: true);

    public long Cutoff { get; private set; } = long.MinValue;

    public void Run(int[] own, RunSummary run)
    {
        Offer(own, 0);
        foreach (Elite member in run.Storage == QStorage.Implicit ? run.Elites : [])
        {
            if (space.IsValid(member.Genes) && ProgramSpace.IsFeasible(space.Evaluate(member.Genes)))
            {
                Offer(member.Genes, 0);
            }
        }

        bool isSmall = Enumerable.Range(0, own.Length).Sum(variable => Math.Log2(system.Range(variable) + 1)) <= MostBits;
        Rng rng = new(run.Seed);
        SearchAround(isSmall ? 1 : Work / 10, ref rng);
        Enumeration whole = new(system, new Propagator(system));
        whole.Advance(this, isSmall ? long.MaxValue : Work / 3);
        if (!whole.IsFinished)
        {
            SearchAround(Work, ref rng);
            whole.Advance(this, Work);
        }
    }

    public bool ShouldStop() => stop.IsCancellationRequested;

    public void Offer(ReadOnlySpan<int> x, long score)
    {
        decimal value = space.Program.ValueAt(x);
        if (list.Offer(space.Program.Sense == Sense.Maximize ? value : -value, x) && list.IsFull)
        {
            Cutoff = space.Profit(list[list.Count - 1]) - (space.Scale.IsExact ? 0 : (2 * space.Scale.Error) + 1);
        }
    }

    private void SearchAround(long work, ref Rng rng)
    {
        Propagator bounds = new(system);
        long dive = 4 * (system.Rows.EntryCount + (long)space.Couplings.EntryCount + (4L * system.VariableCount));
        for (long rounds = 1 + (work / ((2 * dive) + 20_000)); rounds > 0 && !ShouldStop(); rounds--)
        {
            int[] centre = list[Math.Min(rng.Next(list.Count), rng.Next(list.Count))];
            new Enumeration(system, bounds, DrawOrder(centre, ref rng), centre).Advance(this, (2 * dive) + 20_000);
            bounds.Undo(0);
        }
    }

    /// <summary>A random order that tends to end with the variables of one row, or those on which good points differ.</summary>
    private int[] DrawOrder(int[] centre, ref Rng rng)
    {
        int[] other = list[rng.Next(list.Count)];
        double[] keys = new double[centre.Length];
        for (int variable = 0; variable < keys.Length; variable++)
        {
            keys[variable] = rng.NextDouble() + (centre[variable] != other[variable] ? 0.5 : 0);
        }

        if (system.Rows.Count > 0 && rng.Next(2) == 0)
        {
            foreach (Entry entry in system.Rows[rng.Next(system.Rows.Count)])
            {
                keys[entry.Index] += 0.5;
            }
        }

        int[] order = [.. Enumerable.Range(0, keys.Length)];
        Array.Sort(keys, order);
        return order;
    }
}
