using System.Runtime.InteropServices;
using HpcLop.Programs;

namespace HpcLop.Formats.Programs;

/// <summary>
/// Takes out the continuous variables that leave no choice: those that are fixed, those that an equation gives in terms of
/// integers, and slacks that cost nothing. The integers keep exactly their solutions and values.
/// </summary>
internal sealed class ContinuousVariables
{
    private readonly ProgramDraft draft;

    // For each continuous variable, the rows that hold or once held it.
    private readonly List<int>?[] columns;
    private readonly Queue<DraftVariable> waiting = new();

    // Terms that may still be visited, so that a model which is truly mixed is refused quickly.
    private long budget = 20_000_000;

    private ContinuousVariables(ProgramDraft draft)
    {
        this.draft = draft;
        columns = [.. draft.Variables.Select(variable => variable.IsContinuous ? new List<int>() : null)];
        for (int row = 0; row < draft.Rows.Count; row++)
        {
            budget += 4 * draft.Rows[row].Terms.Length;
            foreach (Term term in draft.Rows[row].Terms)
            {
                columns[term.Variable]?.Add(row);
            }
        }
    }

    /// <summary>Marks those that it takes out. The others stay continuous.</summary>
    /// <exception cref="OverflowException">The numbers grew past what is held exactly.</exception>
    public static void Remove(ProgramDraft draft)
    {
        ContinuousVariables work = new(draft);
        draft.Variables.FindAll(variable => variable.IsContinuous).ForEach(work.waiting.Enqueue);
        while (work.budget > 0 && work.waiting.TryDequeue(out DraftVariable? variable))
        {
            if (variable.IsContinuous && !variable.IsRemoved && !(variable.Lower > variable.Upper))
            {
                work.TryRemove(variable);
            }
        }
    }

    private static decimal Times(decimal first, decimal second)
    {
        (first, second) = (WeightScale.Trim(first), WeightScale.Trim(second));
        decimal product = first * second;
        return first == 0 || second == 0 || product.Scale == first.Scale + second.Scale ? product : throw new OverflowException();
    }

    private static decimal? Times(decimal? first, decimal second) => first is decimal value ? Times(value, second) : null;

    private static decimal CoefficientIn(ProgramRow row, DraftVariable variable) =>
        Array.Find(row.Terms, term => term.Variable == variable.Index).Coefficient;

    /// <summary>The row without the variable, for any value of it between its bounds.</summary>
    private static ProgramRow Project(ProgramRow row, DraftVariable variable)
    {
        decimal coefficient = CoefficientIn(row, variable);
        (Fraction? least, Fraction? most) = (Meant(variable.Lower), Meant(variable.Upper));
        (least, most) = coefficient > 0 ? (least, most) : (most, least);
        long common = (least?.Denominator ?? 1) * (most?.Denominator ?? 1);
        return new(
            row.Name,
            [.. row.Terms.Where(term => term.Variable != variable.Index)
                .Select(term => term with { Coefficient = Times(term.Coefficient, common) })],
            Times(row.Lower, common) - Times(most?.Over(common), coefficient),
            Times(row.Upper, common) - Times(least?.Over(common), coefficient))
        {
            Divisor = Times(row.Divisor, common),
            Doubt = row.Doubt * common,
        };
    }

    private static Fraction? Meant(decimal? bound) => bound is decimal value ? Doubles.Recover(value) ?? new(value, 1) : null;

    /// <summary>Cancels the variable: the row, times the size of its pivot, less a multiple of the equation.</summary>
    private static ProgramRow Substitute(ProgramRow row, DraftVariable variable, ProgramRow equation)
    {
        decimal pivot = CoefficientIn(equation, variable);
        (decimal own, decimal other) = (Math.Abs(pivot), -Math.Sign(pivot) * CoefficientIn(row, variable));
        List<Term> terms =
        [
            .. row.Terms.Select(term => term with { Coefficient = Times(term.Coefficient, own) }),
            .. equation.Terms.Select(term => term with { Coefficient = Times(term.Coefficient, other) }),
        ];
        decimal? shift = Times(equation.Lower, other);
        (decimal? lower, decimal? upper) = (Times(row.Lower, own) + shift, Times(row.Upper, own) + shift);
        return ProgramRow.Create(row.Name, CollectionsMarshal.AsSpan(terms), lower, upper) with
        {
            Divisor = Times(row.Divisor, own),
            Doubt = (row.Doubt * (double)own) + (equation.Doubt * (double)Math.Abs(other)),
        };
    }

    private void TryRemove(DraftVariable variable)
    {
        List<int> rows = columns[variable.Index]!;
        rows.ForEach(row => budget -= 1 + draft.Rows[row].Terms.Length);
        rows.RemoveAll(row => CoefficientIn(draft.Rows[row], variable) == 0);
        List<int> bounds = rows.FindAll(row => TryTighten(variable, draft.Rows[row]));
        if (variable.Lower > variable.Upper)
        {
            return;
        }

        if (!variable.IsContinuous)
        {
            // It is fixed at a whole number, and stays.
            rows.ForEach(Wake);
            return;
        }

        if (variable.IsInProduct)
        {
            return;
        }

        int defining = rows.FindIndex(row => Defines(draft.Rows[row], variable));
        ProgramRow? equation = variable.Lower == variable.Upper && Meant(variable.Lower) is Fraction value
            ? new("", [new(variable.Index, value.Denominator)], value.Numerator, value.Numerator)
            : defining >= 0 ? draft.Rows[rows[defining]] : null;
        if (equation is null && (variable.Cost != 0 || rows.Count - bounds.Count > 1))
        {
            return;
        }

        foreach (int row in rows)
        {
            ProgramRow old = draft.Rows[row];
            draft.Rows[row] = equation is null || ReferenceEquals(old, equation)
                ? Project(old, variable)
                : Substitute(old, variable, equation);
            Wake(row);
        }

        if (equation is not null && variable.Cost != 0)
        {
            SubstituteInObjective(variable, equation);
        }

        variable.IsRemoved = true;
    }

    /// <summary>Takes a row on this variable alone as bounds, if the quotients are exact and within its own.</summary>
    private static bool TryTighten(DraftVariable variable, ProgramRow row)
    {
        if (row.Terms is not [(_, decimal coefficient)] || row.Doubt > 0)
        {
            return false;
        }

        (decimal? lower, decimal? upper) = (row.Lower / coefficient, row.Upper / coefficient);
        (lower, upper) = coefficient > 0 ? (lower, upper) : (upper, lower);
        if (Doubles.Error(lower ?? 0) + Doubles.Error(upper ?? 0) > 0 || lower > variable.Upper || upper < variable.Lower)
        {
            return false;
        }

        variable.Lower = variable.Lower is null || lower > variable.Lower ? lower : variable.Lower;
        variable.Upper = variable.Upper is null || upper < variable.Upper ? upper : variable.Upper;
        return true;
    }

    private bool Defines(ProgramRow row, DraftVariable variable) =>
        row.Lower is not null && row.Lower == row.Upper
        && Array.TrueForAll(row.Terms, term => term.Variable == variable.Index || !draft.Variables[term.Variable].IsContinuous);

    private void SubstituteInObjective(DraftVariable variable, ProgramRow equation)
    {
        decimal pivot = CoefficientIn(equation, variable);
        (decimal own, decimal other) = (Math.Abs(pivot), -Math.Sign(pivot) * variable.Cost);
        if (own != 1)
        {
            draft.Variables.ForEach(each => each.Cost = Times(each.Cost, own));
            foreach (ref DraftProduct product in CollectionsMarshal.AsSpan(draft.Products))
            {
                product = product with { Number = Times(product.Number, own) };
            }

            budget -= draft.Variables.Count + draft.Products.Count;
        }

        foreach (Term term in equation.Terms)
        {
            draft.Variables[term.Variable].Cost += Times(term.Coefficient, other);
        }

        draft.Constant = Times(draft.Constant, own) - Times(equation.Lower ?? 0, other);
        draft.Divisor = Times(draft.Divisor, own);
    }

    private void Wake(int row)
    {
        budget -= draft.Rows[row].Terms.Length;
        foreach (Term term in draft.Rows[row].Terms)
        {
            if (draft.Variables[term.Variable].IsContinuous)
            {
                waiting.Enqueue(draft.Variables[term.Variable]);
            }
        }
    }
}
