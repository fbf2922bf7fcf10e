using System.Text.Json;
using HpcLop.Cli.Results;
using HpcLop.Formats;

namespace HpcLop.Cli.Printing;

/// <summary>What <c>info</c> says about a file.</summary>
/// <param name="Command">The command that solves it.</param>
/// <param name="Format">The format that it was read as.</param>
/// <param name="Reading">How it was read: a summary, and then each choice made.</param>
/// <param name="Sizes">Its counts, by name.</param>
/// <param name="Storages">The memory that each storage of Q needs.</param>
internal sealed record FileFacts(
    string Command,
    string Format,
    string[] Reading,
    (string Name, long Count)[] Sizes,
    IReadOnlyList<(QStorage Storage, double Bytes)> Storages)
{
    /// <summary>The first rows, as they were understood.</summary>
    public IReadOnlyList<string> Preview { get; init; } = [];

    /// <summary>The arguments that read it in the same way, with nothing guessed.</summary>
    public required IReadOnlyList<string> ReadingOptions { get; init; }

    public static FileFacts Of(object input) => input switch
    {
        OrderingInput { Problem: LinearOrdering problem } read => new(
            "solve",
            read.Format,
            [read.Summary, .. read.Details],
            [
                ("items", problem.Count),
                .. problem.ArcCount is int arcs ? [("arcs", arcs)] : Array.Empty<(string, long)>(),
                ("variables", (long)problem.Count * (problem.Count - 1) / 2),
            ],
            problem.Count <= LinearOrdering.MaxItems ? StorageEstimate.For(problem) : [])
        {
            Preview = read.Preview,
            ReadingOptions = read.ReadingOptions,
        },
        QuboInput { Problem: Qubo problem } read => new(
            "qubo",
            read.Format,
            [read.Summary],
            [("variables", problem.Count), ("pairs", problem.PairCount)],
            StorageEstimate.For(problem))
        {
            ReadingOptions = read.ReadingOptions,
        },
        ProgramInput { Problem: BinaryProgram problem } read => new(
            "ilp", read.Format, [read.Summary], [("variables", problem.Count), ("rows", problem.RowCount)], [])
        {
            ReadingOptions = read.ReadingOptions,
        },
        _ => throw new ArgumentOutOfRangeException(nameof(input)),
    };

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("command", Command);
        json.WriteString("format", Format);
        json.WriteStrings("reading", Reading);
        json.WriteStrings("readingOptions", ReadingOptions);
        json.WriteStrings("preview", Preview);
        foreach ((string name, long count) in Sizes)
        {
            json.WriteNumber(name, count);
        }

        json.WriteStartObject("storageBytes");
        foreach ((QStorage storage, double bytes) in Storages)
        {
            json.WriteNumber(Keywords.Of(storage), Math.Ceiling(bytes));
        }

        json.WriteEndObject();
    }

    public void Print(Page page)
    {
        page.Line();
        page.Field("format", $"{Format}, for `hpclop {Command}`");
        for (int line = 0; line < Reading.Length; line++)
        {
            page.Field(line == 0 ? "read as" : "", Reading[line]);
        }

        page.Field("options", ShellWords.Join(ReadingOptions));
        for (int line = 0; line < Preview.Count; line++)
        {
            page.Field(line == 0 ? "first rows" : "", Preview[line]);
        }

        foreach ((string name, long count) in Sizes)
        {
            page.Field(name, Figures.Grouped(count));
        }

        if (Storages.Count > 0)
        {
            page.Line();
            page.Line("Memory for each --storage:");
        }

        foreach ((QStorage storage, double bytes) in Storages)
        {
            page.Field(
                "  " + Keywords.Of(storage), MemoryBudget.Describe(bytes) + (MemoryBudget.Fits(bytes) ? "" : " (does not fit)"));
        }
    }
}
