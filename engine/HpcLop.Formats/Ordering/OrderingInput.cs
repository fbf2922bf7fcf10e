namespace HpcLop.Formats;

/// <summary>An ordering problem, and how it was read from its file.</summary>
public sealed class OrderingInput
{
    internal const int PreviewRows = 5;

    private string reading;

    internal OrderingInput(LinearOrdering problem, string format, string summary, IReadOnlyList<string> details)
    {
        Problem = problem;
        Format = format;
        reading = summary;
        Details = details;
    }

    /// <summary>The items and their weights.</summary>
    public LinearOrdering Problem { get; }

    /// <summary>The one of <see cref="OrderingFile.Formats"/> that the file was read as.</summary>
    public string Format { get; }

    /// <summary>One line that says how the file was read. It ends with the <see cref="Warnings"/>.</summary>
    public string Summary => Warnings.Count == 0 ? reading : $"{reading}; {string.Join("; ", Warnings)}";

    /// <summary>Doubts about the reading, which a user should see even where nothing else is shown.</summary>
    public IReadOnlyList<string> Warnings { get; private set; } = [];

    /// <summary>The first few rows as they were understood, one to a line.</summary>
    public IReadOnlyList<string> Preview => Rows ?? MatrixRows();

    /// <summary>Each choice that the reading made, one to a line.</summary>
    public IReadOnlyList<string> Details { get; private set; }

    /// <summary>Arguments for <c>hpclop solve</c> that read the file in the same way, with nothing guessed.</summary>
    public IReadOnlyList<string> ReadingOptions => Options.ToWords();

    /// <summary>True when the weights count voters, so that the weight against an order is its Kemeny distance.</summary>
    public bool IsBallots { get; internal init; }

    /// <summary>The preview of a list. That of a matrix is made when asked for.</summary>
    internal IReadOnlyList<string>? Rows { private get; init; }

    /// <summary>The options that read the file in this way. Each reader adds those that it has settled.</summary>
    internal OptionList Options { get; set; } = [];

    /// <summary>Why the file may not be what it was read as.</summary>
    internal string? Suspicion { get; set; }

    /// <summary>Adds a line, if there is one, to the details.</summary>
    internal void Note(string? detail) => Details = detail is null ? Details : [.. Details, detail];

    /// <summary>Adds a fact, if there is one, to the summary.</summary>
    internal void Remark(string? fact) => reading += fact is null ? "" : $"; {fact}";

    /// <summary>Adds a fact about some things, unless there are none.</summary>
    internal void Remark(long count, string noun, string fact) => Remark(count > 0 ? $"{Prose.Count(count, noun)} {fact}" : null);

    internal void LeftOut(long count, string noun, string which) =>
        Remark(count > 0 ? $"left out {Prose.Count(count, noun)}{which}" : null);

    internal void Warn(string? doubt) => Warnings = doubt is null ? Warnings : [.. Warnings, doubt];

    private string[] MatrixRows()
    {
        IEnumerable<int> items = Enumerable.Range(0, Problem.Count);
        return [.. items.Take(PreviewRows).Select(row => $"{Problem.Labels[row]} before " + string.Join(", ", items
            .Where(column => column != row).Take(PreviewRows)
            .Select(column => FormattableString.Invariant($"{Problem.Labels[column]}: {Problem[row, column]}")))
            + (Problem.Count > PreviewRows + 1 ? ", ..." : ""))];
    }
}
