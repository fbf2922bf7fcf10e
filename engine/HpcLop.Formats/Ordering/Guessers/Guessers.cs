namespace HpcLop.Formats;

/// <summary>
/// Puts a table to the guessers. Each fills in the roles that the options leave open, and knows nothing of the others: only
/// their evidence is compared.
/// </summary>
internal static class Guessers
{
    private const string Matrix = "matrix";
    private const string Ballots = "rankings";

    // Strong evidence comes early, and saves the work of those who cannot match it.
    private static readonly Guesser[] All =
    [
        new(ListReading.Comparisons, ListReading.Comparisons, Evidence.Sides, ComparisonGuesser.Propose),
        new(Matrix, Matrix, Evidence.Labels, null),
        new(ListReading.ByPlace, Ballots, Evidence.Header, PlaceGuesser.Propose),
        new(ListReading.Placings, Ballots, Evidence.Header, PlacingGuesser.Propose),
        new(ListReading.InCells, Ballots, Evidence.Header, CellGuesser.Propose),
        new(ListReading.ByItem, Ballots, Evidence.Header, RankGuesser.Propose),
        new(ListReading.ByJudge, Ballots, Evidence.Header, JudgeGuesser.Propose),
        new(ListReading.ByVoter, Ballots, Evidence.Header, JudgeGuesser.ProposeLists),
        new(Matrix, Matrix, Evidence.Shape, null),
    ];

    public static bool IsLayout(string name) => Array.Exists(All, guesser => guesser.Layout == name);

    /// <summary>The proposals with the best evidence or, if none is enough to be read, all.</summary>
    public static List<Proposal> Propose(Grid grid, OrderingReadOptions options)
    {
        bool ofBallots = options.NamesBallots || options.HighestIsBest is not null;
        string? format = options.Format == "crosstab" ? Matrix
            : options.Format ?? (options.NamesColumns ? ListReading.Comparisons : ofBallots ? Ballots : null);
        if (options.Range is not null)
        {
            CellRange range = grid.Within(options.Range);
            if (format is null or Matrix && RangeBlock.Find(grid, range, options) is Block block)
            {
                return [new(block, Evidence.Given)];
            }

            grid = grid.Crop(range);
        }

        ListReading? given = format != Matrix && ListTable.Of(grid, options) is ListTable table
            ? ListReading.Given(table, options)
            : null;
        format = format == Ballots && given is not null ? BallotGuesser.LayoutOf(given) ?? format : format;
        List<Proposal> best = [];
        foreach (Guesser guesser in All.Where(guesser => format is null || format == guesser.Layout || format == guesser.Family))
        {
            if (guesser.Strongest < Strength(best))
            {
                continue;
            }

            List<Proposal> found = guesser.Propose is null ? MatrixGuesser.Propose(grid, given?.Table, options, guesser.Strongest)
                : given is null ? []
                : [.. guesser.Propose(given with { Layout = format == guesser.Layout ? format : null })];
            found = found.ConvertAll(proposal => Promoted(proposal, guesser, format, options));
            found = guesser.Family == Ballots ? [.. found.SelectMany(one => BallotGuesser.Complete(one, options))] : found;
            best = Strength(found) > Strength(best) ? found : Strength(found) == Strength(best) ? [.. best, .. found] : best;
        }

        return best;
    }

    /// <summary>Hints and weak proposals are equals, since none of them is read.</summary>
    private static Evidence Strength(List<Proposal> proposals) =>
        proposals.Aggregate(Evidence.Weak, (most, proposal) => proposal.Evidence > most ? proposal.Evidence : most);

    private static Proposal Promoted(Proposal proposal, Guesser guesser, string? format, OrderingReadOptions options)
    {
        bool isAsked = guesser.Propose is not null
            && (format == guesser.Layout || (format is not null && proposal.Evidence == Evidence.Weak));
        return isAsked && (options.NamesColumns || options.NamesBallots) ? proposal with { Evidence = Evidence.Given }
            : isAsked && proposal.Evidence < Evidence.Asked ? proposal with { Evidence = Evidence.Asked }
            : proposal;
    }

    // A list's guesser completes the given reading, whose layout is set if it was asked for. A matrix's is null.
    private sealed record Guesser(
        string Layout, string Family, Evidence Strongest, Func<ListReading, IEnumerable<Proposal>>? Propose);
}
