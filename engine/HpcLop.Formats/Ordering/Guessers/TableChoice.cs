namespace HpcLop.Formats;

/// <summary>Chooses the one reading of a file, or refuses it and offers the best few.</summary>
internal static class TableChoice
{
    private const int MostRivals = 6;

    public static Proposal Choose(InputSource source, List<Grid> grids, OrderingReadOptions options)
    {
        List<Proposal> all = [.. grids.SelectMany(grid => Guessers.Propose(grid, options))];
        List<Proposal> best = Candidates(all);
        if (best is [{ Question: null } only])
        {
            return only;
        }

        if (best.Count == 0)
        {
            throw Unclaimed(all, grids.MaxBy(grid => grid.Rows)!, options).Or(Offers(all, options).Take(MostRivals));
        }

        // Coefficients are derived from the flows, so they are no real choice.
        if (best.FindAll(table => table.Reading is not Block { HoldsCoefficients: true }) is [{ Reading: Block } flows]
            && best.TrueForAll(table => Size(table) == Size(flows)))
        {
            IEnumerable<string> others = best.Where(table => table != flows).Select(table => table.Reading.Describe());
            return flows with { Remark = $"passed over tables of coefficients ({Prose.List(others)})" };
        }

        bool areRivals = best.TrueForAll(one => one.Reading.Grid.Sheet == best[0].Reading.Grid.Sheet);
        if (!areRivals || best.Find(one => one.Reading is ListReading)?.List.Table is not ListTable list)
        {
            int tables = best.DistinctBy(one => one.Reading as Block ?? (object)one.Reading.Grid).Count();
            throw source.Error($"there are {tables} tables").Or(Offers(best, options));
        }

        string? question = best.Find(one => one.Question is not null)?.Question;
        throw list.Error(question ?? $"the table has {best.Count} readings").Or(Offers(best, options).Take(MostRivals));
    }

    private static IEnumerable<Offer> Offers(List<Proposal> proposals, OrderingReadOptions options) => proposals
        .Where(one => one.Reading is not ListReading { Layout: null }
            && (one.Reading is not Block || one.Evidence > Evidence.Hint))
        .Select(one => new Offer(one.Reading.Describe(), one.Reading.ToOptions(options)));

    /// <summary>Guesses, such as a sheet of notes, give way to tables that can be read, unless they are larger.</summary>
    private static List<Proposal> Candidates(List<Proposal> all)
    {
        static bool IsSure(Proposal one) => one.Evidence > (one.Reading is Block ? Evidence.Hint : Evidence.Shape);
        if (!all.Exists(IsSure))
        {
            return all.FindAll(one => one.Evidence >= Evidence.Asked);
        }

        List<Proposal> sure = all.FindAll(IsSure);
        int largest = sure.Max(Size);
        return all.FindAll(one => one.Reading is Block
            ? IsSure(one) || Size(one) > largest
            : one.Evidence >= Evidence.Asked && sure.Exists(other => other.Reading.Grid == one.Reading.Grid));
    }

    private static int Size(Proposal proposal) => (proposal.Reading as Block)?.Rows.Length ?? int.MaxValue;

    /// <summary>Says what is amiss with the likeliest reading, or else what was seen.</summary>
    private static InputException Unclaimed(List<Proposal> hints, Grid grid, OrderingReadOptions options)
    {
        if (hints.Find(hint => hint.Question is not null) is Proposal asking)
        {
            return asking.List.Table.Error($"found no square matrix, and {asking.Question}");
        }

        if (hints.Where(hint => hint.Reading is Block).MaxBy(Size)?.Reading is Block { Doubt: InputException doubt })
        {
            return doubt;
        }

        string wanted =
            options.Format is null ? "no matrix, list of comparisons or ballots" : $"nothing for --format {options.Format}";
        if (ListTable.Of(grid, options) is not { Sample.Length: > 0 } list)
        {
            return grid.Error($"found {wanted}: no two rows have several cells; check --format and --delimiter");
        }

        IEnumerable<string> seen = list.Columns.Where(column => !column.IsEmpty).Select(column => $"{column} ({column.Kind})");
        return list.Error($"found {wanted} in {Prose.List(seen, 8)}; options such as --format, --winner and --places name them");
    }
}
