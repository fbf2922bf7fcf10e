namespace HpcLop.Formats;

/// <summary>Proposes a list of comparisons: its sides, then what tells who won, then the columns of draws and weights.</summary>
internal static class ComparisonGuesser
{
    public static IEnumerable<Proposal> Propose(ListReading given)
    {
        bool isAsked = given.Layout is not null;
        given = given with { Layout = null };
        if (SideGuesser.Propose(given) is not Proposal sides)
        {
            const string Question = "it is not clear which two columns name the items; see --winner and --loser, or --sides";
            return isAsked ? [new(given, Evidence.Asked) { Question = Question }] : [];
        }

        if (sides.Evidence < Evidence.Shape && !isAsked)
        {
            return [];
        }

        return sides.List.Sides is null ? [sides]
            : Outcomes(sides with { Reading = sides.List with { Layout = ListReading.Comparisons } }).SelectMany(Weighted);
    }

    private static IEnumerable<Proposal> Outcomes(Proposal sides)
    {
        ListReading list = sides.List;
        List<Column> rest = list.Spare;
        if (list.Scores is [_, _] given && given.TrueForAll(column => column.Wins() != 0))
        {
            return [sides with { Reading = list with { Scores = [], Weights = given } }];
        }

        if (list.Scores is not null || list.CountsWins)
        {
            return [sides];
        }

        if (list.Result is null && rest.FindAll(column => column.IsNumeric && column.Wins() != 0) is [_, _] wins
            && wins[0].Wins() != wins[1].Wins())
        {
            bool straight = (wins[0].Wins() > 0) == (Order(list) >= 0);
            return [sides with { Reading = list with { Weights = straight ? wins : [wins[1], wins[0]] } }];
        }

        // A team's log may put the winner's score first, so its W and L come before any score.
        Column? winner = list.Result ?? rest.Find(column => column.IsWinner() && !column.HoldsScores)
            ?? rest.Find(column => list.Second.IsOpponent() && column.HoldsNames && column.Texts.All(Score.IsVerdict));
        if (winner is null && Scored(list, rest) is ListReading scored)
        {
            return [sides with { Reading = scored }];
        }

        Column? result = winner ?? rest.Find(column => column.IsResult() && !column.HoldsScores)
            ?? rest.Find(column => column.HoldsNames && SideGuesser.Repeats(column, list.First, list.Second));
        if (result is not null)
        {
            // A 1 under "won" is the first side's, but under "winner" it may count the sides from 0.
            bool isFlag = result.HoldsOnly(0, 1) && !list.First.IsNumeric && !result.IsOwnResult()
                && list.Grid.FilledRows().All(row => list.Grid.Store.Value(list.Grid[row, result.Index]) is 0 or 1);
            ListReading flagged = list with { Result = null, Scores = [result] };
            List<ListReading> rivals = isFlag ? [flagged, Reversed(flagged)] : [list with { Result = result }];
            return sides.Either($"0 and 1 in {result} may mean either side", rivals);
        }

        return Undecided(sides, rest);
    }

    /// <summary>Nothing says who won. Without a header that is the first side, but a header may mean the reverse.</summary>
    private static IEnumerable<Proposal> Undecided(Proposal sides, List<Column> rest)
    {
        ListReading list = sides.List;
        (Column first, Column second) = (list.First, list.Second);
        if (rest.Find(column => column.IsScore() && !column.IsNumeric) is Column unread)
        {
            string example = NumberText.Quote(list.Grid.Store.Text(Array.Find(unread.Cells, cell => cell.IsWord)));
            string advice = unread.HoldsDates
                ? "a spreadsheet takes scores for dates or times of day, so enter them again in a column formatted as text"
                : "write each side's score, or add a column that names the winner";
            string question = $"{unread} holds {example}, which is not a score such as 2-1; {advice}";
            return [sides with { Reading = list with { Layout = null }, Question = question }];
        }

        List<Column> numbers = rest.FindAll(column => column.IsNumeric && !column.HoldsTimes && !column.IsBookkeeping());
        ListReading arcs = list with { Scores = [] };
        if (numbers is [Column signs] && !signs.IsWeight() && list.Weights is null && signs.Cells.Length > 3
            && (signs.HoldsOnly(-1, 0, 1) || signs.HoldsOnly(0, 0.5m, 1)) && signs.Values.Contains(1)
            && (signs.Values.Contains(0) || (first.HoldsNames && signs.Values.Contains(-1))))
        {
            ListReading results = list with { Scores = [signs] };
            return sides.Either(
                $"{signs} may be the result, which says who won, or a weight",
                [results, Reversed(results), arcs with { Weights = [signs] }]);
        }

        bool isBare = !list.Table.HasNames && numbers.Count <= 1 && rest.TrueForAll(column =>
            column.IsNumeric || column.Index < first.Index || (column.Index < second.Index
                ? column.Cells.All(cell => cell.IsBlank || ColumnRoles.SaysFirstWon(list.Grid.Store.Text(cell)))
                : !column.HoldsNames || column.HoldsDates));
        if (isBare || (rest is [{ IsNumeric: true, Folded: not "value" } only] && only.IsWeight()))
        {
            string doubt = $"the header gives no direction, so {first} is taken to come before {second}";
            return [sides with { Reading = arcs, Warning = isBare ? null : doubt }];
        }

        List<Column> weights = numbers.Count == 1 ? numbers : [.. numbers.Where(ColumnRoles.IsWeight).Take(1)];
        arcs = arcs with { Weights = list.Weights ?? weights };
        List<ListReading> matches = numbers.Count == 2 ? [list with { Scores = numbers }, list with { Weights = numbers }] : [];
        return sides.Either($"it is not clear who won between {first} and {second}", [.. matches, arcs, Reversed(arcs)]);
    }

    /// <summary>Two columns of scores, one of both, or a flag that is set where one side was chosen.</summary>
    private static ListReading? Scored(ListReading list, List<Column> rest)
    {
        static bool IsNamed(Column column) => column.IsScore() || column.IsResult();
        bool hasNames = list.Table.HasNames;
        List<Column> cells = rest.FindAll(column => column.HoldsScores && !column.IsPartial()
            && !column.IsBookkeeping() && (!column.HoldsClockTimes || IsNamed(column)));
        cells = cells.Count > 1 ? cells.FindAll(IsNamed) : cells;
        List<Column> numbers = rest.FindAll(column => column.IsNumeric && !column.HoldsTimes && (!hasNames || column.IsScore()));
        if (numbers.Count > 2 && hasNames)
        {
            numbers = numbers.FindAll(column => column.Words.Count <= 2 && column.Side() != 0);
        }

        bool inOrder = list.First.Index < list.Second.Index;
        if (numbers is [Column one, Column other]
            && (hasNames || (list.First.HoldsNames && cells.Count == 0 && one.Index > list.First.Index)))
        {
            // Scores that name no side stand in the order of the sides.
            int side = Math.Sign(one.Side() - other.Side());
            bool straight = side != 0 && Order(list) != 0 ? side == Order(list) : inOrder;
            return list with { Scores = straight ? [one, other] : [other, one] };
        }

        if (cells is [Column cell])
        {
            bool isOwn = list.Second.IsOpponent() || list.Table.SidesAreGiven;
            return (inOrder || isOwn ? list : Reversed(list)) with { Scores = [cell] };
        }

        return rest.FindAll(ColumnRoles.IsChoiceFlag) is [Column flag] && Order(list) != 0
            ? (flag.Side() == Order(list) ? list : Reversed(list)) with { Scores = [flag] }
            : null;
    }

    /// <summary>1 if the headers call the first side the first, -1 if they call it the second, and otherwise 0.</summary>
    private static int Order(ListReading list) => Math.Sign(list.First.Side() - list.Second.Side());

    private static ListReading Reversed(ListReading list) => list with { Sides = [list.Second, list.First] };

    private static IEnumerable<Proposal> Weighted(Proposal proposal)
    {
        ListReading list = proposal.List;
        Column? draw = list.CountsWins ? null
            : list.Spare.Find(column => ColumnRoles.IsDraw(column.Name))
                ?? list.Spare.Find(column => list.FirstWins && column.IsResult()
                    && column.Cells.Any(cell => ColumnRoles.IsDraw(list.Grid.Store.Text(cell))));
        list = list with { Draws = list.Draws ?? (draw is null ? [] : [draw]) };
        List<Column> numbers =
            [.. list.Table.Columns.Except(list.Used).Where(column => column.IsNumeric || column.IsOnlyWeight())];
        List<Column> named = numbers.FindAll(column => list.FirstWins ? column.IsWeight() : column.Folded is "weight" or "count");
        named = named.FindAll(column => column.Folded == "weight") is [Column exact] ? [exact] : named;

        // An arc is expected to have a weight, and a win is not.
        List<Column> open = named.Count > 0 || !list.FirstWins ? named
            : numbers.FindAll(column => !column.IsBookkeeping() && (column.Name.Length > 0 || column.Index > list.Second.Index));
        open = named.Count == 0 && open.Count > 1 ? open.FindAll(column => !column.HoldsTimes) : open;
        bool ofWins = ColumnRoles.WinnerAndLoser(list.Table.Columns) is not null;
        open = ofWins && named.Count == 0 && open.Count > 1 ? [] : open;
        bool isPlain = open.Count == 1 && !ofWins && !open[0].HoldsTimes && !open[0].HoldsYears
            && !(open[0].CountsRows && open[0].Cells.Length > 5) && (!list.Table.SidesAreGiven || list.Table.Columns.Count == 3);
        return proposal.WithWeights(list, open, named.Count == 1 || isPlain, "may hold weights, or times or other numbers");
    }
}
