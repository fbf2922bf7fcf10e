namespace HpcLop.Formats;

/// <summary>
/// Ballots with a column for each place, which holds the item in that place: cast vote records, and most forms.
/// </summary>
internal static class PlaceColumns
{
    public static Reading? Claim(ListTable list, OrderingReadOptions options)
    {
        if (options.PlaceColumns is not null || options.NamesBallots)
        {
            return options is { PlaceColumns: not null, ItemColumn: null, VoterColumns: null }
                && list.Find("--places", options.PlaceColumns) is [_, _, ..] given
                && (options.Format == "places"
                    || !given.TrueForAll(column => Ranks.AreWords(list.Grid, column)))
                ? Read(list, options, given, Evidence.Mark, null)
                : null;
        }

        List<List<Column>> contests = list.HasNames && !list.NamesDirection ? Contests(list) : [];
        if (contests is [List<Column> places])
        {
            bool small = places.TrueForAll(column => column.Cells.All(cell => !cell.IsWord && cell.Payload <= places.Count));
            return Read(list, options, places, Evidence.Header, !small || options.Format == "places" ? null
                : "the numbers are taken to be the items in those places; if they are ranks, see --format ranks");
        }

        return contests.Count == 0 ? ByContent(list, options) : Reading.Refusal(
            list,
            $"there are {contests.Count} contests; " + Offer.Of(contests.Select(
                contest => new Offer($"--places {list.Argument(contest)}", $"it is the one from {contest[0]}"))),
            Evidence.Header);
    }

    /// <summary>"First, second, third" names places, not two sides.</summary>
    public static bool NamesThreePlaces(ListTable list) =>
        list.Columns.Count(column => column.HoldsNames) > 2 && Contests(list).Exists(places => places.Count > 2);

    /// <summary>The groups of columns whose headers number the places of one ballot, each from first to last.</summary>
    private static List<List<Column>> Contests(ListTable list)
    {
        // A blank header continues the one before it, as a merged cell does.
        List<Heading> headings = [];
        foreach (Column column in list.Columns)
        {
            (int place, string stem, bool isExplicit) = PlaceWords.Of(column.Name);
            if (column.Name.Length == 0 && headings is [.., { Place: 0 } before] && before.Column.Index == column.Index - 1)
            {
                headings.Add(before with { Column = column });
            }
            else if (column.Name.Length > 0 && !column.HoldsScores
                && (column.IsNumeric ? isExplicit && place > 0 : !column.HoldsDates))
            {
                headings.Add(new(column, place, stem, isExplicit));
            }
        }

        // "Your first choice" and "Second choice (optional)" belong together if they name the same items.
        List<List<Heading>> groups = [];
        foreach (IGrouping<string, Heading> stem in headings.GroupBy(heading => heading.Stem))
        {
            List<Heading> group = [.. stem.Where(one => one.Place > 0 || one.Column.IsEmpty || one.Column.Name.EndsWith('0')
                || stem.Any(other => other != one && one.Column.Overlap(other.Column) > 0))];
            List<Heading>? earlier = groups.Find(others => group.TrueForAll(one => one is { IsExplicit: true, Place: > 0 }
                && others.TrueForAll(other => other is { IsExplicit: true, Place: > 0 } && other.Place != one.Place))
                && group.Exists(one => others.Exists(other => one.Column.Overlap(other.Column) > 0)));
            (earlier ?? Added(groups)).AddRange(group);
        }

        return [.. groups.Where(group => IsContest(list, group))
            .Select(group => group.OrderBy(heading => heading.Place).Select(heading => heading.Column).ToList())];

        static List<Heading> Added(List<List<Heading>> groups)
        {
            groups.Add([]);
            return groups[^1];
        }
    }

    private static bool IsContest(ListTable list, List<Heading> group)
    {
        List<Column> filled = [.. group.Select(heading => heading.Column).Where(column => !column.IsEmpty)];
        int places = group.DistinctBy(heading => heading.Place).Count();
        bool isExplicit = group.TrueForAll(heading => heading.IsExplicit);
        if (filled.Count < 2 || (places > 1 && places < group.Count)
            || filled.Exists(column => Ranks.AreWords(list.Grid, column)))
        {
            return false;
        }

        bool decided = list.Columns.Except(filled).Any(column => ColumnRoles.IsResult(column.Name)
            || ColumnRoles.IsScore(column));
        bool saysBallot = isExplicit && group.Exists(heading => PlaceWords.NamesRanking(heading.Column.Name));

        // Small numbers under "rank1" and "rank2" may also be two judges' ranks.
        bool items = filled.Exists(column => column.Cells.Any(cell => cell.IsWord || (cell.IsInteger && cell.Payload > 1000)));
        return (filled.Count > 2 || (isExplicit && !decided && (saysBallot || group[0].Stem.Length == 0)))
            && (isExplicit || !filled.TrueForAll(PlaceWords.NamesVoter))
            && (saysBallot || filled.Count(column => Shares(column, filled)) > 1)
            && (items ? saysBallot || Repeats(list, filled) < 0.5
                : Repeats(list, filled) < 0.1);
    }

    /// <summary>Three or more columns that draw on one set of names, or rows that all hold the same numbers.</summary>
    private static Reading? ByContent(ListTable list, OrderingReadOptions options)
    {
        Grid grid = list.Grid;
        bool asked = options.Format is "rankings" or "places";
        List<Column> all = list.HeaderRow >= 0
            ? list.Columns
            : [.. list.Columns, .. Enumerable.Range(0, Math.Min(grid.Columns, 400))
            .Skip(list.Columns.Count).Select(index => new Column(grid, index, "", list.Sample))];
        List<Column> names = all.FindAll(column => column.HoldsNames && !column.HoldsDates);
        if (names.Count < 2)
        {
            bool orders = list.HeaderRow < 0 && list.Sample.Length > 1 && grid.Count(list.Sample[0]).Numbers > 2
                && list.Sample.All(row => IsOrderOf(grid[row], grid[list.Sample[0]]));
            return list.HeaderRow < 0 && names.Count == 0 && (orders || asked) ? Read(
                list,
                options,
                all.FindAll(column => options.WeightColumn is null or "none"
                    || column.Index != list.Find("--weight", options.WeightColumn).Index),
                !orders ? Evidence.Asked : list.Sample.Length is 2 || list.Sample.Length == list.Width ? Evidence.Shape
                    : Evidence.Pattern,
                asked
                    ? null
                    : "a row is taken to list the items, best first; if it gives each item's rank, put their names above")
                : null;
        }

        List<Column> pool = names.FindAll(column => Shares(column, names) && !Ranks.AreIn(grid, column));
        static bool IsVoter(Column column) => column.Cells.Length > 1 && column.Cells.Distinct().Count() == column.Cells.Length;
        List<Column> places = names.FindAll(column => pool.Contains(column) || (!list.HasNames && !IsVoter(column)));

        // "A beats B" is no ballot.
        bool joined = pool is [Column one, Column other] && other.Index > one.Index + 1;
        bool likely = list.Sample.Length > 1 && !joined && places.Count > 2 && 2 * pool.Count >= places.Count && pool.Count > 1
            && Repeats(list, places) < 0.25 && !places.Exists(column => ColumnRoles.IsResult(column.Name))
            && !all.Exists(column => !column.IsEmpty && !column.HoldsNames && (column.HoldsScores
                || (column.Index > places[0].Index && (pool.Count < 3 || (!list.HasNames && column.Index < places[^1].Index)))));
        if (!likely)
        {
            return asked && !names.Exists(column => Ranks.AreIn(grid, column))
                ? Read(list, options, pool.Count > 1 ? places : names, Evidence.Asked, null)
                : null;
        }

        Evidence evidence = pool.Count > 2 || list.Sample.Any(row => grid[row].Length != list.Width)
            || pool[0].Overlap(pool[1]) == pool.SelectMany(column => column.Cells).Distinct().Count()
            ? Evidence.Pattern
            : Evidence.Shape;
        Column? apart = places.Find(column => !pool.Contains(column) && column.Cells.All(cell => cell.IsWord));
        if (!asked && (list.HasNames || (apart is not null && apart.Cells.Distinct().Count() > 1)))
        {
            List<Offer> offers = [new($"--places {list.Argument(pool)}", "those columns hold the places, first to last")];
            offers.Add(list.HasNames
                ? new("--header no", "this row is a ballot")
                : new($"--places {list.Argument(places)}", $"{apart} does too"));
            return Reading.Refusal(list, $"the rows look like ballots, but no header numbers the places; {Offer.Of(offers)}",
                evidence);
        }

        return Read(list, options, places, evidence, apart is null || asked ? null
            : $"{apart} is taken as a place, though "
                + $"{NumberText.Quote(grid.Store.Text(apart.Cells[0]))} is in no other (see --places)");
    }

    private static bool IsOrderOf(ReadOnlySpan<Cell> row, ReadOnlySpan<Cell> first)
    {
        HashSet<long> items = [];
        foreach (Cell cell in row)
        {
            if (!cell.IsBlank && (!cell.IsInteger || !items.Add(cell.Payload)))
            {
                return false;
            }
        }

        return items.SetEquals(first.ToArray().Where(cell => !cell.IsBlank).Select(cell => cell.Payload));
    }

    private static bool Shares(Column column, List<Column> others) =>
        others.Exists(other => other != column && column.Overlap(other) > 0);

    /// <summary>The share of rows that name an item twice.</summary>
    private static double Repeats(ListTable list, List<Column> places) => list.Sample.Count(row => places
        .Select(column => list.Grid[row, column.Index]).Where(cell => cell.IsNumber || cell.IsWord).CountBy(cell => cell)
        .Any(pair => pair.Value > 1 && !PlaceWords.IsEmptyPlace(list.Grid.Store.Text(pair.Key)))) / Math.Max(
            1.0, list.Sample.Length);

    private static Reading Read(ListTable list, OrderingReadOptions options, List<Column> places, Evidence evidence,
        string? doubt) =>
        Reading.Of(list, options, evidence, () =>
        {
            Grid grid = list.Grid;
            BallotRows rows = new(list, options, places);
            bool open = list.HeaderRow < 0 && options.PlaceColumns is null;
            int[] indexes = [.. places.Select(column => column.Index), .. open
                ? Enumerable.Range(0, grid.Columns).Skip(400)
                : []];

            // A cell may tie several names, as in A=B. An id that a program wrote as 7.0 is 7.
            Dictionary<Cell, int[]> items = [];
            int[] Items(Cell cell) => items.TryGetValue(cell, out int[]? known) ? known : items[cell] = [.. grid.Store.Text(cell)
                .Split(['=', '|'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Select(name => rows.Pile.Item(cell.IsNumber && name.EndsWith(".0", StringComparison.Ordinal)
                    ? name[..^2]
                    : name))];

            // A row of one cell, or one above the list, is a note unless others rank its first name or it stands as a record.
            HashSet<Cell> ranked = [.. places.SelectMany(column => column.Cells)];
            int start = list.HeaderRow < 0 ? 0 : list.FirstRow;
            OrderingInput input = rows.Read(start, $"places in {places[0]} to {places[^1]}", evidence, row =>
            {
                Cell top = grid[row, indexes[0]];
                bool bullet = list.HeaderRow >= 0 && grid.FilledWidth(row - 1) > 0
                    && grid.Store.Text(top) is { Length: < 30 } name
                    && !name.Contains(':') && (grid.Sheet is not null || grid[row].Length == list.Width);
                if ((row < list.FirstRow || grid.Count(row).Filled == 1) && !bullet
                    && (top.IsBlank
                        ? grid[row].Length < list.Width
                        : !ranked.Contains(top) && !rows.Pile.Knows(grid.Store.Text(top))))
                {
                    return false;
                }

                if (list.HeaderRow >= 0)
                {
                    list.CheckWidth(row, 0, options.PadRows);
                }

                foreach (int column in indexes)
                {
                    int[] tied = grid[row, column] is { IsWord: true } or { IsNumber: true } ? Items(grid[row, column]) : [];
                    for (int part = 0; part < tied.Length; part++)
                    {
                        rows.Pile.Add(tied[part], part > 0);
                    }
                }

                return true;
            });
            doubt ??= evidence < Evidence.Mark && list.Columns.Except(places).FirstOrDefault(column => column.HoldsNames
                && column.Cells.Where(cell => cell.IsWord).All(ranked.Contains)) is Column other
                ? $"{other} names items too, but is not taken as a place (see --places)"
                : null;
            if (doubt is not null)
            {
                input.Warn(doubt);
            }

            return input;
        });

    private sealed record Heading(Column Column, int Place, string Stem, bool IsExplicit);
}
