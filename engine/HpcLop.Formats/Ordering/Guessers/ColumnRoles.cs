namespace HpcLop.Formats;

/// <summary>The common words by which a list's header says what each column is.</summary>
internal static class ColumnRoles
{
    private static readonly HashSet<string> Winners = Vocabulary.Set(
        "winner winners winning win won w victor dominant preferred better chosen gewinner sieger ganador gagnant vainqueur "
            + "vincitore winnaar");

    private static readonly HashSet<string> Losers = Vocabulary.Set(
        "loser losers looser losing lose loss lost l defeated subordinate worse rejected verlierer perdedor perdant perdente "
            + "verliezer");

    private static readonly HashSet<string> Sources = Vocabulary.Set(
        "from source src origin orig tail sender supplier seller exporter actor aggressor initiator before row u i von desde "
            + "origen");

    private static readonly HashSet<string> Targets = Vocabulary.Set(
        "to target tgt dst dest destination head receiver recipient buyer user importer victim after col column v j nach hacia "
            + "destino");

    private static readonly HashSet<string> Firsts =
        Vocabulary.Set("home h host left white first 1 a x one heim local casa domicile");

    private static readonly HashSet<string> Seconds = Vocabulary.Set(
        "away visitor visitors visiting guest road opponent opp opposition rival right black second 2 b y two gast "
        + "visitante extérieur");

    private static readonly HashSet<string> Opponents = Vocabulary.Set("opponent opp opposition rival versus against gegner");

    private static readonly HashSet<string> Nouns = Vocabulary.Set(
        "name label team club player side model item node vertex sector industry country candidate option alternative "
        + "competitor fighter individual animal neutral condition mannschaft equipo équipe id code");

    private static readonly HashSet<string> ScoreWords = Vocabulary.Set(
        "score scores goal goals points pts runs sets games tore goles buts gols ft fthg ftag hg ag gf ga");

    private static readonly HashSet<string> PartialWords = Vocabulary.Set(
        "ht half halftime 1st et extra pen pens penalty penalties expected xg proj projected adj period quarter set time date");

    private static readonly HashSet<string> Results = Vocabulary.Set(
        "winner winnername winningteam winnerteam winnerid win won result results outcome res ftr choice chosen preferred "
            + "preference selection "
        + "verdict sieger gewinner ganador vainqueur ergebnis resultado résultat homewin");

    private static readonly HashSet<string> Weights = Vocabulary.Set(
        "weight weights wt w count counts n freq frequency times wins votes voters value amount flow volume quantity gewicht "
            + "anzahl peso poids");

    private static readonly HashSet<string> Draws = Vocabulary.Set("draw drawn tie tied isdraw istie unentschieden empate remis");

    private static readonly HashSet<string> Bookkeeping = Vocabulary.Set(
        "id date time timestamp year season round week day month match game no nr index seq sequence order row");

    private static readonly HashSet<string> WinWords = Vocabulary.Set(
        "win wins won winner victories votes count n siege victoires");

    private static readonly HashSet<string> Choices =
        Vocabulary.Set("selected chosen choose chose picked preferred prefer prefers better win wins won winner");

    private static readonly HashSet<string> Headings = Vocabulary.Set(
        "comment comments note notes region precinct ward email voter judge respondent user ranking rank score result weight");

    /// <summary>Words that head a column far more often than they name an item.</summary>
    public static bool IsHeading(string text) => PlaceWords.NamesRanking(text) || (Vocabulary.Words(text) is [_, ..] words
        && words.TrueForAll(word => Headings.Contains(word) || Bookkeeping.Contains(word) || Nouns.Contains(word)));

    /// <summary>Whether a header names the two sides of a comparison.</summary>
    public static bool NamesSides(string[] names)
    {
        List<string>[] words = Array.ConvertAll(names, Vocabulary.Words);
        bool Has(HashSet<string> role) => Array.Exists(words, label => Fit(label, role) > 0 && string.Concat(label).Length > 1);
        return (Has(Winners) && Has(Losers)) || (Has(Sources) && Has(Targets)) || (Has(Firsts) && Has(Seconds))
            || (Array.Exists(words, IsOpponent) && Array.Exists(words, IsOwner));
    }

    public static List<Column>? WinnerAndLoser(List<Column> columns) => Pair(columns, Winners, Losers);

    /// <summary>The winner or the source, then the other.</summary>
    public static List<Column>? Direction(List<Column> columns) => WinnerAndLoser(columns) ?? Pair(columns, Sources, Targets);

    /// <summary>The home, left or first side, or the team whose log it is; then the other.</summary>
    public static List<Column>? Sides(List<Column> columns) =>
        columns.Find(IsOpponent) is Column opponent
            && columns.Where(column => IsOwner(column.Words) && column.HoldsNames == opponent.HoldsNames)
                .MaxBy(opponent.Overlap) is Column owner
            ? [owner, opponent]
            : Pair(columns, Firsts, Seconds);

    public static bool IsOpponent(this Column column) => IsOpponent(column.Words);

    public static bool IsWinner(this Column column) => IsResult(column.Name) && column.Folded is ['w', 'i', 'n', 'n', ..];

    /// <summary>A result that is the first side's, so that 1 is its win.</summary>
    public static bool IsOwnResult(this Column column) => column.Folded is "result" or "outcome" or "win" or "won" or "homewin";

    /// <summary>True or false under a header such as is_A_selected or left_won.</summary>
    public static bool IsChoiceFlag(this Column column) =>
        column.Words.Exists(Choices.Contains) && SideOf(column.Words) != 0
        && (column.HoldsOnly(0, 0.5m, 1) || (column.HoldsNames && column.Texts.All(text => Truth(text) is not null)));

    public static bool? Truth(string text) => Vocabulary.Fold(text) switch
    {
        "true" or "t" or "yes" or "y" or "x" or "wahr" or "vrai" or "verdadero" or "ja" => true,
        "false" or "f" or "no" or "n" or "falsch" or "faux" or "falso" or "nein" => false,
        _ => null,
    };

    /// <summary>1 if the words mean the first side, as in home_score, -1 for the second, and 0 for neither.</summary>
    public static int SideOf(List<string> words) => string.Concat(words) switch
    {
        "fthg" or "hg" or "gf" or "hgoal" or "hgoals" => 1,
        "ftag" or "ag" or "ga" or "vgoal" or "agoal" or "agoals" => -1,
        _ => words.Exists(Seconds.Contains) ? -1 : words.Exists(Firsts.Contains) ? 1 : 0,
    };

    public static bool IsScore(this Column column) =>
        !IsPartial(column)
            && (column.Words.Exists(ScoreWords.Contains) || column.Folded.EndsWith("score", StringComparison.Ordinal)
            || column.Folded.TrimEnd('s').EndsWith("goal", StringComparison.Ordinal));

    public static bool NamesScore(string name) =>
        Vocabulary.Words(name).Exists(word => word == "result" || ScoreWords.Contains(word));

    /// <summary>A half-time or shoot-out score, a forecast or a time of day.</summary>
    public static bool IsPartial(this Column column) =>
        !column.Words.Contains("full") && column.Words.Exists(PartialWords.Contains);

    public static bool IsResult(string name) => Results.Contains(Vocabulary.Fold(name));

    public static bool IsResult(this Column column) => Results.Contains(column.Folded);

    public static int Side(this Column column) => SideOf(column.Words);

    public static bool IsWeight(this Column column) =>
        Weights.Contains(column.Folded)
            || column.Words.Exists(word => word.Length > 1 && Weights.Contains(word) && !IsOfASide(column));

    /// <summary>The word between the sides of "A beats B".</summary>
    public static bool SaysFirstWon(string text) => text is ">" or "->" or "→"
        || Vocabulary.Fold(text) is "beat" or "beats" or "def" or "d" or "defeats" or "defeated" or "over" or "before" or "to";

    public static bool IsDraw(string text) => Draws.Contains(Vocabulary.Fold(text));

    public static bool IsBookkeeping(this Column column) => column.Name is "#" || column.Words.Exists(Bookkeeping.Contains);

    /// <summary>The header says that it is the weight, so that the column must be read.</summary>
    public static bool IsOnlyWeight(this Column column) => (column.Folded.Length > 1 && Weights.Contains(column.Folded))
        || (column.Words.Contains("weight") && !IsOfASide(column) && SideOf(column.Words) == 0
            && !column.Words.Contains("class"));

    /// <summary>One side's count of wins, as in win1 or home_wins; or wins and losses, which are the first side's.</summary>
    public static int Wins(this Column column) => string.Concat(column.Words.Except(["n", "num", "total"])) switch
    {
        "wins" or "won" or "win" or "w" => 1,
        "losses" or "lost" or "loss" or "lose" or "loses" or "l" => -1,
        _ => column.Words.Count <= 3 && column.Words.Exists(WinWords.Contains) ? SideOf(column.Words) : 0,
    };

    private static bool IsOfASide(Column column) => column.Words.Exists(word => Winners.Contains(word) || Losers.Contains(word));

    /// <summary>0 unless the words are the role and at most nouns, as in winner_name. Names fit better than ids.</summary>
    private static int Fit(List<string> words, HashSet<string> role)
    {
        List<string> rest = words.FindAll(word => !Nouns.Contains(word));
        if (rest is [string joined] && !role.Contains(joined))
        {
            // hometeam, WTeamID, FROMNODE
            string? noun = Nouns.FirstOrDefault(noun => noun.Length > 3 && joined.EndsWith(noun, StringComparison.Ordinal));
            rest[0] = joined[..^(noun?.Length ?? 0)];
        }

        return rest is [string word] && role.Contains(word) ? (words.Contains("id") || words.Contains("code") ? 1 : 2) : 0;
    }

    private static bool IsOpponent(List<string> words) => Fit(words, Opponents) > 0;

    private static bool IsOwner(List<string> words) => words is [not ("id" or "code"), ..] && words.TrueForAll(Nouns.Contains);

    private static List<Column>? Pair(List<Column> columns, HashSet<string> first, HashSet<string> second)
    {
        Column? Best(HashSet<string> role) => columns.Where(column => Fit(column.Words, role) > 0)
            .Where(column => !column.HoldsScores && !(IsBookkeeping(column) && column.CountsRows && column.Cells.Length > 5))
            .OrderByDescending(column => column.HoldsNames).ThenByDescending(column => Fit(column.Words, role))
            .ThenBy(column => column.Folded.Length == 1).ThenBy(column => column.Words.Count).FirstOrDefault();

        // Numbers under W and L, win and loss, or H and A are counts where other columns hold the names.
        return Best(first) is Column one && Best(second) is Column other
            && (one.HoldsNames == other.HoldsNames || one.Overlap(other) > 0)
            && (one.HoldsNames || (one.Folded.Length > 1 && Wins(one) * Wins(other) == 0) || one.Words.Count > 1
                || !columns.Exists(column => column.HoldsNames && !column.HoldsDates))
            ? [one, other]
            : null;
    }
}
