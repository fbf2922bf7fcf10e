namespace HpcLop.Formats.Quadratic;

/// <summary>The lines of numbers that a format's reader gets, and what was learnt if they were taken out of a table.</summary>
internal sealed record PlainText(InputSource Source)
{
    /// <summary>Whether the table showed them to be a square matrix, whatever else they might look like.</summary>
    public bool IsMatrix { get; init; }

    /// <summary>Whether they are a list that stood under a header.</summary>
    public bool HadHeader { get; init; }

    /// <summary>Whether they are a list whose names were replaced by indexes from 0.</summary>
    public bool IsNamedList => Names is not null && !IsMatrix;

    public IReadOnlyList<string>? Names { get; init; }

    /// <summary>The comments at the top of the table.</summary>
    public List<string> Comments { get; init; } = [];

    public List<string> Remarks { get; init; } = [];

    public List<string> Warnings { get; init; } = [];

    /// <summary>The options that read the table in this way.</summary>
    public OptionList Options { get; init; } = [];
}
