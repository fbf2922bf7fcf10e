using HpcLop.Formats;

namespace HpcLop.Native;

/// <summary>The options that settle how a file is read, under the command's names.</summary>
internal sealed unsafe class ReadingOptions
{
    private readonly Dictionary<string, string> given = [];
    private readonly List<string> known = [];

    /// <param name="words">Null, or names and values in turn and then null.</param>
    public ReadingOptions(byte** words)
    {
        for (; words is not null && words[0] is not null; words += 2)
        {
            string name = Arguments.Text(words[0], "a name");
            given[name] = Arguments.Text(words[1], $"the value of {name}");
        }
    }

    public string? Take(string name)
    {
        known.Add(name);
        return given.Remove(name, out string? text) ? text : null;
    }

    public OrderingReadOptions ForOrdering() => WithNothingLeft(ForTable() with
    {
        Encoding = Take("encoding"),
        UnrankedLast = Either("unranked", "last", "ignore") ?? false,
        WinnerColumn = Take("winner"),
        LoserColumn = Take("loser"),
        ScoreColumns = Columns("scores"),
        DrawColumn = Take("draw"),
        PlaceColumns = Columns("places"),
        VoterColumns = Columns("voter"),
        ItemColumn = Take("item"),
        HighestIsBest = Either("best", "highest", "lowest"),
    });

    public QuboReadOptions ForQubo()
    {
        OrderingReadOptions table = ForTable();
        return WithNothingLeft(new QuboReadOptions
        {
            Format = table.Format,
            Sheet = table.Sheet,
            DecimalMark = table.DecimalMark,
            Table = table,
            Spin = Flag("spin"),
            Problem = Take("problem") is not string text ? null
                : int.TryParse(text, out int number) && number > 0 ? number
                : throw NamedOptions.Unsuited("problem", text, "a whole number from 1"),
        });
    }

    private OrderingReadOptions ForTable() => new()
    {
        Format = Take("format"),
        Sheet = Take("sheet"),
        Range = Take("range"),
        DecimalMark = DecimalMark(),
        Delimiter = Delimiter(),
        Header = Either("header", "yes", "no"),
        ByPosition = Flag("by-position"),
        PadRows = Flag("pad-rows"),
        SideColumns = Columns("sides"),
        WeightColumn = Take("weight"),
    };

    private T WithNothingLeft<T>(T options) => given.Count == 0
        ? options
        : throw new InputException($"there is no option '{given.Keys.First()}'; those of a file are {string.Join(", ", known)}");

    private bool? Either(string name, string first, string second) =>
        Take(name) is not string text ? null
        : text == first || text == second ? text == first
        : throw NamedOptions.Unsuited(name, text, $"{first} or {second}");

    private bool Flag(string name) => Either(name, "yes", "no") ?? false;

    private string[]? Columns(string name) => Take(name)?.Split(',', StringSplitOptions.TrimEntries);

    private char? DecimalMark() => Either("decimal", "point", "comma") is bool isPoint ? isPoint ? '.' : ',' : null;

    private char? Delimiter() => Take("delimiter") switch
    {
        null => null,
        "tab" => '\t',
        "space" => ' ',
        "comma" => ',',
        "semicolon" => ';',
        [char only] when char.IsAscii(only) && !char.IsAsciiLetterOrDigit(only) && !"\"\r\n".Contains(only) => only,
        string text => throw NamedOptions.Unsuited("delimiter", text, "a punctuation mark, or tab, space, comma or semicolon"),
    };
}
