namespace HpcLop.Formats;

/// <summary>Ballots with a row for each item and a column for each judge, which holds that judge's ranks.</summary>
internal static class JudgeColumns
{
    private static readonly HashSet<string> Summaries =
        Vocabulary.Set("total sum final overall average mean median result consensus combined start bib draw seed");

    public static Reading? Claim(ListTable list, OrderingReadOptions options)
    {
        Grid grid = list.Grid;
        bool given = options.ItemColumn is not null && options.PlaceColumns is not [_];
        bool asked = given || options.Format == "judges";
        if (options.VoterColumns is not null || (options.NamesBallots && !asked) || list.Sample.Length < 2
            || (!asked && (list.NamesDirection || grid.Rows > LinearOrdering.MaxItems + 100)))
        {
            return null;
        }

        Column? item = options.ItemColumn is string name ? list.Find("--item", name) : list.Columns
            .Where(column => (column.HoldsNames ? !column.HoldsDates : PlaceWords.NamesItem(column) && column.Index == 0)
                && !column.Cells.Any(cell => cell.IsBlank) && column.Cells.Distinct().Count() == column.Cells.Length)
            .OrderByDescending(PlaceWords.NamesItem).ThenByDescending(column => column.Words.Contains("name"))
            .ThenBy(ColumnRoles.IsBookkeeping).FirstOrDefault();
        if (item is null)
        {
            return null;
        }

        Ranks ranks = new(grid);
        int[] rows = [.. grid.FilledRows(list.FirstRow).Where(
            row => grid.Count(row).Filled > 1 && !Vocabulary.IsTotal(grid.Text(row, item.Index)))];
        decimal[] Sorted(Column column) => ranks.Sorted(rows.Select(row => grid[row, column.Index]));
        bool IsOpen(Column column) => column != item && !IsAside(list, column) && Ranks.AreIn(grid, column);
        bool MayBeRank(Cell cell) => !cell.IsNumber || (cell.Payload > 0 && (!cell.IsInteger || cell.Payload <= rows.Length));
        bool IsJudge(Column column) => Array.TrueForAll(rows, row => MayBeRank(grid[row, column.Index]))
            && Sorted(column) is { Length: > 1 } sorted && Ranks.AreRanking(sorted)
            && 5 * sorted.Distinct().Count() >= 3 * sorted.Length;

        // A large matrix is ruled out by its first columns.
        if (!asked && !list.Columns.Where(IsOpen).Take(3).Any(IsJudge))
        {
            return null;
        }

        List<Column> open = list.Columns.FindAll(IsOpen);
        List<Column> judges = open.FindAll(IsJudge);

        // Beside J1, J2 and J3, a column of another name is no judge.
        List<Column> numbered = [.. judges.GroupBy(column => PlaceWords.Of(column.Name) is { Place: > 0 } header
            ? header.Stem
            : null)
            .Where(group => group.Key is not null && 2 * group.Count() > judges.Count).SelectMany(group => group)];
        judges = numbered.Count > 1 ? numbered : judges;
        int strict = judges.Count(column => Ranks.AreStrict(Sorted(column)));
        bool named = judges.Count > 1 && (judges.Count(PlaceWords.NamesVoter) > 1 || PlaceWords.NamesItem(item)
            || (numbered.Count > 2 && strict == numbered.Count
                && !item.Cells.Any(cell => grid.Store.Text(cell) == judges[0].Name)));
        Evidence evidence = given ? Evidence.Mark
            : judges.Count < 2 || 3 * judges.Count < 2 * open.Count || PlaceWords.NamesVoter(item) ? Evidence.None
            : named ? Evidence.Header
            : rows.Length * judges.Count >= 12 && rows.Length > 2 && 10 * strict >= 9 * judges.Count ? Evidence.Pattern
            : rows.Length > 2 && list.HasNames && judges.Count == open.Count ? Evidence.Shape
            : Evidence.None;
        if (evidence == Evidence.None && !asked)
        {
            return null;
        }

        // A judge whose ranks have a gap is a judge still, if headed like the others.
        HashSet<string> stems = [.. judges.Select(column => PlaceWords.Of(column.Name).Stem)];
        judges = options.PlaceColumns is not null ? list.Find("--places", options.PlaceColumns)
            : evidence is Evidence.None or Evidence.Mark ? open
            : list.Columns.FindAll(column => judges.Contains(column) || (column != item && !column.IsEmpty && list.HasNames
                && PlaceWords.Of(column.Name) is { Place: > 0 } header && stems.Contains(header.Stem)));
        return judges.Count == 0 ? null : Reading.Of(list, options, evidence == Evidence.None ? Evidence.Asked : evidence, () =>
        {
            OrderingInput input = Read(list, options, item, judges, rows);
            if (options.PlaceColumns is null && open.Except(judges).FirstOrDefault(
                column => Sorted(column)[^1] <= rows.Length) is Column odd)
            {
                input.Warn($"{odd} is left out, since its numbers are no ranking (see --places)");
            }

            return input;
        });
    }

    /// <summary>Row numbers and final places run from 1 to n too.</summary>
    private static bool IsAside(ListTable list, Column column) =>
        column.Words.Exists(Summaries.Contains) || (column.Words.Count == 1 && PlaceWords.NamesPlace(column))
        || (ColumnRoles.IsBookkeeping(column) && (column.CountsRows || !column.Words.Exists(word => char.IsDigit(word[0]))))
        || (column.Name.Length == 0 && (list.HasNames || (column.Index == 0 && column.CountsRows)));

    private static OrderingInput Read(ListTable list, OrderingReadOptions options, Column item, List<Column> judges, int[] rows)
    {
        Grid grid = list.Grid;
        Ranks ranks = new(grid);
        BallotPile pile = new(grid.FileName, options, list.Error) { ItemsAreDeclared = true };
        HashSet<Cell> seen = [];
        foreach (int row in rows)
        {
            list.CheckWidth(row, judges.Max(column => column.Index) + 1, options.PadRows);
            pile.Declare(!grid[row, item.Index].IsBlank && seen.Add(grid[row, item.Index]) ? grid.Text(row, item.Index)
                : throw grid.Error(row, item.Index, "the item is blank or repeated"));
        }

        foreach (Column judge in judges)
        {
            pile.Add([.. rows.Select((row, at) => (Rank: ranks.At(row, judge.Index), at)).Where(place => place.Rank > 0)]);
            pile.EndBallot(1, 0);
        }

        OrderingInput input = pile.Count($"a row for each item, with ranks in {judges[0]} to {judges[^1]}, 1 the best", true);
        if (grid.FilledRows(list.FirstRow).Count() - rows.Length is int notes and > 0)
        {
            input.Remark($"left out {Prose.Count(notes, "row")} without ranks");
        }

        list.Report(input, [item, .. judges]);
        return input;
    }
}
