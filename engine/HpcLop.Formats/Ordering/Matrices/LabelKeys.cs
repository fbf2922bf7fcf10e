namespace HpcLop.Formats;

/// <summary>Spells the labels of two axes so that the same item has the same key on both.</summary>
internal static class LabelKeys
{
    /// <summary>
    /// Tries the labels as they are, then without case and punctuation, then without the prefix that most labels of an axis
    /// share (rows CPA_A01 and columns A01), and keeps the first spelling under which the most labels meet.
    /// </summary>
    public static (string[] Rows, string[] Columns, int Shared) Best(string[] rows, string[] columns)
    {
        (string[] Rows, string[] Columns, int Shared) best = (rows, columns, Shared(rows, columns));
        if (best.Shared >= Math.Min(rows.Count(label => label.Length > 0), columns.Count(label => label.Length > 0)))
        {
            return best;
        }

        string[][] columnKeys = [Keys(columns, ""), Keys(columns, CommonPrefix(columns))];
        foreach (string[] rowKeys in (string[][])[Keys(rows, ""), Keys(rows, CommonPrefix(rows))])
        {
            foreach (string[] keys in columnKeys)
            {
                int shared = Shared(rowKeys, keys);
                best = shared > best.Shared ? (rowKeys, keys, shared) : best;
            }
        }

        return best;
    }

    private static int Shared(string[] rows, string[] columns) => rows.Intersect(columns).Count(key => key.Length > 0);

    private static string[] Keys(string[] labels, string prefix) => Array.ConvertAll(labels, label =>
    {
        // A sign or a point is part of a number.
        string bare = label.StartsWith(prefix, StringComparison.Ordinal) ? label[prefix.Length..] : label;
        string key = NumberText.TryParse(bare, out decimal number, out _) && (number < 0 || number.Scale > 0)
            ? ""
            : Vocabulary.Fold(bare);
        return key.Length == 0 ? bare : key.AsSpan().ContainsAnyExceptInRange('0', '9')
            ? key
            : key.TrimStart('0').PadLeft(1, '0');
    });

    private static string CommonPrefix(string[] labels) =>
        labels.Select(Prefix).Where(prefix => prefix.Length > 0).CountBy(prefix => prefix)
            .Where(pair => pair.Value > 1).OrderByDescending(pair => pair.Value).FirstOrDefault().Key ?? "";

    private static string Prefix(string label)
    {
        int letters = label.TakeWhile(char.IsLetter).Count();
        return letters == 0 || letters == label.Length ? "" : label[..(char.IsDigit(label[letters]) ? letters : letters + 1)];
    }
}
