using HpcLop.Programs;
using HpcLop.Quadratic;

namespace HpcLop.Formats.Programs;

/// <summary>Reads a program's long numbers as the decimals and fractions that they stood for, and multiplies those out.</summary>
internal static class LongNumbers
{
    // Well below the usual solvers' tolerance.
    private const double MostDoubt = 1e-7;

    // With a common denominator, it stays far inside a decimal's 28 digits.
    private const decimal LargestMultiplied = 1e12m;

    /// <returns>Whether anything is read otherwise than it is written.</returns>
    public static bool Recover(ProgramDraft draft)
    {
        bool changed = RecoverObjective(draft);
        for (int index = 0; index < draft.Rows.Count; index++)
        {
            ProgramRow row = draft.Rows[index];
            if (HasLongNumber(row))
            {
                draft.Rows[index] = Exact(row, draft) ?? row with { Doubt = DoubtOf(row, draft) };
                changed = true;
            }
        }

        return changed;
    }

    /// <summary>Moves the sides of an inexact row apart by what its numbers' last digits leave open.</summary>
    public static ProgramRow Widen(ProgramRow row)
    {
        decimal doubt = (decimal)(float)Math.Min(row.Doubt, MostDoubt * (double)row.Divisor);
        return row with { Lower = row.Lower - doubt, Upper = row.Upper + doubt, Doubt = 0 };
    }

    /// <summary>A bound as it was meant, as nearly as a decimal holds it.</summary>
    public static decimal? Bound(decimal? bound) => bound is decimal value ? Doubles.Recover(value)?.Value ?? value : null;

    private static bool HasLongNumber(ProgramRow row) => Array.Exists(row.Terms, term => Doubles.Error(term.Coefficient) > 0)
        || row.Doubt > 0 || Doubles.Error(row.Lower ?? 0) > 0 || Doubles.Error(row.Upper ?? 0) > 0;

    private static bool RecoverObjective(ProgramDraft draft)
    {
        if (Doubles.Error(draft.Constant) == 0 && draft.Variables.TrueForAll(variable => Doubles.Error(variable.Cost) == 0)
            && draft.Products.TrueForAll(product => Doubles.Error(product.Number) == 0))
        {
            return false;
        }

        Term[] costs =
        [
            .. draft.Variables.Select(variable => new Term(variable.Index, variable.Cost)),
            .. draft.Products.Select(product => new Term(-1, product.Number)),
            new(-1, draft.Constant),
        ];
        Fraction[]? meant = Fractions(costs, out long common);
        for (int index = 0; index < costs.Length; index++)
        {
            decimal written = costs[index].Coefficient;
            decimal cost = meant?[index].Over(common) ?? Doubles.Shorten(written);
            draft.NoteLongNumber(written, meant?[index] ?? new(cost, 1));
            if (index < draft.Variables.Count)
            {
                draft.Variables[index].Cost = cost;
            }
            else if (index - draft.Variables.Count is int product && product < draft.Products.Count)
            {
                draft.Products[product] = draft.Products[product] with { Number = cost };
            }
            else
            {
                draft.Constant = cost;
            }
        }

        draft.Divisor = meant is null ? 1 : common;
        return true;
    }

    /// <summary>Null unless all are decimals or fractions, with a common denominator that is not too large.</summary>
    private static Fraction[]? Fractions(Term[] terms, out long common)
    {
        Fraction[]? fractions = null;
        bool large = false;
        common = 1;
        for (int index = 0; index < terms.Length; index++)
        {
            if (Doubles.Recover(terms[index].Coefficient) is not Fraction fraction || (common = fraction.Join(common)) == 0)
            {
                return null;
            }

            (fractions ??= new Fraction[terms.Length])[index] = fraction;
            large |= Math.Abs(terms[index].Coefficient) > LargestMultiplied;
        }

        return large && common > 1 ? null : fractions ?? [];
    }

    private static ProgramRow? Exact(ProgramRow row, ProgramDraft draft)
    {
        if (Fractions(row.Terms, out long common) is not Fraction[] fractions)
        {
            return null;
        }

        if (Side(row.Lower ?? 0) is not Fraction lower || Side(row.Upper ?? 0) is not Fraction upper
            || (common = upper.Join(lower.Join(common))) == 0)
        {
            return null;
        }

        Term[] terms = new Term[fractions.Length];
        for (int index = 0; index < terms.Length; index++)
        {
            terms[index] = new(row.Terms[index].Variable, fractions[index].Over(common));
            draft.NoteLongNumber(row.Terms[index].Coefficient, fractions[index]);
        }

        draft.NoteLongNumber(row.Lower ?? 0, lower);
        draft.NoteLongNumber(row.Upper ?? 0, upper);
        return new(row.Name, terms, row.Lower is null ? null : lower.Over(common), row.Upper is null ? null : upper.Over(common))
        {
            Divisor = common,
        };

        // A side is often a sum of the coefficients, and then no simple fraction, but a multiple of their common unit.
        Fraction? Side(decimal side)
        {
            if (Math.Abs(side) > LargestMultiplied)
            {
                return common == 1 ? new(side, 1) : null;
            }

            double error = Math.Max(Doubles.Error(side), row.Doubt) * common;
            if (error == 0)
            {
                return new(side, 1);
            }

            int decimals = fractions.Aggregate(0, (most, fraction) => QuboScale.DecimalsOf(fraction.Numerator, most));
            decimal nearest = decimal.Round(side * common, decimals);
            double miss = (double)Math.Abs(nearest - (side * common));
            return miss > 0 && miss <= error && error * Math.Pow(10, decimals) < 0.01 ? new(nearest, common)
                : Doubles.Recover(side);
        }
    }

    private static double DoubtOf(ProgramRow row, ProgramDraft draft)
    {
        double doubt = Math.Max(row.Doubt, Math.Max(Doubles.Doubt(row.Lower ?? 0), Doubles.Doubt(row.Upper ?? 0)));
        foreach ((int index, decimal coefficient) in row.Terms)
        {
            DraftVariable variable = draft.Variables[index];
            doubt += Doubles.Doubt(coefficient) * (variable.IsBinary ? 1 : variable.Magnitude);
        }

        return doubt;
    }
}
