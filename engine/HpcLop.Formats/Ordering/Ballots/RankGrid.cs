namespace HpcLop.Formats;

/// <summary>Ballots with a column for each item, which holds its rank: a survey's grid.</summary>
internal sealed class RankGrid(ListTable list, OrderingReadOptions options)
{
    private const double MostlyValid = 0.75;

    private readonly Grid grid = list.Grid;
    private readonly Ranks ranks = new(list.Grid);

    public static Reading? Claim(ListTable list, OrderingReadOptions options) =>
        list.HasNames && list.Sample.Length > 0 && options is { ItemColumn: null, VoterColumns: null }
            && (options.Format is not null || !list.NamesDirection)
            ? new RankGrid(list, options).Claim()
            : null;

    /// <summary>A header's question and item, as in "Rank these [Soup]", "Rank these - Soup" or "rank_Soup".</summary>
    private static (string Question, string Item) Unwrap(string name)
    {
        if (name is [.., ']'] && name.LastIndexOf('[') is int open and >= 0)
        {
            return (name[..open] + "[", name[(open + 1)..^1].Trim());
        }

        foreach (string joint in (string[])[" - ", ": ", "? ", " | ", "/", "_", "."])
        {
            if (name.IndexOf(joint, StringComparison.Ordinal) is int at and > 0 && at + joint.Length < name.Length)
            {
                at = joint == " - " ? name.LastIndexOf(joint, StringComparison.Ordinal) : at;
                return (name[..at], name[(at + joint.Length)..]);
            }
        }

        return ("", name);
    }

    private static bool IsAside(Column column) => column.Name.Length == 0 || PlaceWords.NamesCount(column)
        || PlaceWords.NamesVoter(column) || ColumnRoles.IsBookkeeping(column);

    private Reading? Claim()
    {
        if (options.PlaceColumns is not null)
        {
            return list.Find("--places", options.PlaceColumns) is [_, _, ..] given
                && (options.Format == "ranks" || given.TrueForAll(column => Ranks.AreWords(grid, column)))
                ? Read(given, Evidence.Mark)
                : null;
        }

        if (options.Format is null && IsWideMatrix())
        {
            return null;
        }

        List<Column> all = list.Columns.FindAll(column => !column.IsEmpty && column.Name.Length > 0
            && Array.TrueForAll(column.Cells, cell => !cell.IsInteger || cell.Payload <= list.Width)
            && Ranks.AreIn(grid, column));
        List<List<Column>> questions =
            [.. all.Select(column => Unwrap(column.Name).Question).Distinct().Where(name => name.Length > 0)
            .Select(name => list.Columns.FindAll(
                column => Unwrap(column.Name).Question == name && (!column.HoldsNames || all.Contains(column))))
            .Where(question => question.Count > 1 && (IsInWords(question) || Share(question, Ranks.AreRanking) >= MostlyValid))];
        if (questions.Count > 1 && questions.FindAll(question => Share(question, Ranks.AreStrict) >= MostlyValid) is [_] strict)
        {
            questions = strict;
        }

        if (questions.Count > 1)
        {
            return Reading.Refusal(list, $"there are {questions.Count} questions with ranks; "
                + Offer.Of(questions.Select(question =>
                new Offer($"--format ranks --places {list.Argument(question)}", $"it is the one from {question[0]}"))),
                    Evidence.Header);
        }

        // Only some of the items' names may start alike.
        List<Column> items = Narrow(all);
        items = questions is [List<Column> only] && !(items.Except(only).Any() && Share(items, Ranks.AreStrict) >= MostlyValid)
            ? only : items;
        bool wrapped = questions.Contains(items)
            && (items[0].Name is [.., ']'] || PlaceWords.NamesRanking(Unwrap(items[0].Name).Question));
        bool places = options.Format != "ranks" && !IsInWords(items)
            && items.TrueForAll(column => PlaceWords.Of(column.Name) is { IsExplicit: true, Place: > 0 } place
            && place.Stem == PlaceWords.Of(items[0].Name).Stem);
        if (items.Count > 1 && !places && (IsInWords(items) || (wrapped && !CountsFromZero(items))))
        {
            return Read(items, wrapped || Share(items, Ranks.AreRanking) >= MostlyValid ? Evidence.Header : Evidence.Shape);
        }

        bool zeros = items.Exists(column => column.Cells.Any(cell => cell.IsNumber && cell.Payload <= 0));
        bool enough = items.Count > 2 || (items.Count == 2 && list.Sample.Length > 2 && Share(items, Ranks.AreStrict) == 1);
        if (enough && !places && list.Sample.Length > 1 && !zeros && Share(items, Ranks.AreRanking) >= 0.9)
        {
            bool ofVoters = list.Columns.Except(items).Any(PlaceWords.NamesVoter) && Share(items, Ranks.AreStrict) >= 0.5;
            bool evident = list.Sample.Length * items.Count >= 12 && Share(items, Ranks.AreStrict) >= 0.9;
            return Read(items, ofVoters ? Evidence.Header : evident ? Evidence.Pattern : Evidence.Shape);
        }

        List<Column> numbers = list.Columns.FindAll(column => column.IsNumeric && !IsAside(column));
        return options.Format is "ranks" or "rankings" && numbers.Count > 1 && !places
            && (options.Format == "ranks" || list.Columns.Count(column => column.HoldsNames) < numbers.Count)
                ? Read(numbers, Evidence.Asked)
            : items.Count > 2 && !places && (list.Sample.Length > list.Width + 1 || wrapped) ? Reading.Refusal(
                list,
                $"the numbers under {items[0]} to {items[^1]} are neither a square matrix nor, row by row, rankings from 1; "
                    + Offer.Of($"--format ranks --places {list.Argument(items)}", "the lowest number in a row is the best"),
                Evidence.Hint)
            : null;
    }

    /// <summary>Many plain columns whose first row is far from a ranking. This saves looking at the rest.</summary>
    private bool IsWideMatrix()
    {
        if (list.Width <= 30 || list.Columns.Exists(column => column.Name is [.., ']'] || PlaceWords.NamesRanking(column.Name)))
        {
            return false;
        }

        long[] row = [.. list.Columns.Where(column => column.Cells[0].IsNumber).Select(column => column.Cells[0].Payload)];
        return 10 * row.Length > 9 * list.Columns.Count
            && 10 * row.Where(rank => rank > 0 && rank <= list.Columns.Count).Distinct().Count() < 8 * row.Length;
    }

    /// <summary>Leaves out the columns of small numbers that are not items, such as ids, counts or a rating.</summary>
    private List<Column> Narrow(List<Column> all)
    {
        if (all.Count < 3)
        {
            return all;
        }

        List<Column> plain = all.FindAll(column => !IsAside(column));
        List<Column> items = Share(all, Ranks.AreStrict) < 1 && plain.Count > 1
            && Share(plain, Ranks.AreRanking) >= Share(all, Ranks.AreRanking) ? plain : all;
        if (items.Count is < 4 or > 30 || list.Sample.Length < 3 || Share(items, Ranks.AreStrict) > 0.9)
        {
            return items;
        }

        // An item that is always last could go too, and leave a ranking.
        List<Column> Without(Column extra) => items.FindAll(column => column != extra);
        return items.Find(extra => Share(Without(extra), Ranks.AreStrict) == 1 && list.Sample.Any(row =>
            ranks.Of(grid[row, extra.Index]) is > 0 and decimal rank
                && items.Exists(column => ranks.Of(grid[row, column.Index]) > rank)))
            is Column odd ? Without(odd) : items;
    }

    private static bool IsInWords(List<Column> items) => items.TrueForAll(column => column.IsEmpty || column.HoldsNames);

    private bool CountsFromZero(List<Column> items) =>
        list.Sample.All(row => items.Count(column => grid[row, column.Index] is { IsInteger: true, Payload: 0 }) == 1);

    /// <summary>The share of the first rows with any rank whose ranks pass a test.</summary>
    private double Share(List<Column> items, Func<decimal[], bool> test)
    {
        decimal[][] rows = [.. list.Sample.Take(60).Select(row => ranks.Sorted(items.Select(column => grid[row, column.Index])))
            .Where(row => row.Length > 0)];
        return rows.Length == 0 ? 0 : rows.Count(test) / (double)rows.Length;
    }

    private Reading Read(List<Column> items, Evidence evidence) => Reading.Of(list, options, evidence, () =>
    {
        string[] labels = [.. items.Select(column => column.Name)];
        string[] bare = [.. labels.Select(label => Unwrap(label).Item)];
        labels = labels.DistinctBy(label => Unwrap(label).Question).Count() == 1 && bare.Any(label => label.Any(char.IsLetter))
            ? bare : labels;
        if (!RowLabels.AreDistinct(labels) || labels.Contains("") || list.Width > list.Columns.Count)
        {
            throw list.Error("a table of ranks needs a header of at most 400 items, with no name repeated");
        }

        BallotRows rows = new(list, options, items, itemsAreDeclared: true);
        Array.ForEach(labels, label => rows.Pile.Declare(label));
        bool fromZero = CountsFromZero(items);
        int needed = items.Max(column => column.Index) + 1;
        List<(decimal Rank, int Item)> ballot = [];
        OrderingInput input = rows.Read(list.FirstRow, "a column for each item, with rank 1 the best", evidence, row =>
        {
            if (grid.Count(row) is { Filled: 1, Words: 1 } && ranks.Of(grid[row, 0]) is null && grid.FilledWidth(row) == 1
                && (grid[row].Length < needed || items[0].Index == 0))
            {
                return false;
            }

            list.CheckWidth(row, needed, options.PadRows);
            ballot.Clear();
            for (int item = 0; item < items.Count; item++)
            {
                if (ranks.At(row, items[item].Index) is decimal rank
                    && (rank > 0 || (fromZero && grid[row, items[item].Index].IsNumber)))
                {
                    ballot.Add((rank, item));
                }
            }

            rows.Pile.Add(ballot);
            return true;
        });
        if (fromZero)
        {
            input.Warn("every row has one 0, which is taken as the best rank");
        }
        else if (evidence < Evidence.Mark && !IsInWords(items) && Share(items, Ranks.AreStrict) < 0.5)
        {
            input.Warn("most rows have ties or gaps; "
                + "if the numbers are ratings and the highest is the best, the order is upside down");
        }

        return input;
    });
}
