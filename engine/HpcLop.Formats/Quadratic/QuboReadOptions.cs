using System.Globalization;

namespace HpcLop.Formats;

/// <summary>Settles or overrides what a QUBO's file implies.</summary>
public sealed record QuboReadOptions
{
    /// <summary>
    /// One of <see cref="QuboFile.FormatNames"/> or, for a program without rows, of <see cref="ProgramFile.FormatNames"/>.
    /// By default it is told from the file, and a file that could be in two formats is refused.
    /// </summary>
    public string? Format { get; init; }

    /// <summary>The objective's direction; by default, the format's. Dense and MatrixMarket files need it.</summary>
    public Sense? Sense { get; init; }

    /// <summary>Whether the variables are spins, whose fields are on the diagonal. In a solution, 0 stands for −1.</summary>
    public bool Spin { get; init; }

    /// <summary>Which problem to read, from 1, of an OR-Library file that holds several.</summary>
    public int? Problem { get; init; }

    /// <summary>A workbook's sheet, by name or else by number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>'.' or ',', for a table whose numbers leave it open.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>
    /// More on how a table is read: its range, delimiter and header, and the columns of a list of terms, whose sides are the two
    /// variables and whose weight is the value. Its format, sheet and decimal mark are those above.
    /// </summary>
    public OrderingReadOptions? Table { get; init; }

    /// <summary>For callers that only score or describe: a file that states no sense is not refused.</summary>
    public bool AnySense { get; init; }

    internal OrderingReadOptions ForTable => (Table ?? new()) with { Format = Format, Sheet = Sheet, DecimalMark = DecimalMark };

    internal OptionList ToList(InputSource source) => OptionList.Of(ForTable).With(new()
    {
        ["--encoding"] = source.EncodingName,
        ["--problem"] = Problem?.ToString(CultureInfo.InvariantCulture),
        ["--spin"] = Spin ? OptionList.Set : null,
        ["--minimize"] = Sense == HpcLop.Sense.Minimize ? OptionList.Set : null,
        ["--maximize"] = Sense == HpcLop.Sense.Maximize ? OptionList.Set : null,
    });

    /// <summary>These options as a suggestion changes them.</summary>
    internal QuboReadOptions With(OptionList changes) => this with
    {
        Table = changes.ToOptions(),
        Format = changes.Text("--format"),
        Sheet = changes.Text("--sheet"),
        DecimalMark = changes.ToOptions().DecimalMark,
        Sense = changes.Text("--minimize") is not null ? HpcLop.Sense.Minimize
            : changes.Text("--maximize") is not null ? HpcLop.Sense.Maximize
            : null,
        AnySense = false,
    };
}
