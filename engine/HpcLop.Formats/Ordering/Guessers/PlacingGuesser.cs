namespace HpcLop.Formats;

/// <summary>Proposes ballots in long form: a row for each voter or event and item, with a place, a rating or neither.</summary>
internal sealed class PlacingGuesser(ListReading given)
{
    private const int MostRows = 5000;

    private readonly ListTable table = given.Table;
    private readonly Grid grid = given.Grid;
    private readonly Ranks ranks = new(given.Grid);
    private readonly int[] rows = [.. given.Table.Records.Take(MostRows)];

    public static IEnumerable<Proposal> Propose(ListReading given) => new PlacingGuesser(given).Propose();

    private static int Naming(Column voter, Column item) =>
        (voter.NamesVoter() ? 2 : 0) - (voter.NamesItem() ? 2 : 0)
        + (item.NamesItem() ? 2 : 0) - (item.NamesVoter() ? 2 : 0) + (item.HoldsNames ? 1 : 0);

    private IEnumerable<Proposal> Propose()
    {
        bool isAsked = given.Layout is not null;
        List<Column> places = given.Places ?? given.Spare.FindAll(column => column.NamesPlace() && Ranks.AreIn(column));
        if (given is { Voters: not null, Item: not null, Places: [] or [_] })
        {
            return [new(Of(given.Voters, given.Item, places.FirstOrDefault()), Evidence.Given)];
        }

        // Without a header, the only sign is two sets of names that never meet.
        if (!table.HasNames && given.Places is null
            && table.Columns is [Column one, { HoldsNames: true } other, { IsNumeric: true } last])
        {
            places = one.Overlap(other) == 0 ? [last] : [];
        }

        bool areRatings = places.Count == 0;
        if (areRatings && given.Places is null)
        {
            List<Column> numbers = given.Spare.FindAll(column => column.IsNumeric && !column.NamesVoter() && !column.CountsRows);
            places = numbers.Exists(PlaceWords.NamesMark) ? numbers.FindAll(PlaceWords.NamesMark)
                : isAsked || given.HighestIsBest is not null ? numbers
                    .FindAll(column => !column.NamesItem() && !column.HoldsTimes)
                : [];
        }

        if (places.Count == 0 && !isAsked && (!table.HasNames || table.Width > 2))
        {
            return [];
        }

        List<Column> keys = [.. table.Columns.Except(places).Where(column => !column.IsEmpty).Take(20)
            .Where(column => rows.DistinctBy(row => grid[row, column.Index]).Count() < rows.Length)];
        if (areRatings && !isAsked && table.NameColumns.Exists(column => column.SharesWith(table.NameColumns)))
        {
            return [];
        }

        List<ListReading> found = Fitting(
            given.Voters is null ? keys.ConvertAll(key => new List<Column> { key }) : [given.Voters], keys, places);
        if (found.Count == 0 && given.Voters is null && table.HasNames)
        {
            // A season and a round, say.
            IEnumerable<Column> few = keys.Take(8);
            found = Fitting(
                [.. few.SelectMany((key, at) => few.Skip(at + 1).Select(next => new List<Column> { key, next }))], keys, places);
        }

        if (areRatings && !isAsked)
        {
            found.RemoveAll(list => !(list.Item!.HoldsNames || list.Item.NamesItem()));
            bool isNamed = places.Count > 0 && found.Exists(list => Naming(list.Voters![^1], list.Item!) > 1);
            string? question = places.Count == 0 ? "the rows may be pairs, or each voter's items from the best down" : null;
            return found.Select(list => new Proposal(list, isNamed ? Evidence.Header : Evidence.Shape) { Question = question });
        }

        Proposal proposal = new(given, table.HasNames ? Evidence.Header : Evidence.Shape);
        if (found is [ListReading only] && (only.Item!.HoldsNames || only.Item.NamesItem() || keys.Count == 2 || isAsked))
        {
            return [proposal with { Reading = only }];
        }

        // Where the places have gaps, nothing tells the voters from the items.
        if (found.Count == 0 && table.HasNames && keys.Count > 1 && places.Count > 0)
        {
            List<Column> likely = [.. keys.OrderByDescending(column => column.NamesVoter() || column.NamesItem())
                .ThenByDescending(column => column.HoldsNames)];
            found = [Of([likely[0]], likely[1], places[0]), Of([likely[1]], likely[0], places[0])];
            proposal =
                table.Columns.Count(column => column.IsNumeric) < 4 ? proposal : proposal with { Evidence = Evidence.Hint };
        }

        return found.Select(list => proposal with { Reading = list, Question = "it is not clear who ranks what" });
    }

    private ListReading Of(List<Column> voters, Column item, Column? place) => given with
    {
        Layout = ListReading.Placings,
        Voters = voters,
        Item = item,
        Places = place is null ? [] : [place],
        HighestIsBest = place is null || HoldsRanks(place, voters) ? false : null,
    };

    /// <summary>The header says so or, unless it speaks of marks, the first voter's numbers are a ranking.</summary>
    private bool HoldsRanks(Column place, List<Column> voters) => place.NamesPlace() || (!place.NamesMark()
        && table.Groups(rows, voters).Take(1).All(
            ballot => Ranks.AreRanking(ranks.Sorted(ballot.Select(row => grid[row, place.Index])))));

    /// <summary>The best named of the readings in which each voter's places are a ranking with no item twice.</summary>
    private List<ListReading> Fitting(List<List<Column>> voters, List<Column> keys, List<Column> places)
    {
        List<(ListReading Reading, int Score, string Shape)> found = [];
        foreach (List<Column> voter in voters)
        {
            int[][] ballots = table.Groups(rows, voter);
            foreach (Column? place in places.DefaultIfEmpty())
            {
                Cell PlaceIn(int row) => place is null ? default : grid[row, place.Index];
                decimal[][] sorted = Array.ConvertAll(ballots, ballot => ranks.Sorted(ballot.Select(PlaceIn)));
                int valid = sorted.Count(ballot => Ranks.AreRanking(ballot) && 2 * ballot.Distinct().Count() > ballot.Length);
                bool fewTies = 5 * sorted.Sum(ballot => ballot.Distinct().Count()) >= 4 * sorted.Sum(ballot => ballot.Length);
                bool fits = place is null ? Array.TrueForAll(ballots, ballot => ballot[^1] - ballot[0] < ballot.Length)
                    : place.NamesMark() || given.HighestIsBest is not null
                        || 10 * valid >= (table.HasNames ? 8 : 10) * ballots.Length;
                bool isTold = given.Voters is not null || (voter[^1].NamesVoter() && fewTies);
                if (!isTold && !(fits && 2 * ballots.Length <= rows.Length))
                {
                    continue;
                }

                foreach (Column item in given.Item is null ? keys.Except(voter).Where(key => !key.HoldsDates) : [given.Item])
                {
                    int twice = ballots.Count(ballot => ballot.Select(row => grid.Text(row, item.Index))
                        .Where(text => !PlaceWords.IsEmptyPlace(text)).CountBy(text => text).Any(use => use.Value > 1));
                    if (twice <= (item.NamesItem() ? (ballots.Length + 1) / 4 : 0)
                        || given is { Voters: not null, Item: not null })
                    {
                        // A race's name and its date part the rows alike, as do a driver's name and number.
                        string shape = string.Join(
                            ';', ballots.Concat(table.Groups(rows, [item])).Select(group => $"{group[0]},{group.Length}"))
                            + string.Join(',', rows.Select(row => ranks.Of(PlaceIn(row))));
                        int score = Naming(voter[^1], item) + (Array.TrueForAll(sorted, Ranks.AreStrict) ? 2 : 0);
                        found.Add((Of(voter, item, place), score, shape));
                    }
                }
            }
        }

        int best = found.Select(one => one.Score).DefaultIfEmpty().Max();
        return [.. found.Where(one => one.Score == best).DistinctBy(one => one.Shape).Select(one => one.Reading)];
    }
}
