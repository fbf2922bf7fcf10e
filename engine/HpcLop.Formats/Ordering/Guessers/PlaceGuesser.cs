namespace HpcLop.Formats;

/// <summary>Proposes ballots with a column for each place, which holds the item in that place, as in cast vote records.</summary>
internal static class PlaceGuesser
{
    public static IEnumerable<Proposal> Propose(ListReading given)
    {
        ListTable table = given.Table;
        bool isAsked = given.Layout is not null;
        given = given with { Layout = ListReading.ByPlace };
        if (given.Places is not null)
        {
            return [new(given, Evidence.Given)];
        }

        List<List<Column>> contests = table.HasNames ? Contests(table) : [];
        if (contests is not [List<Column> places, ..])
        {
            return table.NameColumns.Count < 2 ? ByNumbers(given, isAsked) : ByNames(given, isAsked);
        }

        bool small = places.TrueForAll(column => column.Cells.All(cell => !cell.IsWord && cell.Payload <= places.Count));
        Proposal headed = new(given, Evidence.Header)
        {
            Warning = small && !isAsked
                ? "the numbers are taken to be the items in those places; if they are ranks, see --format ranks"
                : LeftOut(table, places),
        };
        return headed.Either(
            $"there are {contests.Count} contests", contests.ConvertAll(contest => given with { Places = contest }));
    }

    private static string? LeftOut(ListTable table, List<Column> places)
    {
        HashSet<Cell> ranked = [.. places.SelectMany(column => column.Cells)];
        Column? other = table.NameColumns.Except(places).FirstOrDefault(
            column => column.Cells.Where(cell => cell.IsWord).All(ranked.Contains));
        return other is null ? null : $"{other} names items too, but is not taken as a place (see --places)";
    }

    /// <summary>The groups of columns whose headers number the places of one ballot, each from first to last.</summary>
    private static List<List<Column>> Contests(ListTable table)
    {
        // Numbers beside a column of items are their ranks or ratings.
        bool hasItems = table.NameColumns.Exists(column => column.NamesItem() && column.AreDistinct);
        List<Heading> headings = [];
        foreach (Column column in table.Columns)
        {
            (int place, string stem, bool isExplicit) = PlaceWords.Of(column.Name);
            bool holdsItems = column.IsNumeric
                ? isExplicit && place > 0 && !hasItems && column.Values.All(decimal.IsInteger)
                : !column.HoldsScores && !column.HoldsDates;
            if (column.Name.Length == 0 && headings is [.., { Place: 0 } before] && before.Column.Index == column.Index - 1)
            {
                // A blank header continues the one before it, as a merged cell does.
                headings.Add(before with { Column = column });
            }
            else if (column.Name.Length > 0 && holdsItems)
            {
                headings.Add(new(column, place, stem, isExplicit));
            }
        }

        // "Your first choice" and "Second choice (optional)" belong together if they name the same items.
        List<List<Heading>> groups = [];
        foreach (IGrouping<string, Heading> stem in headings.GroupBy(heading => heading.Stem))
        {
            List<Heading> group = [.. stem.Where(one => one.Place > 0 || one.Column.IsEmpty || one.Column.Name.EndsWith('0')
                || one.Column.SharesWith(stem.Select(other => other.Column)))];
            int earlier = groups.FindIndex(others => group.Concat(others).All(one => one is { IsExplicit: true, Place: > 0 })
                && !group.Exists(one => others.Exists(other => other.Place == one.Place))
                && group.Exists(one => one.Column.SharesWith(others.Select(other => other.Column))));
            groups.Add([]);
            groups[earlier < 0 ? groups.Count - 1 : earlier].AddRange(group);
        }

        return [.. groups.Where(group => IsContest(table, group))
            .Select(group => group.OrderBy(heading => heading.Place).Select(heading => heading.Column).ToList())];
    }

    private static bool IsContest(ListTable table, List<Heading> group)
    {
        List<Column> filled = [.. group.Select(heading => heading.Column).Where(column => !column.IsEmpty)];
        int places = group.DistinctBy(heading => heading.Place).Count();
        if (filled.Count < 2 || (places > 1 && places < group.Count) || filled.Exists(Ranks.AreWords))
        {
            return false;
        }

        bool isExplicit = group.TrueForAll(heading => heading.IsExplicit);
        bool decided = table.Columns.Except(filled).Any(column => column.IsResult() || column.IsScore());
        bool saysBallot = isExplicit && group.Exists(heading => PlaceWords.NamesRanking(heading.Column.Name));

        // Small numbers under "rank1" and "rank2" may also be two judges' ranks.
        bool items = filled.Exists(column => column.Cells.Any(cell => cell.IsWord || (cell.IsInteger && cell.Payload > 1000)));
        return (filled.Count > 2 || (isExplicit && !decided && (saysBallot || group[0].Stem.Length == 0)))
            && (isExplicit || !filled.TrueForAll(PlaceWords.NamesVoter))
            && (saysBallot || filled.Count(column => column.SharesWith(filled)) > 1)
            && (items ? saysBallot || Repeats(table, filled) < 0.5 : Repeats(table, filled) < 0.1);
    }

    /// <summary>Without a header, rows that all hold the same numbers.</summary>
    private static IEnumerable<Proposal> ByNumbers(ListReading given, bool isAsked)
    {
        ListTable table = given.Table;
        if (table.HeaderRow >= 0 || table.NameColumns.Count > 0 || table.Sample.Length == 0)
        {
            return [];
        }

        Cell[] Filled(int row) => Array.FindAll(table.Grid[row].ToArray(), cell => !cell.IsBlank);
        HashSet<Cell> items = [.. Filled(table.Sample[0])];
        bool areOrders = table.Sample.Length > 1 && items.Count > 2 && items.All(cell => cell.IsInteger)
            && table.Sample.All(row => Filled(row).Length == items.Count && items.SetEquals(Filled(row)));
        if (!areOrders && !isAsked && !table.BallotsAreAsked)
        {
            return [];
        }

        bool mayBeMatrix = table.Sample.Length == 2 || table.Sample.Length == table.Width;
        Evidence evidence = !areOrders ? Evidence.Weak : mayBeMatrix ? Evidence.Shape : Evidence.Pattern;
        const string Doubt = "a row is taken to list the items, best first; if it gives each item's rank, put their names above";
        ListReading reading = given with { Places = [.. table.AllColumns.Except(given.Used)] };
        return [new(reading, evidence) { Warning = table.BallotsAreAsked ? null : Doubt }];
    }

    /// <summary>Three or more columns that draw on one set of names, or two if several rows hold only one of them.</summary>
    private static IEnumerable<Proposal> ByNames(ListReading given, bool isAsked)
    {
        ListTable table = given.Table;
        List<Column> all = table.AllColumns;
        List<Column> names = all.FindAll(column => column.HoldsNames && !column.HoldsDates);
        List<Column> pool = names.FindAll(column => column.SharesWith(names) && !Ranks.AreIn(column));
        List<Column> places = names.FindAll(
            column => pool.Contains(column) || (!table.HasNames && !(column.Cells.Length > 1 && column.AreDistinct)));
        Proposal Of(List<Column> columns, Evidence evidence) => new(given with { Places = columns }, evidence);
        bool hasBullets = table.HeaderRow < 0 && pool.Count == 2 && all.Count == 2 && table.Grid.FilledRows()
            .Count(row => table.Grid.FilledWidth(row) == 1
                && pool.Exists(column => column.Cells.Contains(table.Grid[row, 0]))) > 1;

        // "A beats B" is no ballot, and nor are names with scores after or among them.
        bool isLikely = table.Sample.Length > 1 && (places.Count > 2 || hasBullets) && pool.Count > 1
            && 2 * pool.Count >= places.Count
            && !(pool.Count == 2 && pool[1].Index > pool[0].Index + 1) && Repeats(table, places) < 0.25
            && !places.Exists(column => column.IsResult())
            && !all.Exists(column => column.HoldsScores || (column.IsNumeric && column.Index > places[0].Index
                && (pool.Count < 3 || (!table.HasNames && column.Index < places[^1].Index))));
        if (!isLikely)
        {
            bool isOffered = (pool.Count > 1 || table.BallotsAreAsked) && !names.Exists(Ranks.AreIn);
            return isOffered ? [Of(pool.Count > 1 ? places : names, Evidence.Weak)] : [];
        }

        bool isEvident = pool.Count > 2 || hasBullets || table.Sample.Any(row => table.Grid[row].Length != table.Width)
            || pool[0].Overlap(pool[1]) == pool.SelectMany(column => column.Cells).Distinct().Count();
        Proposal proposal = Of(places, isEvident ? Evidence.Pattern : Evidence.Shape);
        Column? apart = places.Find(column => !pool.Contains(column) && column.Cells.All(cell => cell.IsWord));
        if (isAsked || table.BallotsAreAsked || (!table.HasNames && apart is null))
        {
            return [proposal with { Warning = LeftOut(table, places) }];
        }

        if (apart is null || apart.Cells.Distinct().Count() > 1)
        {
            ListReading rival =
                apart is null ? new(table.WithoutHeader()) { Layout = given.Layout, Places = places } : proposal.List;
            return proposal.Either(
                "these may be ballots, but no header numbers the places", [given with { Places = pool }, rival]);
        }

        string name = NumberText.Quote(table.Grid.Store.Text(apart.Cells[0]));
        return [proposal with { Warning = $"{apart} is taken as a place, though {name} is in no other (see --places)" }];
    }

    /// <summary>The share of rows that name an item twice.</summary>
    private static double Repeats(ListTable table, List<Column> places) => table.Sample.Count(row => places
        .Select(column => table.Grid[row, column.Index]).Where(cell => cell.IsNumber || cell.IsWord).CountBy(cell => cell)
        .Any(use => use.Value > 1 && !PlaceWords.IsEmptyPlace(table.Grid.Store.Text(use.Key))))
        / Math.Max(1.0, table.Sample.Length);

    private sealed record Heading(Column Column, int Place, string Stem, bool IsExplicit);
}
