namespace HpcLop.Formats;

/// <summary>Proposes ballots with the whole ranking in one cell, as in "Rice;Pie;Fig;".</summary>
internal static class CellGuesser
{
    public static IEnumerable<Proposal> Propose(ListReading given)
    {
        ListReading reading = given with { Layout = ListReading.InCells };
        if (given.Places is not null)
        {
            return given.Places.Count == 1 ? [new(reading, Evidence.Given)] : [];
        }

        IGrouping<Evidence?, Column>? best = given.Table.NameColumns.GroupBy(EvidenceOf).MaxBy(group => group.Key);
        if (best?.Key is not Evidence evidence)
        {
            return [];
        }

        string question = $"{Prose.List(best.Select(column => $"{column}"))} may hold rankings";
        return new Proposal(reading, evidence) { Question = evidence == Evidence.Hint && given.Layout is null ? question : null }
            .Either(question, [.. best.Select(column => reading with { Places = [column] })]);
    }

    /// <summary>
    /// The cells draw on one set of names. Ticked boxes are saved in the same way, but always in the order of the form, so that
    /// no two cells disagree.
    /// </summary>
    private static Evidence? EvidenceOf(Column column)
    {
        char separator = RankingText.SeparatorOf(column);
        bool named = PlaceWords.NamesRanking(column.Name) && PlaceWords.Of(column.Name) is not { Place: > 0, Stem: "" };
        const StringSplitOptions Bare = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        string[][] ballots = [.. column.Texts.Select(text => text.Split([separator, '=', '[', ']', '(', ')', '\''], Bare))];
        int mentions = ballots.Sum(ballot => ballot.Length);
        int names = ballots.SelectMany(ballot => ballot).Distinct().Count();
        if (separator == '\0' || mentions < (separator is ',' or ' ' ? 2.5 : 1.5) * ballots.Length
            || ballots.Sum(ballot => ballot.Sum(name => name.Length)) > (named ? 200 : 30) * mentions
            || (ballots.Length > 1 && 3 * names > 2 * mentions))
        {
            return null;
        }

        HashSet<(string, string)> pairs = [.. ballots.SelectMany(
            ballot => ballot.Take(20).SelectMany((one, at) => ballot.Take(20).Skip(at + 1).Select(other => (one, other))))];
        bool disagree = pairs.Any(pair => pair.Item1 != pair.Item2 && pairs.Contains((pair.Item2, pair.Item1)));
        bool complete = Array.TrueForAll(ballots, ballot => ballot.ToHashSet().SetEquals(ballots[0]));
        return separator == ' ' ? (named && disagree && complete ? Evidence.Header : null)
            : separator == '>' || (disagree && (complete || named)) || (named && complete && separator == ';') ? Evidence.Header
            : disagree && 3 * names < mentions ? Evidence.Shape
            : Evidence.Hint;
    }
}
