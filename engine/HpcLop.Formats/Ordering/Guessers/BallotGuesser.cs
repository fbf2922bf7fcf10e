namespace HpcLop.Formats;

/// <summary>What every layout of ballots leaves to be guessed: which end is the best, and what counts the voters.</summary>
internal static class BallotGuesser
{
    /// <summary>The layout that the given columns imply, if any.</summary>
    public static string? LayoutOf(ListReading given) => given switch
    {
        { Voters: not null } or { Item: not null, Places: [] or [_] } => ListReading.Placings,
        { Item: not null, Places: not null } => ListReading.ByJudge,
        { Item: not null } => given.Item.AreDistinct ? ListReading.ByJudge : ListReading.Placings,
        { Places: null } => null,
        { Places: [Column only] } => only.IsNumeric ? ListReading.Placings : ListReading.InCells,
        _ => given.HighestIsBest is null && !given.Places.TrueForAll(Ranks.AreWords) ? ListReading.ByPlace : ListReading.ByItem,
    };

    public static IEnumerable<Proposal> Complete(Proposal proposal, OrderingReadOptions options) =>
        proposal.List.Layout is null ? [proposal] : Directed(proposal, options).SelectMany(Counted);

    /// <summary>A guesser sets the best end where the numbers are ranks. Any others may be ratings.</summary>
    private static IEnumerable<Proposal> Directed(Proposal proposal, OrderingReadOptions options)
    {
        ListReading list = proposal.List;
        if (list.Layout is ListReading.ByPlace or ListReading.InCells or ListReading.ByVoter || list.Places is [])
        {
            return [proposal with { Reading = list with { HighestIsBest = null } }];
        }

        bool? highest = options.HighestIsBest ?? (list.Places!.TrueForAll(PlaceWords.NamesRating) ? true : list.HighestIsBest);
        if (highest is not null)
        {
            return [proposal with { Reading = list with { HighestIsBest = highest } }];
        }

        ListReading lowest = list with { HighestIsBest = false };
        const string Doubt = "the numbers are no rankings; if they are ratings, the order is upside down (see --best)";
        return options.Format is not null || options.PlaceColumns is not null || (options.NamesBallots && list.Voters is null)
            ? [proposal with { Reading = lowest, Warning = Doubt }]
            : proposal.Either(
                "the numbers are no rankings from 1; as ratings, the highest or the lowest may be the best",
                [list with { HighestIsBest = true }, lowest]);
    }

    private static IEnumerable<Proposal> Counted(Proposal proposal)
    {
        ListReading list = proposal.List;
        List<Column> named = list.Spare.FindAll(
            column => column.NamesCount() && (column.IsNumeric || column.Folded is "weight" or "count"));
        if (list.Layout is ListReading.ByJudge or ListReading.ByVoter or ListReading.Placings)
        {
            bool isIgnored = named.Count > 0 && list.Weights is null;
            return [isIgnored ? proposal with { Warning = $"each ballot counts one, whatever {named[0]} says" } : proposal];
        }

        bool hasNames = list.Table.HasNames;
        List<Column> open = named.Count > 0 ? named : list.Spare.FindAll(column => column.IsNumeric && (hasNames
            ? column.IsWeight() && !column.IsBookkeeping()
            : !column.CountsRows && !column.HoldsTimes));

        // Without a header, large numbers that never repeat are more likely ids.
        bool isSure = open is [Column only] && (hasNames ? named.Count == 1 : !only.AreDistinct || only.Values.Min() < 100);
        if (isSure && !hasNames && list.Weights is null)
        {
            proposal = proposal with { Warning = $"{open[0]} counts the voters (see --weight)" };
        }

        return proposal.WithWeights(list, open, isSure, "may count the voters or not");
    }
}
