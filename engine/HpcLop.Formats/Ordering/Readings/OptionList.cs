namespace HpcLop.Formats;

/// <summary>Reading options as they are typed, by name. Null stands for an option that is not given.</summary>
internal sealed class OptionList : Dictionary<string, string?>
{
    /// <summary>The value of an option that takes none.</summary>
    public const string Set = "\0";

    public static OptionList Of(OrderingReadOptions options) => new()
    {
        ["--format"] = options.Format,
        ["--sheet"] = options.Sheet,
        ["--range"] = options.Range,
        ["--delimiter"] = NameOf(options.Delimiter),
        ["--decimal"] = options.DecimalMark == '.' ? "point" : NameOf(options.DecimalMark),
        ["--header"] = options.Header switch { true => "yes", false => "no", null => null },
        ["--by-position"] = options.ByPosition ? Set : null,
        ["--pad-rows"] = options.PadRows ? Set : null,
        ["--unranked"] = options.UnrankedLast ? "last" : null,
        ["--sides"] = Joined(options.SideColumns),
        ["--winner"] = options.WinnerColumn,
        ["--loser"] = options.LoserColumn,
        ["--scores"] = Joined(options.ScoreColumns),
        ["--voter"] = Joined(options.VoterColumns),
        ["--item"] = options.ItemColumn,
        ["--places"] = Joined(options.PlaceColumns),
        ["--best"] = options.HighestIsBest switch { true => "highest", false => "lowest", null => null },
        ["--weight"] = options.WeightColumn,
        ["--draw"] = options.DrawColumn,
    };

    public static string? NameOf(char? delimiter) =>
        delimiter switch { '\t' => "tab", ' ' => "space", ',' => "comma", ';' => "semicolon", _ => delimiter?.ToString() };

    public string? Text(string name) => TryGetValue(name, out string? value) ? value : null;

    /// <summary>A copy in which the changes overwrite these options.</summary>
    public OptionList With(OptionList changes)
    {
        OptionList all = [];
        foreach (string name in Keys.Concat(changes.Keys))
        {
            all[name] = changes.TryGetValue(name, out string? value) ? value : this[name];
        }

        return all;
    }

    public string[] ToWords() =>
        [.. Keys.SelectMany(name => this[name] switch { null => [], Set => [name], string value => new[] { name, value } })];

    public OrderingReadOptions ToOptions() => new()
    {
        Format = Text("--format"),
        Sheet = Text("--sheet"),
        Range = Text("--range"),
        Delimiter = Sign("--delimiter"),
        DecimalMark = Sign("--decimal"),
        Header = Text("--header")?.Equals("yes", StringComparison.Ordinal),
        ByPosition = Text("--by-position") is not null,
        PadRows = Text("--pad-rows") is not null,
        UnrankedLast = Text("--unranked") == "last",
        SideColumns = Text("--sides")?.Split(','),
        WinnerColumn = Text("--winner"),
        LoserColumn = Text("--loser"),
        ScoreColumns = Text("--scores")?.Split(','),
        VoterColumns = Text("--voter")?.Split(','),
        ItemColumn = Text("--item"),
        PlaceColumns = Text("--places")?.Split(','),
        HighestIsBest = Text("--best")?.Equals("highest", StringComparison.Ordinal),
        WeightColumn = Text("--weight"),
        DrawColumn = Text("--draw"),
    };

    private static string? Joined(IReadOnlyList<string>? columns) => columns is null ? null : string.Join(',', columns);

    private char? Sign(string name) => Text(name) switch
    {
        "tab" => '\t',
        "space" => ' ',
        "comma" => ',',
        "semicolon" => ';',
        "point" => '.',
        _ => Text(name)?[0],
    };
}
