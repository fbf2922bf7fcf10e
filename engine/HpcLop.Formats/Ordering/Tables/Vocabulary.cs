namespace HpcLop.Formats;

/// <summary>The common words by which tables name their totals and margins.</summary>
internal static class Vocabulary
{
    private static readonly HashSet<string> TotalWords = Set(
        "total totals sum sums subtotal grandtotal rowsum colsum rowsums colsums rowtotal coltotal totale totali totaal totalt "
            + "totaux "
        + "summe gesamt insgesamt zusammen somme suma soma somma summa ukupno skupaj razem ogółem celkem spolu összesen yhteensä "
        + "toplam итого всего σύνολο σ 合計 合计 总计 計 합계");

    // These count only at the start of a label that has no partner on the other axis.
    private static readonly string[] MarginStarts = (
        "finaldemand finaluse finalconsumption finalexpenditure valueadded grossvalueadded gva compensationof wages "
        + "taxes nettaxes operatingsurplus grossoperating netoperating grossfixed grosscapital changesin changeinprivate "
        + "householdconsumption householdfinal householdexpenditure personalconsumption privateconsumption governmentconsumption "
        + "exports imports grossoutput intermediateconsumption intermediatedemand intermediateuse primaryinputs hfce npish gfcf "
        + "demandefinale valeurajout consommationfinale demandafinal valoragregado valorañadido valoradicionado consumofinal "
        + "endnachfrage letzteverwendung wertschöpfung bruttowertschöpfung").Split(' ');

    private static readonly HashSet<string> MarginLabels = Set(
        "output households consumption investment export import fd va all rank ranking score points pts wins losses mean "
            + "average");

    private static readonly HashSet<string> CodeWords = Set("code codes id no nr num number index row line rownum year");

    public static HashSet<string> Set(string words) => [.. words.Split(' ')];

    /// <summary>A label's letters and digits, in lower case.</summary>
    public static string Fold(string label) => string.Concat(Words(label));

    /// <summary>A label's words in lower case, split also where the case changes or digits begin.</summary>
    public static List<string> Words(string label)
    {
        List<string> words = [];
        for (int start = 0, end = 1; start < Math.Min(label.Length, 400); end++)
        {
            if (end == label.Length || !char.IsLetterOrDigit(label[start]) || !char.IsLetterOrDigit(label[end])
                || char.IsDigit(label[start]) != char.IsDigit(label[end])
                || (char.IsLower(label[end - 1]) && char.IsUpper(label[end])))
            {
                words.Add(label[start..end].ToLowerInvariant());
                start = end;
            }
        }

        return words.FindAll(word => char.IsLetterOrDigit(word[0]));
    }

    /// <summary>The whole label says "total".</summary>
    public static bool IsTotal(string label) => label == "∑" || TotalWords.Contains(Fold(label));

    /// <summary>Some word of the label says "total", which the name of an item may do too.</summary>
    public static bool MentionsTotal(string label) => IsTotal(label) || Words(label).Exists(TotalWords.Contains);

    /// <summary>Final demand, value added, or a summary such as a rank.</summary>
    public static bool IsMargin(string label)
    {
        string folded = Fold(label);
        return MarginLabels.Contains(folded)
            || Array.Exists(MarginStarts, start => folded.StartsWith(start, StringComparison.Ordinal));
    }

    /// <summary>Two spellings of one name: one holds the other, or they share half their letters at the ends.</summary>
    public static bool AreAlike(string one, string other)
    {
        (one, other) = (Fold(one), Fold(other));
        int ends = one.AsSpan().CommonPrefixLength(other)
            + one.Reverse().Zip(other.Reverse()).TakeWhile(pair => pair.First == pair.Second).Count();
        return one.Contains(other, StringComparison.Ordinal) || other.Contains(one, StringComparison.Ordinal)
            || (2 * ends > Math.Min(one.Length, other.Length)
                && one.Where(char.IsDigit).SequenceEqual(other.Where(char.IsDigit)));
    }

    /// <summary>The header of a column of codes or of row numbers.</summary>
    public static bool IsCodeHeader(string label) => label == "#" || Words(label).Exists(CodeWords.Contains);
}
