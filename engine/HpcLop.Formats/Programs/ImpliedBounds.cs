using HpcLop.Programs;

namespace HpcLop.Formats.Programs;

/// <summary>Gives integers the bounds that they lack, where a row and the other variables' bounds imply them.</summary>
internal static class ImpliedBounds
{
    public static void Fill(ProgramDraft draft)
    {
        // A bound may rest on another that was just found, so a row waits again for each of its open variables.
        List<ProgramRow>?[] columns =
            [.. draft.Variables.Select(variable => variable.LacksBound ? new List<ProgramRow>() : null)];
        Queue<ProgramRow> waiting = new();
        HashSet<object> queued = new(ReferenceEqualityComparer.Instance);
        foreach (ProgramRow row in draft.Rows)
        {
            foreach (Term term in row.Terms)
            {
                columns[term.Variable]?.Add(row);
            }
        }

        void Wake(DraftVariable variable) => columns[variable.Index]?.FindAll(queued.Add).ForEach(waiting.Enqueue);
        draft.Variables.ForEach(Wake);
        while (waiting.TryDequeue(out ProgramRow? row))
        {
            queued.Remove(row);
            Imply(draft, row, 1, row.Upper, Wake);
            Imply(draft, row, -1, -row.Lower, Wake);
        }
    }

    /// <summary>Works on sign × sum ≤ limit, in doubles with a margin: the row stays, so a loose bound is harmless.</summary>
    private static void Imply(ProgramDraft draft, ProgramRow row, int sign, decimal? limit, Action<DraftVariable> onFound)
    {
        if (limit is null)
        {
            return;
        }

        (double room, double size, int open) = ((double)limit, Math.Abs((double)limit), 0);
        foreach (Term term in row.Terms)
        {
            double? least = Least(term);
            (room, size, open) = (room - (least ?? 0), size + Math.Abs(least ?? 0), open + (least is null ? 1 : 0));
        }

        foreach (Term term in row.Terms)
        {
            DraftVariable variable = draft.Variables[term.Variable];
            (double coefficient, double? least) = (sign * (double)term.Coefficient, Least(term));
            double reach = Math.Floor((room + (least ?? 0) + (1e-9 * size)) / Math.Abs(coefficient));
            if (open > (least is null ? 1 : 0) || Math.Abs(reach) > int.MaxValue)
            {
                continue;
            }

            // Bounds that cross are left touching, and then the row shows that there is no solution.
            if (coefficient > 0 && variable.LacksUpper)
            {
                variable.Upper = Math.Max((decimal)reach, decimal.Ceiling(variable.Lower ?? int.MinValue));
                onFound(variable);
            }
            else if (coefficient < 0 && variable.LacksLower)
            {
                variable.Lower = Math.Min((decimal)-reach, decimal.Floor(variable.Upper ?? int.MaxValue));
                onFound(variable);
            }
        }

        double? Least(Term term)
        {
            DraftVariable variable = draft.Variables[term.Variable];
            return sign * (double)term.Coefficient * (double?)(sign * term.Coefficient > 0 ? variable.Lower : variable.Upper);
        }
    }
}
