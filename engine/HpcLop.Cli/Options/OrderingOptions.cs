using System.CommandLine;
using HpcLop.Formats;

namespace HpcLop.Cli.Options;

/// <summary>The options that settle how a list of comparisons or a set of ballots is read.</summary>
internal sealed class OrderingOptions(Command command, InputOptions input, TableOptions table)
{
    private readonly Option<string> winner = command.AddValue(
        "--winner", "COL", "The column of winners: its header, number or letter.");
    private readonly Option<string> loser = command.AddValue("--loser", "COL", "The column of losers.");
    private readonly Option<string> scores = command.AddValue(
        "--scores", "A[,B]", "The sides' two columns of scores, or one such as 2-1.");
    private readonly Option<string> draw = command.AddValue("--draw", "COL", "The column that marks a draw, or none.");

    private readonly Option<string> places = command.AddValue(
        "--places", "COLS", "The columns that hold a ballot's places, first to last, or its ranks or ratings.");
    private readonly Option<string> voter = command.AddValue(
        "--voter", "COLS", "The columns that name the ballot, where a row is one item's place.");
    private readonly Option<string> item = command.AddValue("--item", "COL", "The column that names that item.");
    private readonly Option<string> best = command.AddValue(
        "--best", "highest|lowest", "Which end of the ratings or ranks is the best.");

    private readonly Option<string> unranked = command.AddValue(
        "--unranked", "ignore|last", "What becomes of the items that a ballot leaves out. Default: ignore.");

    /// <summary>The name of one of these options that the command line gives, if any.</summary>
    public string? FirstGiven(Arguments arguments) =>
        Array.Find<Option>([winner, loser, scores, draw, places, voter, item, best, unranked], arguments.Has)?.Name;

    public OrderingReadOptions Read(Arguments arguments) => table.Read(arguments) with
    {
        Format = input.Format(arguments),
        Encoding = input.Encoding(arguments),
        WinnerColumn = arguments.Text(winner),
        LoserColumn = arguments.Text(loser),
        ScoreColumns = arguments.Text(scores)?.Split(',', StringSplitOptions.TrimEntries),
        DrawColumn = arguments.Text(draw),
        PlaceColumns = arguments.Text(places)?.Split(',', StringSplitOptions.TrimEntries),
        VoterColumns = arguments.Text(voter)?.Split(',', StringSplitOptions.TrimEntries),
        ItemColumn = arguments.Text(item),
        HighestIsBest = arguments.Has(best) ? arguments.Choice(best) == "highest" : null,
        UnrankedLast = arguments.Choice(unranked) == "last",
    };
}
