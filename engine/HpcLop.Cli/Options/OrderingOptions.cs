using System.CommandLine;
using HpcLop.Formats;

namespace HpcLop.Cli.Options;

/// <summary>The options that settle how a matrix, a list of comparisons or a set of ballots is read.</summary>
internal sealed class OrderingOptions(Command command, InputOptions input)
{
    private readonly Option<string> sheet = command.AddValue("--sheet", "NAME", "A workbook's sheet, by name or number.");
    private readonly Option<string> range = command.AddValue("--range", "B7:BM70", "The cells that hold the matrix.");
    private readonly Option<string> decimalMark = command.AddValue("--decimal", "point|comma", "The decimal mark.");

    private readonly Option<string> delimiter = command.AddValue(
        "--delimiter", "C", "What separates cells: a character, or tab, space, comma or semicolon.");

    private readonly Option<string> header = command.AddValue("--header", "yes|no", "Whether the first row names the columns.");
    private readonly Option byPosition = command.AddFlag(
        "--by-position", "Pair columns with rows by position, not by label.");
    private readonly Option padRows = command.AddFlag("--pad-rows", "Read the cells that a short row lacks as blank.");

    private readonly Option<string> unranked = command.AddValue(
        "--unranked", "ignore|last", "What becomes of the items that a ballot leaves out. Default: ignore.");

    private readonly Option<string> winner = command.AddValue(
        "--winner", "COL", "The column of winners: its header, number or letter.");
    private readonly Option<string> loser = command.AddValue("--loser", "COL", "The column of losers.");
    private readonly Option<string> weight = command.AddValue("--weight", "COL", "The column of weights, or none.");
    private readonly Option<string> sides = command.AddValue("--sides", "A,B", "The two columns that name the sides of a match.");
    private readonly Option<string> scores = command.AddValue(
        "--scores", "A[,B]", "Their two columns of scores, or one such as 2-1.");
    private readonly Option<string> draw = command.AddValue("--draw", "COL", "The column that marks a draw, or none.");

    private readonly Option<string> places = command.AddValue(
        "--places", "COLS", "The columns that hold a ballot's places, first to last.");
    private readonly Option<string> voter = command.AddValue(
        "--voter", "COLS", "The columns that name the ballot, where a row is one item's place.");
    private readonly Option<string> item = command.AddValue("--item", "COL", "The column that names that item.");

    /// <summary>The name of one of these options that the command line gives, if any.</summary>
    public string? FirstGiven(Arguments arguments, params Option[] except) => Array.Find<Option>(
        [
            sheet, range, decimalMark, delimiter, header, byPosition, padRows, unranked, winner, loser, weight, sides, scores,
            draw, places, voter, item,
        ],
        option => arguments.Has(option) && Array.IndexOf(except, option) < 0)?.Name;

    public OrderingReadOptions Read(Arguments arguments) => new()
    {
        Format = input.Format(arguments),
        Encoding = input.Encoding(arguments),
        Sheet = arguments.Text(sheet),
        Range = arguments.Text(range),
        DecimalMark = arguments.Choice(decimalMark) switch { "point" => '.', "comma" => ',', _ => null },
        Delimiter = arguments.Text(delimiter) is string text ? Delimiter(text, arguments) : null,
        Header = arguments.Has(header) ? arguments.Choice(header) == "yes" : null,
        ByPosition = arguments.Has(byPosition),
        PadRows = arguments.Has(padRows),
        UnrankedLast = arguments.Choice(unranked) == "last",
        WinnerColumn = arguments.Text(winner),
        LoserColumn = arguments.Text(loser),
        WeightColumn = arguments.Text(weight),
        SideColumns = arguments.Text(sides)?.Split(',', StringSplitOptions.TrimEntries),
        ScoreColumns = arguments.Text(scores)?.Split(',', StringSplitOptions.TrimEntries),
        DrawColumn = arguments.Text(draw),
        PlaceColumns = arguments.Text(places)?.Split(',', StringSplitOptions.TrimEntries),
        VoterColumns = arguments.Text(voter)?.Split(',', StringSplitOptions.TrimEntries),
        ItemColumn = arguments.Text(item),
    };

    private char Delimiter(string text, Arguments arguments) => text switch
    {
        "tab" or @"\t" => '\t',
        "space" => ' ',
        "comma" => ',',
        "semicolon" => ';',
        [char only] when only is not ('"' or '\r' or '\n') && char.IsAscii(only) && !char.IsAsciiLetterOrDigit(only) => only,
        _ => throw arguments.Bad(delimiter, "one punctuation character, or tab, space, comma or semicolon"),
    };
}
