using System.Globalization;

namespace HpcLop.Formats;

/// <summary>The common words by which ballots name places, ranks, voters and their counts.</summary>
internal static class PlaceWords
{
    private const int Last = 100_000;

    private static readonly HashSet<string> Places = Vocabulary.Set(
        "rank ranked ranking choice pref preference place placing position pos pick priority vote wahl rang platz choix "
        + "opción opcion preferencia puesto scelta keuze");

    private static readonly HashSet<string> Suffixes = Vocabulary.Set("st nd rd th er e ère ème º ª");

    private static readonly string[][] Ordinals = [.. (
        "first erste erstwahl premier primera primero|second zweite zweitwahl deuxième segunda segundo|"
        + "third dritte drittwahl troisième tercera tercero|fourth vierte|"
        + "fifth|sixth|seventh|eighth|ninth|tenth|eleventh|twelfth")
        .Split('|').Select(words => words.Split(' '))];

    private static readonly HashSet<string> Best = Vocabulary.Set("best top winner gold most highest favourite favorite");
    private static readonly HashSet<string> Worst = Vocabulary.Set("last worst bottom least lowest");
    private static readonly HashSet<string> Fillers = Vocabulary.Set("t no my preferred important liked");

    private static readonly HashSet<string> Empties = Vocabulary.Set(
        "undervote undervotes undervoted overvote overvotes overvoted skipped blank empty exhausted nochoice noselection "
        + "nopreference novote noranking unranked notranked abstain abstained spoiled spoilt invalid didnotvote noanswer "
        + "noresponse emptyranking");

    private static readonly HashSet<string> Unplaced = Vocabulary.Set("dnf dns dnq dsq dq nc ret retired wd notapplicable");

    private static readonly HashSet<string> Voters = Vocabulary.Set(
        "voter judge juror jury ballot respondent response rater reviewer expert participant subject user annotator worker "
        + "member panelist assessor evaluator referee critic study "
        + "race event contest heat tournament query task dataset benchmark poll timestamp email");

    private static readonly HashSet<string> Items = Vocabulary.Set(
        "item candidate entrant entry option alternative competitor contestant driver athlete runner rider skater horse team "
        + "player model method algorithm product project proposal song film movie object");

    private static readonly HashSet<string> Counts = Vocabulary.Set(
        "count counts n freq frequency weight votes voters ballots times");

    /// <summary>
    /// The place that a header names, as in "Mayor 2nd choice" or "Rank2", or 0; and the rest of its words, which the headers of
    /// one ballot share. It is explicit if it says so in words, and not by a bare number as in "V2".
    /// </summary>
    public static (int Place, string Stem, bool IsExplicit) Of(string header)
    {
        List<string> words = Vocabulary.Words(header);
        bool Is(HashSet<string> kind, int at) => at >= 0 && at < words.Count && kind.Contains(words[at]);
        int Strength(int at) => Number(words[at]) is null
            ? Ordinal(words[at]) > 0 ? 5 : Standing(words[at]) > 0 ? 2 : 0
            : Is(Suffixes, at + 1) ? 5 : Is(Places, at - 1) ? 4 : Is(Places, at + 1) ? 3 : 1;
        int best = words.Count == 0 ? -1 : Enumerable.Range(0, words.Count).Reverse().MaxBy(Strength);
        best = best >= 0 && Strength(best) > 0 ? best : -1;
        string stem = string.Join(' ', words.Where((word, at) => at != best && !Places.Contains(word)
            && !(at == best + 1 && (Suffixes.Contains(word) || word is "up" or "best"))));
        return best < 0 ? (0, stem, words.Exists(Places.Contains))
            : (Number(words[best]) ?? Math.Max(Ordinal(words[best]), Standing(words[best])), stem,
                Strength(best) > 1);
    }

    /// <summary>The rank in a cell such as "2nd choice", "Rank 2", "second", "T2" or "1 (best)"; otherwise null.</summary>
    public static int? Rank(string text)
    {
        List<string> words = text.Length > 40 ? [] : Vocabulary.Words(text);
        List<string> rest = words.FindAll(word => !Places.Contains(word) && !Suffixes.Contains(word) && !Fillers.Contains(word)
            && !Best.Contains(word) && !Worst.Contains(word));
        int rank = rest is [string word] ? Number(word) ?? Ordinal(word) : 0;
        bool reversed = rank == 1 ? words.Exists(Worst.Contains) : words.Exists(Best.Contains) && !words.Exists(Worst.Contains)
            && !words.Exists(Suffixes.Contains) && Number(rest.FirstOrDefault("")) is not null;
        return rank > 0 && !reversed && (words[0] == rest[0] || !Suffixes.Contains(words[0])) ? rank : null;
    }

    /// <summary>What counting machines write in a place that names no one.</summary>
    public static bool IsEmptyPlace(string text) => text.Length > 3
        && (text is "under" or "over" || Empties.Contains(Vocabulary.Fold(text)));

    /// <summary>What stands for the rank of an item that has none.</summary>
    public static bool IsUnplaced(string text) => IsEmptyPlace(text) || Unplaced.Contains(Vocabulary.Fold(text));

    public static bool NamesRanking(string header) =>
        Vocabulary.Words(header).Exists(word => Places.Contains(word) || word == "order");

    /// <summary>The header is "position", "final rank" or the like, and nothing more.</summary>
    public static bool NamesPlace(this Column column) => column.Words.Exists(word => Places.Contains(word) || word == "finish")
        && column.Words.TrueForAll(word => word != "vote"
            && (Places.Contains(word) || Items.Contains(word)
                || word is "finish" or "finishing" or "final" or "order" or "number"));

    public static bool NamesVoter(this Column column) => column.Words.Exists(Voters.Contains);

    public static bool NamesItem(this Column column) => column.Words.Exists(word => Items.Contains(word.TrimEnd('s')));

    /// <summary>A header under which the highest number is the best.</summary>
    public static bool NamesRating(this Column column) =>
        column.Words.Exists(word => word is "rating" or "ratings" or "stars")
        || (column.Words is ["rate", ..] && column.Name is [.., ']']);

    /// <summary>A header over numbers that are no ranks, and of which either end may be the best.</summary>
    public static bool NamesMark(this Column column) =>
        NamesRating(column) || column.Words.Exists(word => word is "score" or "points" or "grade" or "mark" or "accuracy");

    /// <summary>A header's question and item, as in "Rank these [Soup]", "Rank these - Soup" or "rank_Soup".</summary>
    public static (string Question, string Item) Unwrap(string name)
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

    /// <summary>The header is "count", "number of voters" or the like.</summary>
    public static bool NamesCount(this Column column) => column.Words.Exists(Counts.Contains) && column.Words.TrueForAll(
        word => Counts.Contains(word) || word is "number" or "num" or "no" or "of" or "total" or "ballot" or "vote" or "voter");

    private static int? Number(string word) =>
        word.Length < 6 && int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

    private static int Ordinal(string word) => Array.FindIndex(Ordinals, words => words.Contains(word)) + 1;

    private static int Standing(string word) => word switch
    {
        "silver" or "runner" => 2,
        "bronze" => 3,
        "middle" or "mid" => Last - 1,
        _ => Best.Contains(word) ? 1 : Worst.Contains(word) ? Last : 0,
    };
}
