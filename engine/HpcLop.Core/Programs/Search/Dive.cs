using HpcLop.Driver;

namespace HpcLop.Programs;

/// <summary>
/// Rounds the relaxation one variable at a time, and lets the others adjust in between. It finds starts for programs with many
/// equalities, whose feasible points lie too far apart for flips.
/// </summary>
internal static class Dive
{
    private const int StepsBetweenRoundings = 64;
    private const int MostRoundings = 200;
    private const long MostWork = 200_000_000;
    private const double Whole = 0.02;

    /// <summary>Writes the point where the dive ends, which may break rows.</summary>
    public static void Run(MoveTable table, Guide guide, Worker worker, Span<int> x)
    {
        Propagator bounds = new(table.System);
        Relaxation relaxation = new(table, bounds.Lower, bounds.Upper);
        guide.WarmUp(relaxation, table.System);
        List<(double Doubt, int Variable)> fractional = [];
        bool open = bounds.Propagate();
        long affordable = MostWork / StepsBetweenRoundings / (table.System.Rows.EntryCount + x.Length);
        for (long left = Math.Min(affordable, MostRoundings); open && left > 0; left--)
        {
            for (int step = 0; step < StepsBetweenRoundings && worker.Spend(0); step++)
            {
                relaxation.Step();
            }

            fractional.Clear();
            for (int variable = 0; variable < x.Length; variable++)
            {
                double missing = Math.Ceiling(relaxation.Values[variable]) - relaxation.Values[variable];
                if (missing is > Whole and < 1 - Whole)
                {
                    fractional.Add((missing + (0.2 * worker.Rng.NextDouble()), variable));
                }
            }

            fractional.Sort();
            open = fractional.Count > 0 && !worker.IsDone;

            // A large program rounds several at once, to end within the allowed roundings.
            for (int next = 0; open && next <= fractional.Count / (2 * left); next++)
            {
                int variable = fractional[next].Variable;
                open = TryRound(bounds, variable, (int)Math.Floor(relaxation.Values[variable]));
            }
        }

        for (int variable = 0; variable < x.Length; variable++)
        {
            int nearest = (int)Math.Round(relaxation.Values[variable]);
            x[variable] = Math.Clamp(nearest, bounds.Lower[variable], bounds.Upper[variable]);
        }
    }

    /// <summary>Rounds up or, if the rows forbid that, down. False if they forbid both.</summary>
    private static bool TryRound(Propagator bounds, int variable, int below)
    {
        (int mark, int lower, int upper) = (bounds.Mark, bounds.Lower[variable], bounds.Upper[variable]);
        if (below < lower || below >= upper)
        {
            return true;
        }

        foreach ((int from, int to) in (ReadOnlySpan<(int, int)>)[(below + 1, upper), (lower, below)])
        {
            bounds.Narrow(variable, from, to);
            if (bounds.Propagate())
            {
                return true;
            }

            bounds.Undo(mark);
        }

        return false;
    }
}
