namespace HpcLop.Formats;

/// <summary>Settles what a file leaves open. A column is given by its header, its number from 1 or its letter.</summary>
public sealed record OrderingReadOptions
{
    /// <summary>One of <see cref="OrderingFile.Formats"/>; null to tell it from the content (--format).</summary>
    public string? Format { get; init; }

    /// <summary>A workbook's sheet, by name or else by number from 1 (--sheet).</summary>
    public string? Sheet { get; init; }

    /// <summary>The cells to read, such as B7:BM70, with or without their labels; B7:BM runs to the last row (--range).</summary>
    public string? Range { get; init; }

    /// <summary>The encoding of a text without a byte-order mark, such as windows-1250 (--encoding).</summary>
    public string? Encoding { get; init; }

    /// <summary>'.' or ',' (--decimal point, --decimal comma).</summary>
    public char? DecimalMark { get; init; }

    /// <summary>What separates cells; a space stands for any run of blanks (--delimiter).</summary>
    public char? Delimiter { get; init; }

    /// <summary>Whether the first row names the columns (--header yes, --header no).</summary>
    public bool? Header { get; init; }

    /// <summary>Pairs columns with rows by position, whatever their labels, which may repeat (--by-position).</summary>
    public bool ByPosition { get; init; }

    /// <summary>Reads the cells that a short row lacks as blank (--pad-rows).</summary>
    public bool PadRows { get; init; }

    /// <summary>Puts the items that a ballot leaves out below all that it ranks (--unranked last).</summary>
    public bool UnrankedLast { get; init; }

    /// <summary>The column of winners or sources; with two sides, the one that names the winner (--winner).</summary>
    public string? WinnerColumn { get; init; }

    /// <summary>The column of losers, or of arcs' targets (--loser).</summary>
    public string? LoserColumn { get; init; }

    /// <summary>
    /// The column that weighs each comparison or ballot, or "none"; with two sides, "A,B" are their counts of wins (--weight).
    /// </summary>
    public string? WeightColumn { get; init; }

    /// <summary>The two columns that name the sides of a match (--sides A,B).</summary>
    public IReadOnlyList<string>? SideColumns { get; init; }

    /// <summary>The sides' two columns of scores, or one column of scores such as 2-1 (--scores A,B).</summary>
    public IReadOnlyList<string>? ScoreColumns { get; init; }

    /// <summary>The column that is true where a row is a draw, or "none" (--draw).</summary>
    public string? DrawColumn { get; init; }

    /// <summary>The columns that hold a ballot's places, first to last; "C:F" stands for a run of them (--places).</summary>
    public IReadOnlyList<string>? PlaceColumns { get; init; }

    /// <summary>The columns that tell the ballots apart, where a row is one item's place on one ballot (--voter).</summary>
    public IReadOnlyList<string>? VoterColumns { get; init; }

    /// <summary>The column that names the item, where a row gives one item's place or places (--item).</summary>
    public string? ItemColumn { get; init; }

    /// <summary>Which end of ranks or ratings is the best (--best highest, --best lowest).</summary>
    public bool? HighestIsBest { get; init; }

    internal bool NamesBallots => (PlaceColumns ?? VoterColumns) is not null || ItemColumn is not null;

    internal bool NamesColumns =>
        (WinnerColumn ?? LoserColumn ?? DrawColumn) is not null || (SideColumns ?? ScoreColumns) is not null;
}
