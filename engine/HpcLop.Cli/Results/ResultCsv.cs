using System.Buffers;
using System.Globalization;

namespace HpcLop.Cli.Results;

/// <summary>The cells of our CSV output.</summary>
internal static class ResultCsv
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    public static string Number(int number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>A cell that a spreadsheet shows as text: what could begin a formula gets an apostrophe in front.</summary>
    public static string Text(string text)
    {
        bool looksLikeFormula = text is ['\t' or '\r', ..] || text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..];
        string cell = looksLikeFormula ? "'" + text : text;

        // Some spreadsheets split at semicolons or tabs, which would set a formula free.
        return cell.AsSpan().ContainsAny(NeedQuotes) || cell.AsSpan().Trim().Length < cell.Length
            ? "\"" + cell.Replace("\"", "\"\"", StringComparison.Ordinal) + "\""
            : cell;
    }
}
