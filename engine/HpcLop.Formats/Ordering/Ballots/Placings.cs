namespace HpcLop.Formats;

/// <summary>Ballots in long form: a row for each voter or event, item and place.</summary>
internal sealed class Placings(ListTable list, OrderingReadOptions options)
{
    private const int MostRows = 5000;

    private readonly Grid grid = list.Grid;
    private readonly Ranks ranks = new(list.Grid);

    public static Reading? Claim(ListTable list, OrderingReadOptions options)
    {
        if (options.NamesBallots && (options.PlaceColumns is { Count: > 1 } || options is { ItemColumn: null, VoterColumns: null }
            || (options.VoterColumns is null && options.PlaceColumns is null)))
        {
            return null;
        }

        // Without a header, the only sign is two sets of names that never meet.
        List<Column> places = options.PlaceColumns is not null ? list.Find("--places", options.PlaceColumns)
            : list.HasNames ? list.Columns.FindAll(column => PlaceWords.NamesPlace(column) && Ranks.AreIn(list.Grid, column))
            : list.Columns is [Column one, { HoldsNames: true } other, { IsNumeric: true } last] && one.Overlap(other) == 0
                ? [last]
            : [];
        return places.Count == 0 || (!options.NamesBallots && options.Format is null && new LayoutFinder(list, options).IsNamed)
            ? null
            : new Placings(list, options).Claim(places);
    }

    private Reading? Claim(List<Column> places)
    {
        if (options is { VoterColumns: not null, ItemColumn: not null } && places is [Column given])
        {
            return Read(new(list.Find("--voter", options.VoterColumns), list.Find("--item", options.ItemColumn), given),
                Evidence.Mark);
        }

        int[] rows = [.. grid.FilledRows(list.FirstRow).Take(MostRows).Where(row => grid.Count(row).Filled > 1)];
        List<Column> keys = [.. list.Columns.Except(places).Where(column => !column.IsEmpty).Take(20)
            .Where(column => rows.DistinctBy(row => grid[row, column.Index]).Count() < rows.Length)];
        List<List<Column>> voters = options.VoterColumns is not null ? [list.Find("--voter", options.VoterColumns)]
            : [.. keys.Select(column => new List<Column> { column })];
        List<Layout> layouts = Fitting(rows, voters, keys, places);
        if (layouts.Count == 0 && options.VoterColumns is null && list.HasNames)
        {
            // A season and a round, say.
            voters = [.. keys.Take(8).SelectMany(
                (one, at) => keys.Take(8).Skip(at + 1).Select(other => new List<Column> { one, other }))];
            layouts = Fitting(rows, voters, keys, places);
        }

        Evidence evidence = options.NamesBallots ? Evidence.Mark : list.HasNames ? Evidence.Header : Evidence.Shape;
        if (layouts is [Layout only] && (only.Item.HoldsNames || PlaceWords.NamesItem(only.Item) || keys.Count == 2
            || options.ItemColumn is not null))
        {
            return Read(only, evidence);
        }

        if (layouts.Count == 0 && (!list.HasNames || keys.Count < 2))
        {
            return null;
        }

        // Where the places have gaps, nothing tells the voters from the items.
        List<Column> likely = [.. keys.OrderByDescending(column => PlaceWords.NamesVoter(column) || PlaceWords.NamesItem(column))
            .ThenByDescending(column => column.HoldsNames).Take(2)];
        evidence = layouts.Count > 0 || list.Columns.Count(column => column.IsNumeric) < 4 ? evidence : Evidence.Hint;
        layouts = layouts.Count > 0 ? layouts : [new([likely[0]], likely[1], places[0]), new([likely[1]], likely[0], places[0])];
        return Reading.Refusal(list, $"{places[0]} holds places, but it is not clear of what; "
            + Offer.Of(layouts.Select(layout => new Offer(
            $"--voter {list.Argument(layout.Voters)} --item {list.Argument(layout.Item)} --places {list.Argument(layout.Place)}",
            $"each {layout.Voters[^1]} ranks {layout.Item} by {layout.Place}"))), evidence);
    }

    /// <summary>
    /// The layouts in which each voter's places are a ranking and name no item twice; of those, the best named.
    /// </summary>
    private List<Layout> Fitting(int[] rows, List<List<Column>> voters, List<Column> keys, List<Column> places)
    {
        List<(Layout Layout, int Score, string Shape)> found = [];
        foreach (List<Column> voter in voters)
        {
            int[][] ballots = Ballots(rows, voter);
            foreach (Column place in places)
            {
                decimal[][] sorted = Array.ConvertAll(
                    ballots, ballot => ranks.Sorted(ballot.Select(row => grid[row, place.Index])));
                int valid = sorted.Count(ballot => Ranks.AreRanking(ballot) && 2 * ballot.Distinct().Count() > ballot.Length);
                bool told = options.VoterColumns is not null || (PlaceWords.NamesVoter(voter[^1])
                    && 5 * sorted.Sum(ballot => ballot.Distinct().Count()) >= 4 * sorted.Sum(ballot => ballot.Length));
                if (!told && (10 * valid < (list.HasNames ? 8 : 10) * ballots.Length || 2 * ballots.Length > rows.Length))
                {
                    continue;
                }

                foreach (Column item in options.ItemColumn is string name ? [list.Find("--item", name)] : keys.Except(voter))
                {
                    int twice = ballots.Count(ballot => ballot.Select(row => grid.Text(row, item.Index))
                        .Where(text => !PlaceWords.IsEmptyPlace(text)).CountBy(text => text).Any(pair => pair.Value > 1));
                    int score = (PlaceWords.NamesVoter(voter[^1]) ? 2 : 0) - (PlaceWords.NamesItem(voter[^1]) ? 2 : 0)
                        + (PlaceWords.NamesItem(item) ? 2 : 0) - (PlaceWords.NamesVoter(item) ? 2 : 0) + (item.HoldsNames ? 1 : 0)
                        + (Array.TrueForAll(sorted, Ranks.AreStrict) ? 2 : 0);
                    if (twice <= (PlaceWords.NamesItem(item) ? (ballots.Length + 1) / 4 : 0)
                        && (!item.HoldsDates || options.ItemColumn is not null))
                    {
                        // A race's name and its date part the rows alike, as do a driver's name and number.
                        string shape = string.Join(
                            ';', ballots.Concat(Ballots(rows, [item])).Select(group => $"{group[0]},{group.Length}"))
                            + string.Join(',', rows.Select(row => ranks.Of(grid[row, place.Index])));
                        found.Add((new(voter, item, place), score, shape));
                    }
                }
            }
        }

        return [.. found.Where(one => one.Score == found.Max(other => other.Score)).DistinctBy(one => one.Shape).Select(
            one => one.Layout)];
    }

    private int[][] Ballots(IEnumerable<int> rows, List<Column> voter) => [.. rows
        .GroupBy(row => string.Join(' ', voter.Select(column => grid[row, column.Index].Bits))).Select(group => group.ToArray())];

    private Reading Read(Layout layout, Evidence evidence) => Reading.Of(list, options, evidence, () =>
    {
        (List<Column> voters, Column item, Column place) = layout;
        List<Column> used = [.. voters, item, place];
        if (options.WeightColumn is not (null or "none"))
        {
            throw list.Error("--weight does not apply where a ballot takes several rows");
        }

        List<int> filled = [.. grid.FilledRows(list.FirstRow)];
        List<int> rows = filled.FindAll(row => grid.Count(row).Filled > 1
            && !(list.HeaderRow >= 0 && grid[row].SequenceEqual(grid[list.HeaderRow])));
        rows.RemoveAll(row => grid[row, item.Index].IsBlank && Vocabulary.IsTotal(grid.Text(row, 0)));
        foreach (int row in rows)
        {
            list.CheckWidth(row, used.Max(column => column.Index) + 1, options.PadRows);
            if (used.Find(column => column != place && grid[row, column.Index].IsBlank) is Column blank
                && ranks.At(row, place.Index) > 0)
            {
                throw grid.Error(row, blank.Index, $"{blank} is blank; fill it in, or delete the row");
            }
        }

        BallotPile pile = new(grid.FileName, options, list.Error);
        bool fromZero = list.Sample.Length > 0 && Ballots(rows, voters)
            .All(ballot => ballot.Count(row => grid[row, place.Index] is { IsInteger: true, Payload: 0 }) == 1);
        int unplaced = 0;
        foreach (int[] ballot in Ballots(rows, voters))
        {
            List<(decimal Rank, int Item)> ranked = [.. ballot.Where(row => !grid[row, item.Index].IsBlank).Select(row => (
                ranks.At(row, place.Index) + (fromZero && grid[row, place.Index].IsNumber ? 1 : 0),
                    pile.Item(grid.Text(row, item.Index))))];
            ranked.RemoveAll(entry => entry.Rank == 0);
            unplaced += ballot.Length - ranked.Count;
            pile.Add(ranked);
            pile.EndBallot(1, grid.LineOf(ballot[0]));
        }

        OrderingInput input = pile.Count(
            $"each {Prose.List(voters.Select(column => $"{column}"))} ranks {item} by {place}, lowest first", true);
        if (unplaced + filled.Count - rows.Count is int left and > 0)
        {
            input.Remark($"left out {Prose.Count(left, "row")} without a place");
        }

        list.Report(input, used);
        if (options.WeightColumn is null && list.Columns.Except(used).FirstOrDefault(PlaceWords.NamesCount) is Column count)
        {
            input.Warn($"each ballot counts one, whatever {count} says");
        }

        return input;
    });

    private sealed record Layout(List<Column> Voters, Column Item, Column Place);
}
