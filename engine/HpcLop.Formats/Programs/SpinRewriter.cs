using HpcLop.Programs;

namespace HpcLop.Formats.Programs;

/// <summary>Takes a program's 0-1 variables as spins, by writing 2x − 1 for each.</summary>
internal static class SpinRewriter
{
    /// <returns>Which variables are spins.</returns>
    public static bool[] Rewrite(ProgramDraft draft)
    {
        bool[] isSpin = [.. draft.Variables.Select(each => !each.IsContinuous && each is { Lower: 0, Upper: 1 })];
        foreach (DraftVariable variable in draft.Variables.Where(each => isSpin[each.Index]))
        {
            draft.Constant -= variable.Cost;
            variable.Cost *= 2;
        }

        for (int index = 0; index < draft.Products.Count; index++)
        {
            (int first, int second, decimal cost) = draft.Products[index].Finish();
            (int factor, int shift) = isSpin[first] ? (2, -1) : (1, 0);
            (int otherFactor, int otherShift) = isSpin[second] ? (2, -1) : (1, 0);
            draft.Products[index] = new(first, second, cost * factor * otherFactor, false);
            draft.Variables[first].Cost += cost * factor * otherShift;
            draft.Variables[second].Cost += cost * otherFactor * shift;
            draft.Constant += cost * shift * otherShift;
        }

        for (int index = 0; index < draft.Rows.Count; index++)
        {
            ProgramRow row = draft.Rows[index];
            decimal offset = -row.Terms.Sum(term => isSpin[term.Variable] ? term.Coefficient : 0);
            draft.Rows[index] = row with
            {
                Terms = [.. row.Terms.Select(term => isSpin[term.Variable] ? new(term.Variable, 2 * term.Coefficient) : term)],
                Lower = row.Lower - offset,
                Upper = row.Upper - offset,
                Offset = offset,
            };
        }

        draft.Note("the 0-1 variables are spins: 1 in x stands for +1 and 0 for -1");
        return isSpin;
    }
}
