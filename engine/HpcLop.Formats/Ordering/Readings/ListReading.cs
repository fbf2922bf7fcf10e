namespace HpcLop.Formats;

/// <summary>A list's layout and its columns' roles. A role is null while it is open, and empty if no column has it.</summary>
internal sealed record ListReading(ListTable Table) : TableReading(Table.Grid)
{
    public const string Comparisons = "comparisons";
    public const string ByPlace = "places";
    public const string InCells = "cells";
    public const string ByItem = "ranks";
    public const string ByJudge = "judges";
    public const string ByVoter = "lists";
    public const string Placings = "placings";

    /// <summary>One of the names above, as --format takes it.</summary>
    public string? Layout { get; init; }

    /// <summary>Who met whom. Without a result, scores or two weights, the first side won.</summary>
    public List<Column>? Sides { get; init; }

    /// <summary>Names the winner or a tie.</summary>
    public Column? Result { get; init; }

    /// <summary>Each side's score, or one column with both scores or with the first side's result.</summary>
    public List<Column>? Scores { get; init; }

    /// <summary>The weight of a comparison or a ballot, or each side's count of wins.</summary>
    public List<Column>? Weights { get; init; }

    /// <summary>The column that is true in the rows that are draws.</summary>
    public List<Column>? Draws { get; init; }

    public List<Column>? Voters { get; init; }

    public Column? Item { get; init; }

    /// <summary>The columns of a ballot's items or ranks. Placings without one are ranked by the order of the rows.</summary>
    public List<Column>? Places { get; init; }

    /// <summary>Null where the ballots hold no numbers.</summary>
    public bool? HighestIsBest { get; init; }

    public Column First => Sides![0];

    public Column Second => Sides![1];

    public Column? Weight => Weights is [Column only] ? only : null;

    public bool CountsWins => Weights is [_, _];

    public bool FirstWins => Result is null && Scores is null or [] && !CountsWins;

    public List<Column> Used =>
        [.. new[] { Sides, Scores, Weights, Draws, Voters, Places }.SelectMany(role => role ?? []).Append(Result).Append(Item)
            .OfType<Column>()];

    /// <summary>The columns that have no role and are not empty.</summary>
    public List<Column> Spare => [.. Table.Columns.Except(Used).Where(column => !column.IsEmpty)];

    /// <summary>The roles that the options state.</summary>
    public static ListReading Given(ListTable table, OrderingReadOptions options)
    {
        Column? winner = options.WinnerColumn is string name ? table.Find("--winner", name) : null;
        string? weight = options.WeightColumn;
        ListReading given = new(table)
        {
            Sides = table.Find("--sides", options.SideColumns),
            Result = winner,
            Scores = table.Find("--scores", options.ScoreColumns),
            Weights = table.Find(
                "--weight", table.Columns.Exists(column => column.Name == weight) ? [weight!] : weight?.Split(',')),
            Draws = table.Find("--draw", options.DrawColumn is string draw ? [draw] : null),
            Voters = table.Find("--voter", options.VoterColumns),
            Item = options.ItemColumn is string item ? table.Find("--item", item) : null,
            Places = table.Find("--places", options.PlaceColumns),
            HighestIsBest = options.HighestIsBest,
        };
        if (options.LoserColumn is string loser)
        {
            winner ??= table.Columns.Find(column => column.Folded == "winner") ?? throw table.Error("--loser needs --winner too");
            given = given with { Sides = [winner, table.Find("--loser", loser)], Result = null, Scores = [] };
        }

        return given switch
        {
            { Sides.Count: not 2 } => throw table.Error("--sides takes two columns, as in --sides home,away"),
            { Sides: not null } when given.First == given.Second => throw table.Error($"{given.First} is given for both sides"),
            { Scores.Count: > 2 } or { Weights.Count: > 2 } => throw table.Error("--scores and --weight take one column or two"),
            { Voters: [] } or { Draws.Count: > 1 } => throw table.Error("--voter takes a column or more, and --draw one"),
            _ => given,
        };
    }

    public override OptionList ToOptions(OrderingReadOptions given)
    {
        bool isArc = Layout == Comparisons && FirstWins;
        bool hasTitles = Table.HeaderRow > 0 && Grid.FilledRows().First() < Table.HeaderRow;
        return new()
        {
            ["--format"] = Layout,
            ["--sheet"] = Grid.Sheet,
            ["--range"] = given.Range ?? (hasTitles ? $"A{Table.HeaderRow + 1}:{CellRange.Letters(Grid.Columns - 1)}" : null),
            ["--header"] = Table.HeaderRow < 0 ? "no" : "yes",
            ["--sides"] = isArc ? null : Table.Argument(Sides),
            ["--winner"] = isArc ? Table.Argument([First]) : Result is null ? null : Table.Argument([Result]),
            ["--loser"] = isArc ? Table.Argument([Second]) : null,
            ["--scores"] = Scores is [] ? null : Table.Argument(Scores),
            ["--voter"] = Table.Argument(Voters),
            ["--item"] = Item is null ? null : Table.Argument([Item]),
            ["--places"] = Table.Argument(Places),
            ["--best"] = HighestIsBest switch { true => "highest", false => "lowest", null => null },
            ["--weight"] = Optional(Weights),
            ["--draw"] = Optional(Draws),
        };

        string? Optional(List<Column>? role) => role is [] && Spare.Count == 0 ? null : Table.Argument(role);
    }

    public override string Describe()
    {
        string span = Places is [] or null ? "" : Places.Count == 1 ? $"{Places[0]}" : $"{Places[0]} to {Places[^1]}";
        string best = HighestIsBest == true ? "the highest the best" : "the lowest the best";
        string layout = Layout switch
        {
            ByPlace => $"places in {span}",
            InCells => $"a whole ranking in {span}, best first",
            ByItem => $"a column for each item in {span}, {best}",
            ByJudge => $"a row for each item, with a judge in each of {span}, {best}",
            ByVoter => $"a list in each of {span}, best first",
            Placings => $"each {Prose.List(Voters!.Select(column => $"{column}"))} ranks {Item} by "
                + (Places is [] ? "the order of the rows" : $"{span}, {best}"),
            _ when CountsWins => $"{First} against {Second}, wins in {Weights![0]} and {Weights[1]}",
            _ when Scores is [Column one, Column other] => $"{First} against {Second}, scores in {one} and {other}",
            _ when Scores is [Column score] => $"{First} against {Second}, score in {score}",
            _ => Result is null ? $"{First} before {Second}" : $"{First} against {Second}, winner in {Result}",
        };
        return Weight is null ? layout : $"{layout}, weighted by {Weight}";
    }
}
