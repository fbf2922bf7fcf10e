namespace HpcLop.Formats;

/// <summary>Proposes ballots with a column for each item, which holds its rank or rating: a survey's grid.</summary>
internal sealed class RankGuesser(ListReading given)
{
    private const double MostlyValid = 0.75;
    private const double NearlyAll = 0.9;

    private readonly ListTable table = given.Table;
    private readonly Ranks ranks = new(given.Grid);

    public static IEnumerable<Proposal> Propose(ListReading given) =>
        given.Table is { HasNames: true, Sample.Length: > 0 } ? new RankGuesser(given).Propose() : [];

    private static bool IsAside(Column column) =>
        column.Name.Length == 0 || column.NamesCount() || column.NamesVoter() || column.IsBookkeeping();

    private static bool IsInWords(List<Column> items) => items.TrueForAll(column => column.IsEmpty || column.HoldsNames);

    private static string QuestionOf(Column column) => PlaceWords.Unwrap(column.Name).Question;

    private IEnumerable<Proposal> Propose()
    {
        if (given.Places is not null)
        {
            return [Of(given.Places, Evidence.Given)];
        }

        if (!table.BallotsAreAsked && IsWideMatrix())
        {
            return [];
        }

        List<Column> all = table.Columns.FindAll(column => column.Name.Length > 0
            && Array.TrueForAll(column.Cells, cell => !cell.IsInteger || cell.Payload <= table.Width) && Ranks.AreIn(column));
        List<List<Column>> questions = [.. all.Select(QuestionOf).Distinct().Where(name => name.Length > 0)
            .Select(name => table.Columns.FindAll(
                column => QuestionOf(column) == name && (!column.HoldsNames || all.Contains(column))))
            .Where(question => question.Count > 1 && (IsInWords(question) || Share(question, Ranks.AreRanking) >= MostlyValid))];
        List<List<Column>> strict = questions.FindAll(question => Share(question, Ranks.AreStrict) >= MostlyValid);
        questions = strict.Count == 1 ? strict : questions;
        if (questions.Count > 1)
        {
            string doubt = $"there are {questions.Count} questions with ranks";
            return questions.Select(question => Of(question, Evidence.Header) with { Question = doubt });
        }

        // Only some of the items' names may start alike.
        List<Column> items = Narrow(all);
        bool isWider = questions.Count == 1 && items.Except(questions[0]).Any() && Share(items, Ranks.AreStrict) >= MostlyValid;
        items = questions.Count == 1 && !isWider ? questions[0] : items;
        return EvidenceOf(items, questions.Contains(items)) is Evidence evidence ? [Of(items, evidence)] : Ratings();
    }

    private Evidence? EvidenceOf(List<Column> items, bool isQuestion)
    {
        if (items.Count < 2 || NamePlaces(items))
        {
            return null;
        }

        bool wrapped = isQuestion && (items[0].Name is [.., ']'] || PlaceWords.NamesRanking(QuestionOf(items[0])));
        bool zeros = items.Exists(column => column.Values.Any(value => value <= 0));
        if (IsInWords(items) || (wrapped && !CountFromZero(items)))
        {
            return wrapped || Share(items, Ranks.AreRanking) >= MostlyValid ? Evidence.Header : Evidence.Shape;
        }

        double strict = Share(items, Ranks.AreStrict);
        bool enough = table.Sample.Length > 1 && (items.Count > 2 || (table.Sample.Length > 2 && strict == 1));
        return !enough || zeros || Share(items, Ranks.AreRanking) < NearlyAll ? null
            : strict >= 0.5 && table.Columns.Except(items).Any(PlaceWords.NamesVoter) ? Evidence.Header
            : strict >= NearlyAll && table.Sample.Length * items.Count >= 12 ? Evidence.Pattern
            : Evidence.Shape;
    }

    /// <summary>Any numbers may be ratings, and are likely to be where the rows are said to be voters.</summary>
    private IEnumerable<Proposal> Ratings()
    {
        List<Column> numbers = given.Spare.FindAll(column => column.IsNumeric && !IsAside(column));
        List<Column> question = numbers.FindAll(column => column.Name is [.., ']']);
        numbers = question.Count > 2 && question.DistinctBy(QuestionOf).Count() == 1 ? question : numbers;
        bool ofVoters = given.Spare.Exists(column => column.NamesVoter() && (column.HoldsNames || column.Index < 2));
        bool ofItems = table.NameColumns.Exists(column => column.NamesItem() || column.SharesWith(table.NameColumns));
        bool isPossible = (ofVoters || table.NameColumns.Count < numbers.Count) && !NamePlaces(numbers);
        Evidence evidence = ofVoters && !ofItems ? Evidence.Shape : Evidence.Weak;
        return numbers.Count > 1 && (isPossible || given.Layout is not null) ? [Of(numbers, evidence)] : [];
    }

    private Proposal Of(List<Column> items, Evidence evidence)
    {
        bool saysRanks = IsInWords(items) || items.TrueForAll(column => PlaceWords.NamesRanking(column.Name));
        bool areRanks = saysRanks || Share(items, Ranks.AreRanking) >= MostlyValid;
        bool mayBeRatings = areRanks && !saysRanks && given.HighestIsBest is null && Share(items, Ranks.AreStrict) < 0.5;
        return new(given with { Layout = ListReading.ByItem, Places = items, HighestIsBest = areRanks ? false : null }, evidence)
        {
            Warning = mayBeRatings ? "most rows have ties; if these are ratings, the order is upside down (see --best)" : null,
        };
    }

    /// <summary>Under "Rank1" and "Rank2" stand the items in those places.</summary>
    private bool NamePlaces(List<Column> items) => given.Layout is null && !IsInWords(items) && items.TrueForAll(
        column => PlaceWords.Of(column.Name) is { IsExplicit: true, Place: > 0 } place
            && place.Stem == PlaceWords.Of(items[0].Name).Stem);

    /// <summary>Many plain columns whose first row is far from a ranking. This saves looking at the rest.</summary>
    private bool IsWideMatrix()
    {
        List<Column> columns = table.Columns;
        long[] row = [.. columns.Where(column => column.Cells[0].IsNumber).Select(column => column.Cells[0].Payload)];
        return table.Width > 30 && row.Length > NearlyAll * columns.Count
            && 10 * row.Where(rank => rank > 0 && rank <= columns.Count).Distinct().Count() < 8 * row.Length
            && !columns.Exists(column => column.Name is [.., ']'] || PlaceWords.NamesRanking(column.Name));
    }

    /// <summary>Leaves out the columns of small numbers that are not items, such as ids, counts or a rating.</summary>
    private List<Column> Narrow(List<Column> all)
    {
        List<Column> plain = all.FindAll(column => !IsAside(column));
        bool isBetter = all.Count > 2 && plain.Count > 1 && Share(all, Ranks.AreStrict) < 1
            && Share(plain, Ranks.AreRanking) >= Share(all, Ranks.AreRanking);
        List<Column> items = isBetter ? plain : all;
        if (items.Count is < 4 or > 30 || table.Sample.Length < 3 || Share(items, Ranks.AreStrict) > NearlyAll)
        {
            return items;
        }

        // An item that is always last could go too, and leave a ranking.
        List<Column> Without(Column? extra) => items.FindAll(column => column != extra);
        return Without(items.Find(extra => Share(Without(extra), Ranks.AreStrict) == 1 && extra.Cells.Index().Any(
            row => ranks.Of(row.Item) > 0 && items.Exists(column => ranks.Of(column.Cells[row.Index]) > ranks.Of(row.Item)))));
    }

    private IEnumerable<IEnumerable<Cell>> Rows(List<Column> items) =>
        table.Sample.Take(60).Select(row => items.Select(column => table.Grid[row, column.Index]));

    private bool CountFromZero(List<Column> items) => Ranks.CountFromZero(Rows(items));

    /// <summary>The share of the first rows with any rank whose ranks pass a test.</summary>
    private double Share(List<Column> items, Func<decimal[], bool> test)
    {
        decimal[][] rows = [.. Rows(items).Select(ranks.Sorted).Where(row => row.Length > 0)];
        return rows.Length == 0 ? 0 : rows.Count(test) / (double)rows.Length;
    }
}
