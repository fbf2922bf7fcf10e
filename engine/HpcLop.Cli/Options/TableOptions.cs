using System.CommandLine;
using HpcLop.Formats;

namespace HpcLop.Cli.Options;

/// <summary>The options that settle how a table is read, be it of an ordering problem or of a QUBO.</summary>
internal sealed class TableOptions(Command command)
{
    private readonly Option<string> sheet = command.AddValue("--sheet", "NAME", "A workbook's sheet, by name or number.");
    private readonly Option<string> range = command.AddValue("--range", "B7:BM70", "The cells to read.");
    private readonly Option<string> decimalMark = command.AddValue("--decimal", "point|comma", "The decimal mark.");

    private readonly Option<string> delimiter = command.AddValue(
        "--delimiter", "C", "What separates cells: a character, or tab, space, comma or semicolon.");

    private readonly Option<string> header = command.AddValue("--header", "yes|no", "Whether the first row names the columns.");
    private readonly Option byPosition = command.AddFlag("--by-position", "Pair columns with rows by position, not by label.");
    private readonly Option padRows = command.AddFlag("--pad-rows", "Read the cells that a short row lacks as blank.");

    private readonly Option<string> sides = command.AddValue(
        "--sides", "A,B", "The two columns that name the sides of a match, or the variables of a term.");

    private readonly Option<string> weight = command.AddValue("--weight", "COL", "The column of weights, or none.");

    /// <summary>The name of one of these options that the command line gives, if any.</summary>
    public string? FirstGiven(Arguments arguments) => Array.Find<Option>(
        [sheet, range, decimalMark, delimiter, header, byPosition, padRows, sides, weight], arguments.Has)?.Name;

    public OrderingReadOptions Read(Arguments arguments) => new()
    {
        Sheet = arguments.Text(sheet),
        Range = arguments.Text(range),
        DecimalMark = arguments.Choice(decimalMark) switch { "point" => '.', "comma" => ',', _ => null },
        Delimiter = arguments.Text(delimiter) is string text ? Delimiter(text, arguments) : null,
        Header = arguments.Has(header) ? arguments.Choice(header) == "yes" : null,
        ByPosition = arguments.Has(byPosition),
        PadRows = arguments.Has(padRows),
        SideColumns = arguments.Text(sides)?.Split(',', StringSplitOptions.TrimEntries),
        WeightColumn = arguments.Text(weight),
    };

    private char Delimiter(string text, Arguments arguments) => text switch
    {
        "tab" or @"\t" => '\t',
        "space" => ' ',
        "comma" => ',',
        "semicolon" => ';',
        [char only] when only is not ('"' or '\r' or '\n') && char.IsAscii(only) && !char.IsAsciiLetterOrDigit(only) => only,
        _ => throw arguments.Bad(delimiter, "one punctuation character, or tab, space, comma or semicolon"),
    };
}
