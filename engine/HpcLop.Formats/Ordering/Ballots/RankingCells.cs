namespace HpcLop.Formats;

/// <summary>Ballots with the whole ranking in one cell, as in "Rice;Pie;Fig;".</summary>
internal static class RankingCells
{
    public static Reading? Claim(ListTable list, OrderingReadOptions options)
    {
        if (options.NamesBallots)
        {
            return options is { PlaceColumns: not null, ItemColumn: null, VoterColumns: null }
                && list.Find("--places", options.PlaceColumns) is [Column given]
                ? Read(list, options, given, Evidence.Mark)
                : null;
        }

        List<(Column Column, Evidence Evidence)> found =
            [.. list.Columns.Where(column => column.HoldsNames && !list.NamesDirection)
            .Select(column => (column, Evidence: EvidenceOf(list, column))).Where(one => one.Evidence > Evidence.None)];
        Evidence best = found.Count == 0 ? Evidence.None : found.Max(one => one.Evidence);
        found.RemoveAll(one => one.Evidence < best);
        return found.Count == 0 ? null : found.Count == 1 && best > Evidence.Hint ? Read(list, options, found[0].Column, best)
            : Reading.Refusal(
            list,
            $"{Prose.List(found.Select(one => $"{one.Column}"))} may hold rankings; " + Offer.Of(
                found.Select(
                    one => new Offer($"--places {list.Argument(one.Column)}", $"{one.Column} lists the items, best first"))),
            best);
    }

    private static char Separator(string[] texts) =>
        Array.Find(['>', ';', '|', '\n', ',', ' '], sign => 2 * texts.Count(text => text.Contains(sign)) >= texts.Length);

    private static string[] Texts(ListTable list, Column column) =>
        [.. column.Cells.Where(cell => cell.IsWord).Take(60).Select(list.Grid.Store.Text)];

    /// <summary>
    /// The cells draw on one set of names. Ticked boxes are saved in the same way, but always in the order of the form, so that
    /// no two cells disagree.
    /// </summary>
    private static Evidence EvidenceOf(ListTable list, Column column)
    {
        string[] texts = Texts(list, column);
        char separator = Separator(texts);
        bool named = PlaceWords.NamesRanking(column.Name) && PlaceWords.Of(column.Name) is not { Place: > 0, Stem: "" };
        if (separator == '\0')
        {
            return Evidence.None;
        }

        string[][] ballots = [.. texts.Select(text => text.Split([separator, '=', '[', ']', '(', ')', '\''],
            StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))];
        int mentions = ballots.Sum(ballot => ballot.Length);
        if (mentions < (separator is ',' or ' ' ? 2.5 : 1.5) * ballots.Length
            || ballots.Sum(ballot => ballot.Sum(name => name.Length)) > (named ? 200 : 30) * mentions
            || (ballots.Length > 1 && 3 * ballots.SelectMany(ballot => ballot).Distinct().Count() > 2 * mentions))
        {
            return Evidence.None;
        }

        HashSet<(string, string)> pairs = [.. ballots.SelectMany(ballot =>
            ballot.Take(20).SelectMany((one, at) => ballot.Take(20).Skip(at + 1).Select(other => (one, other))))];
        bool disagree = pairs.Any(pair => pair.Item1 != pair.Item2 && pairs.Contains((pair.Item2, pair.Item1)));
        bool complete = Array.TrueForAll(ballots, ballot => ballot.ToHashSet().SetEquals(ballots[0]));
        return separator == ' ' ? (named && disagree && complete ? Evidence.Header : Evidence.None)
            : separator == '>' || (disagree && (complete || named)) || (named && complete && separator == ';') ? Evidence.Header
            : disagree && 3 * ballots.SelectMany(ballot => ballot).Distinct().Count() < mentions ? Evidence.Shape
            : Evidence.Hint;
    }

    private static Reading Read(ListTable list, OrderingReadOptions options, Column column, Evidence evidence) =>
        Reading.Of(list, options, evidence, () =>
        {
            Grid grid = list.Grid;
            string separators = Separator(Texts(list, column)) switch { '>' => RankingText.Signs, char sign => $"{sign}=" };
            BallotRows rows = new(list, options, [column]);
            return rows.Read(list.FirstRow, $"a whole ranking in {column}, best first", evidence, row =>
            {
                if (grid.Count(row).Filled == 1 && grid[row].Length < list.Width
                    && !grid.Text(row, column.Index).Contains(separators[0]))
                {
                    return false;
                }

                list.CheckWidth(row, 0, options.PadRows);
                string text = grid[row, column.Index] is { IsText: true, IsWord: false } ? "" : grid.Text(row, column.Index);
                return RankingText.Parse(text.Replace("->", ">", StringComparison.Ordinal), separators, rows.Pile) is string fault
                    ? throw grid.Error(row, column.Index, fault)
                    : true;
            });
        });
}
