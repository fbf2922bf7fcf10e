namespace HpcLop.Formats;

/// <summary>Proposes ballots with a column for each judge, which ranks or rates each row's item, or lists the items.</summary>
internal static class JudgeGuesser
{
    private static readonly HashSet<string> Summaries =
        Vocabulary.Set("total sum final overall average mean median result consensus combined start bib draw seed");

    public static IEnumerable<Proposal> Propose(ListReading given)
    {
        ListTable table = given.Table;
        Grid grid = given.Grid;
        Column? item = given.Item ?? table.Columns
            .Where(column => column.HoldsNames ? !column.HoldsDates : column.NamesItem() && column.Index == 0)
            .Where(column => column.AreDistinct && !column.Cells.Contains(default))
            .OrderByDescending(PlaceWords.NamesItem).ThenByDescending(column => column.Words.Contains("name"))
            .ThenBy(ColumnRoles.IsBookkeeping).FirstOrDefault();
        bool isAsked = given.Layout is not null;
        if (item is null || table.Sample.Length < 2 || (!isAsked && (item.NamesVoter() || grid.Rows > LinearOrdering.MaxItems)))
        {
            return [];
        }

        Ranks ranks = new(grid);
        int[] rows = table.ItemRows(item);
        IEnumerable<Cell> CellsOf(Column column) => rows.Select(row => grid[row, column.Index]);
        decimal[] Sorted(Column column) => ranks.Sorted(CellsOf(column));
        bool IsOpen(Column column) => column != item && !IsAside(table, column) && Ranks.AreIn(column)
            && CellsOf(column).Any(cell => !cell.IsBlank);
        bool isNamed = item.NamesItem() || table.Columns.Count(column => column.IsNumeric && column.NamesVoter()) > 1;
        bool mayTie = isNamed || table.Width > 2 * rows.Length;
        bool IsJudge(Column column) => !CellsOf(column).Any(cell => cell.IsInteger && cell.Payload > rows.Length)
            && Sorted(column) is { Length: > 1 } sorted && Ranks.AreRanking(sorted)
            && (mayTie || 2 * sorted.Distinct().Count() > sorted.Length)
            && (!CellsOf(column).Any(cell => cell.IsNumber && cell.Payload <= 0) || Ranks.CountFromZero([CellsOf(column)]));

        // A large matrix is ruled out by its first columns.
        if (!table.BallotsAreAsked && table.Width > 30 && !table.Columns.Where(IsOpen).Take(3).Any(IsJudge))
        {
            return [];
        }

        List<Column> open = given.Places ?? table.Columns.FindAll(IsOpen);
        List<Column> judges = open.FindAll(IsJudge);

        // Beside J1, J2 and J3, a column of another name is no judge, and J4 is one though its ranks have a gap.
        string? stem = judges.GroupBy(StemOf).FirstOrDefault(group => group.Count() > Math.Max(1, judges.Count / 2))?.Key;
        judges = stem is null ? judges : judges.FindAll(column => StemOf(column) == stem);
        int strict = judges.Count(column => Ranks.AreStrict(Sorted(column)));
        ListReading reading = given with { Layout = ListReading.ByJudge, Item = item, Places = open };
        if (judges.Count < 2 || 3 * judges.Count < 2 * open.Count)
        {
            // A matrix may have a column of items too, but has no judges.
            int named = open.Count(column => column.NamesVoter() || (isNamed && PlaceWords.NamesRanking(column.Name)));
            bool areRated = given.HighestIsBest is null ? named > 1 : isNamed;
            Evidence rated = areRated ? Evidence.Shape : given.HighestIsBest is null ? Evidence.Hint : Evidence.Weak;
            return open.Count > (isAsked ? 0 : 1) && (table.HasNames || table.BallotsAreAsked) ? [new(reading, rated)] : [];
        }

        bool isNumbered = stem is not null && judges.Count > 2 && !item.Texts.Contains(judges[0].Name)
            && (strict == judges.Count || (judges.Count > rows.Length && judges.Count == open.Count));
        Evidence evidence = isNamed || isNumbered ? Evidence.Header
            : rows.Length > 2 && rows.Length * judges.Count >= 12 && 10 * strict >= 9 * judges.Count ? Evidence.Pattern
            : rows.Length > 2 && table.HasNames && judges.Count == open.Count ? Evidence.Shape
            : Evidence.Hint;
        judges = given.Places ?? (given.Item is not null || evidence == Evidence.Hint ? open
            : given.Spare.FindAll(
                column => judges.Contains(column) || (column != item && stem is not null && StemOf(column) == stem)));
        Column? odd = open.Except(judges).FirstOrDefault(column => Sorted(column).LastOrDefault() <= rows.Length);
        string? doubt = odd is null ? null : $"{odd} is left out, since its numbers are no ranking (see --places)";
        return [new(reading with { Places = judges, HighestIsBest = false }, evidence) { Warning = doubt }];
    }

    public static IEnumerable<Proposal> ProposeLists(ListReading given)
    {
        ListTable table = given.Table;
        List<Column> voters = given.Places ?? table.NameColumns.FindAll(column => column.SharesWith(table.NameColumns));
        bool repeats = voters.Exists(
            column => column.Cells.Where(cell => cell.IsWord).CountBy(cell => cell).Any(use => use.Value > 1));
        if (voters.Count < 2 || (repeats && given.Layout is null))
        {
            return [];
        }

        bool isNamed = voters.TrueForAll(PlaceWords.NamesVoter)
            || table.Columns.Exists(column => column.NamesPlace() && column.CountsRows);
        bool isComplete = voters.Count > 2 && table.Sample.Length > voters.Count
            && voters.TrueForAll(column => column.Overlap(voters[0]) == table.Sample.Length);
        Evidence evidence = isNamed ? Evidence.Header : isComplete ? Evidence.Pattern : Evidence.Hint;
        return [new(given with { Layout = ListReading.ByVoter, Places = voters }, evidence)];
    }

    /// <summary>What is left of a header that has a number, from 0 or from 1; otherwise null.</summary>
    private static string? StemOf(Column column) =>
        PlaceWords.Of(column.Name).Place > 0 || column.Words.Contains("0") ? PlaceWords.Of(column.Name).Stem : null;

    /// <summary>Row numbers and final places run from 1 to n too.</summary>
    private static bool IsAside(ListTable table, Column column) =>
        column.Words.Exists(Summaries.Contains) || (column.Words.Count == 1 && column.NamesPlace())
        || (column.IsBookkeeping() && (column.CountsRows || !column.Words.Exists(word => char.IsDigit(word[0]))))
        || (column.Name.Length == 0 && (table.HasNames || (column.Index == 0 && column.CountsRows)));
}
