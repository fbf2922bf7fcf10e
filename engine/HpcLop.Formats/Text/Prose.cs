using System.Globalization;

namespace HpcLop.Formats;

/// <summary>Pieces of messages and summaries.</summary>
internal static class Prose
{
    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count} {noun}{(count == 1 ? "" : "s")}");

    public static string List(IEnumerable<string> parts, int most = 12)
    {
        List<string> all = [.. parts];
        string rest = all.Count > most ? $" and {all.Count - most} more" : "";
        return all.Count == 0 ? "none" : string.Join(", ", all.Take(most)) + rest;
    }

    /// <summary>A word as a POSIX shell reads it back.</summary>
    public static string Argument(string word) =>
        word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./:,".Contains(letter))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
