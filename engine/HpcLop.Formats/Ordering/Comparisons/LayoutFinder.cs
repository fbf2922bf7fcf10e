namespace HpcLop.Formats;

/// <summary>Works out a list's layout from the options, then its header, then what its columns hold.</summary>
internal sealed class LayoutFinder(ListTable table, OrderingReadOptions options)
{
    private const string NameThem =
        "name the columns with --winner and --loser (and --weight), or with --sides and either --scores or --winner";

    private readonly List<Column> columns = table.Columns;

    private bool HasHeader => table.HasNames;

    /// <summary>The header names two sides. "Team 1" and "Team 2" over numbers may also be the first items of a matrix.</summary>
    public bool IsNamed
    {
        get
        {
            if (EmptySide is not null)
            {
                return true;
            }

            (Column, Column)? directed = ColumnRoles.WinnerAndLoser(columns) ?? ColumnRoles.SourceAndTarget(columns);
            if (!HasHeader || !ColumnRoles.NamesSides([.. columns.Select(column => column.Name)])
                || (directed ?? ColumnRoles.Sides(columns)) is not (Column first, Column second))
            {
                return false;
            }

            bool labelsRows = columns.Take(3).Any(column => column.Cells.Select(table.Grid.Store.Text)
                .Intersect([first.Name, second.Name]).Count() == 2 && !ColumnRoles.IsResult(column.Name));
            bool hasOutcome = columns.Exists(column => ColumnRoles.IsResult(column.Name) || ColumnRoles.IsScore(column)
                || ColumnRoles.WinsOf(column) != 0);
            return !labelsRows && (first.HoldsNames || directed is not null || hasOutcome);
        }
    }

    /// <summary>The header has a winner and a loser, or the like, and nothing stands under one of them.</summary>
    private Column? EmptySide => table.Sample.Length == 0
        ? null
        : columns.Find(column => column.IsEmpty && column.Folded.Length > 1
        && ColumnRoles.Sides(columns) is null && !table.NamesDirection
        && columns.Exists(other => !other.IsEmpty && ColumnRoles.NamesSides([column.Name, other.Name])));

    /// <summary>The two columns of names that share the most, apart from a column that repeats the winner.</summary>
    public (Column, Column)? SidesByContent()
    {
        List<Column> names = [.. columns.Where(column => column.HoldsNames && !column.HoldsDates
            && !ColumnRoles.IsResult(column.Name)).Take(40)];
        if (names.Count > 2
            && names.FindLast(column => names.Any(one => names.Any(other => Repeats(column, one, other)))) is Column winner)
        {
            names.Remove(winner);
        }

        (Column One, Column Other, int Shared)[] pairs = [.. names.SelectMany(
            (one, at) => names.Skip(at + 1).Select(other => (one, other, Shared: one.Overlap(other))))
                .OrderByDescending(pair => pair.Shared)];
        bool clear = pairs.Length == 1 ? pairs[0].Shared > 0 || columns.Count(column => !column.IsEmpty) <= 3
            : pairs.Length > 1 && pairs[0].Shared > 2 * pairs[1].Shared;
        return clear ? (pairs[0].One, pairs[0].Other) : null;
    }

    public ComparisonLayout Find()
    {
        ComparisonLayout layout = FindOutcome();
        if (layout.First == layout.Second)
        {
            throw table.Error($"{layout.First} is given for both sides; {NameThem}");
        }

        if (layout.CountsWins)
        {
            return layout;
        }

        List<Column> rest = [.. columns.Except(layout.Used)];
        Column? draw = options.DrawColumn is string name ? Optional("--draw", name)
            : rest.Find(column => ColumnRoles.IsDraw(column.Name)) ?? rest.Find(column => ColumnRoles.IsResult(column.Name)
                && column.Cells.Any(cell => ColumnRoles.IsDraw(table.Grid.Store.Text(cell)))
                && (layout.Result ?? layout.Score) is null);
        rest.RemoveAll(column => column == draw || !(column.IsNumeric || ColumnRoles.IsOnlyWeight(column)));
        Column? weight = options.WeightColumn is string given ? Optional("--weight", given) : FindWeight(layout, rest);
        return layout with { Draw = draw, Weight = weight };
    }

    /// <summary>Nearly every cell that names anyone names one of its row's two sides.</summary>
    private static bool Repeats(Column column, Column one, Column other)
    {
        int same = column.Cells.Where((cell, row) => !cell.IsBlank && (cell == one.Cells[row] || cell == other.Cells[row]))
            .Count();
        return column != one && column != other && one != other && 2 * same > column.Cells.Count(cell => !cell.IsBlank)
            && !column.Cells.Where((cell, row) => cell != one.Cells[row] && cell != other.Cells[row])
            .Intersect(one.Cells.Concat(other.Cells)).Any()
            && (column.Index > Math.Max(one.Index, other.Index) || column.Cells.Except(one.Cells.Concat(other.Cells)).Any());
    }

    private Column? Optional(string option, string name) =>
        name == "none" && !columns.Exists(column => column.Name == name) ? null : table.Find(option, name);

    private ComparisonLayout FindOutcome()
    {
        if (options.LoserColumn is string loser)
        {
            Column winner = options.WinnerColumn is string name ? table.Find("--winner", name)
                : columns.Find(column => column.Folded == "winner") ?? throw table.Error("--loser needs --winner too");
            return new(table, winner, table.Find("--loser", loser));
        }

        if (options.SideColumns is not null)
        {
            return options.SideColumns.Count == 2
                ? Decide(table.Find("--sides", options.SideColumns[0]), table.Find("--sides", options.SideColumns[1]))
                : throw table.Error("--sides takes two columns, as in --sides home,away");
        }

        if (EmptySide is Column empty)
        {
            throw table.Error($"the column {empty} is empty, so that no row has a winner and a loser; fill it in");
        }

        bool decided = options.ScoreColumns is not null || options.WinnerColumn is not null;
        if (!decided && (ColumnRoles.WinnerAndLoser(columns) ?? ColumnRoles.SourceAndTarget(columns)) is (Column from, Column to))
        {
            return columns.Count(column => column.Folded == from.Folded || column.Folded == to.Folded) == 2
                ? new(table, from, to)
                : throw table.Error($"the header {from} or {to} is repeated; {NameThem}, by number");
        }

        (Column, Column)? named = ColumnRoles.Sides(columns);
        (Column, Column)? held = SidesByContent();
        if (((named?.Item1.HoldsNames == true ? named : held ?? named) ?? NumberedSides()) is not (Column first, Column second))
        {
            throw table.Error($"it is not clear which two columns name the items; {NameThem}");
        }

        return Decide(first, second);
    }

    private (Column, Column)? NumberedSides() =>
        !HasHeader && columns.FindAll(column => !column.IsEmpty) is [Column first, Column second, ..]
            && first.IsNumeric == second.IsNumeric
            ? (first, second)
            : null;

    private ComparisonLayout Decide(Column first, Column second)
    {
        ComparisonLayout layout = new(table, first, second);
        if (options.WeightColumn?.Split(',') is [string mine, string theirs]
            && !columns.Exists(column => column.Name == options.WeightColumn))
        {
            return layout with
            {
                Score = table.Find("--weight", mine),
                SecondScore = table.Find("--weight", theirs),
                CountsWins = true,
            };
        }

        if (options.ScoreColumns is not null)
        {
            List<Column> scores = [.. options.ScoreColumns.Select(name => table.Find("--scores", name))];
            return scores.Count is not (1 or 2) ? throw table.Error("--scores takes one column or two") : layout with
            {
                Score = scores[0],
                SecondScore = scores.ElementAtOrDefault(1),
                CountsWins = scores.Count == 2 && scores.TrueForAll(column => ColumnRoles.WinsOf(column) != 0),
            };
        }

        if (options.WinnerColumn is string winner)
        {
            return layout with { Result = table.Find("--winner", winner) };
        }

        List<Column> rest = columns.FindAll(column => column != first && column != second && !column.IsEmpty);
        if (rest.FindAll(column => column.IsNumeric && ColumnRoles.WinsOf(column) != 0) is [Column one, Column other]
            && ColumnRoles.WinsOf(one) != ColumnRoles.WinsOf(other))
        {
            bool straight = ColumnRoles.WinsOf(one) > 0 == ColumnRoles.SideOf(first.Words) >= ColumnRoles.SideOf(second.Words);
            return layout with { Score = straight ? one : other, SecondScore = straight ? other : one, CountsWins = true };
        }

        Column? result = rest.Find(column => ColumnRoles.IsResult(column.Name) && !column.HoldsScores)
            ?? rest.Find(column => column.HoldsNames && Repeats(column, first, second));
        if (result is not null && result.Folded.StartsWith("winn", StringComparison.Ordinal))
        {
            return layout with { Result = result };
        }

        ComparisonLayout? scored = FindScores(layout, rest, result is not null);
        if (scored is not null || result is not null)
        {
            return scored ?? layout with { Result = result };
        }

        if (rest.Find(column => ColumnRoles.IsScore(column) && !column.IsNumeric) is Column unread)
        {
            string example = table.Grid.Store.Text(Array.Find(unread.Cells, cell => cell.IsWord));
            throw table.Error($"{unread} holds {NumberText.Quote(example)}, which is not a score such as 2-1" + (unread.HoldsDates
                ? "; a spreadsheet takes scores for dates or times of day, so enter them again in a column formatted as text"
                : "; write each side's score, or add a column that names the winner"));
        }

        // Without a header, two names are a winner and a loser. A header that does not say so may mean the reverse.
        bool weighted = rest is [Column only] && only.IsNumeric && ColumnRoles.IsWeight(only) && only.Folded != "value";
        bool bare = !HasHeader && rest.Count(column => column.IsNumeric && !column.HoldsTimes) <= 1
            && rest.TrueForAll(column => !column.HoldsNames || column.HoldsDates || column.Index < second.Index)
            && columns.TrueForAll(column => column.Index <= first.Index || column.Index >= second.Index || column.IsNumeric
                || column.Cells.All(cell => cell.IsBlank || ColumnRoles.SaysFirstWon(table.Grid.Store.Text(cell))));
        return bare ? layout
            : weighted ? layout with { Doubt = $"the header gives no direction, so {first} is taken to come before {second}" }
            : throw table.Error($"it is not clear who won between {first} and {second}; {Offer.Of(Offers(first, second, rest))}");
    }

    /// <summary>The ways to read two sides with the columns beside them.</summary>
    private IEnumerable<Offer> Offers(Column first, Column second, List<Column> rest)
    {
        List<Column> numbers = rest.FindAll(
            column => column.IsNumeric && !column.HoldsTimes && !ColumnRoles.IsBookkeeping(column));
        if (numbers.Count == 2)
        {
            string sides = $"--sides {table.Argument(first, second)}";
            string columns = table.Argument(numbers);
            yield return new($"{sides} --scores {columns}", $"a row is one match, where {first} scores {numbers[0]}");
            yield return new($"{sides} --weight {columns}", $"{numbers[0]} counts the wins of {first}");
        }

        Column? weight = numbers.Count == 1 ? numbers[0] : numbers.Find(ColumnRoles.IsWeight);
        string weighted = $"--weight {(weight is null ? "none" : table.Argument(weight))}";
        foreach ((Column from, Column to) in new[] { (first, second), (second, first) })
        {
            yield return new(
                $"--winner {table.Argument(from)} --loser {table.Argument(to)} {weighted}", $"{from} comes before {to}");
        }

        if (HasHeader && options.Header is null && rest.Count == 0)
        {
            yield return new("--header no", "this row is data");
        }
    }

    private ComparisonLayout? FindScores(ComparisonLayout layout, List<Column> rest, bool hasResult)
    {
        List<Column> cells =
            rest.FindAll(column => column.HoldsScores && !ColumnRoles.IsPartial(column) && !ColumnRoles.IsBookkeeping(column)
            && (!column.HoldsClockTimes || ColumnRoles.IsScore(column) || ColumnRoles.IsResult(column.Name)));
        cells = cells.Count > 1
            ? cells.FindAll(column => ColumnRoles.IsScore(column) || ColumnRoles.IsResult(column.Name))
            : cells;
        List<Column> numbers = rest.FindAll(column => column.IsNumeric && !column.HoldsTimes
            && (!HasHeader || ColumnRoles.IsScore(column)));
        numbers = numbers.Count > 2 && HasHeader
            ? numbers.FindAll(column => column.Words.Count <= 2 && ColumnRoles.SideOf(column.Words) != 0)
            : numbers;
        if (numbers is [Column one, Column other]
            && (HasHeader || (layout.First.HoldsNames && cells.Count == 0 && one.Index > layout.First.Index)))
        {
            // Scores that name no side stand in the order of the sides.
            int side = Math.Sign(ColumnRoles.SideOf(one.Words) - ColumnRoles.SideOf(other.Words));
            int firstSide = Math.Sign(ColumnRoles.SideOf(layout.First.Words) - ColumnRoles.SideOf(layout.Second.Words));
            bool straight = side != 0 && firstSide != 0 ? side == firstSide : layout.First.Index < layout.Second.Index;
            return layout with { Score = straight ? one : other, SecondScore = straight ? other : one };
        }

        if (cells is [Column cell])
        {
            bool straight = layout.First.Index < layout.Second.Index || options.SideColumns is not null;
            return straight ? layout with { Score = cell } : new(table, layout.Second, layout.First) { Score = cell };
        }

        return hasResult || numbers.Count < 2 ? null : throw table.Error(
            $"it is not clear what {Prose.List(numbers.Select(column => $"{column}"))} hold; "
                + Offer.Of(Offers(layout.First, layout.Second, rest)));
    }

    private Column? FindWeight(ComparisonLayout layout, List<Column> numbers)
    {
        bool directed = (layout.Result ?? layout.Score) is null;
        List<Column> named =
            numbers.FindAll(column => directed ? ColumnRoles.IsWeight(column) : column.Folded is "weight" or "count");
        named = named.Count > 1 && named.FindAll(column => column.Folded == "weight") is [Column exact] ? [exact] : named;
        if (named.Count == 1 || (named.Count == 0 && !directed))
        {
            return named.FirstOrDefault();
        }

        // An arc is expected to have a weight, and a win is not.
        List<Column> open = named.Count > 0 ? named : numbers.FindAll(column => !ColumnRoles.IsBookkeeping(column)
            && (column.Name.Length > 0 || column.Index > layout.Second.Index));
        bool wins = HasHeader && ColumnRoles.WinnerAndLoser(columns) is not null;
        open = named.Count == 0 && open.Count > 1 ? open.FindAll(column => !column.HoldsTimes) : open;
        if (open.Count == 0 || (wins && named.Count == 0 && open.Count > 1))
        {
            return null;
        }

        bool years = open[0].Cells.Length > 2 && open[0].Cells.All(cell => cell.IsInteger && cell.Payload is > 1900 and < 2100);
        string? odd = open[0].HoldsTimes || years ? "times" : open[0].CountsRows && open[0].Cells.Length > 5 ? "row numbers"
            : null;
        return open.Count == 1 && !wins && odd is null && (!options.NamesColumns || columns.Count == 3)
            ? open[0]
            : throw table.Error(
            $"{Prose.List(open.Select(column => $"{column}"))} may hold weights{(odd is null ? " or not" : $" or {odd}")}; "
                + Offer.Of([
                    new("--weight none", "each row counts one"),
                    .. open.Select(column => new Offer($"--weight {table.Argument(column)}", $"{column} weighs the rows"))]));
    }
}
