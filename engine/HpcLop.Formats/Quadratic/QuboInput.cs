namespace HpcLop.Formats;

/// <summary>A QUBO and how it was read.</summary>
public sealed class QuboInput
{
    internal QuboInput(Qubo problem, string format, string summary, IReadOnlyList<string>? names, IReadOnlyList<string> warnings)
    {
        Problem = problem;
        Format = format;
        Summary = summary;
        Names = names;
        Warnings = warnings;
    }

    /// <summary>
    /// The problem. A graph's variables say on which side of the cut each vertex lies; a spin of +1 is 1, and −1 is 0.
    /// </summary>
    public Qubo Problem { get; }

    /// <summary>The format's name, as <see cref="QuboReadOptions.Format"/> takes it.</summary>
    public string Format { get; }

    /// <summary>
    /// One line on how the file was read: its format, size and sense, how often a line counts, and the <see cref="Warnings"/>.
    /// </summary>
    public string Summary { get; }

    /// <summary>The variables' labels, or the file's own indexes. Null if those simply count from 1.</summary>
    public IReadOnlyList<string>? Names { get; }

    /// <summary>Arguments for <c>hpclop qubo</c> that read the file in the same way, with nothing guessed.</summary>
    public IReadOnlyList<string> ReadingOptions { get; internal init; } = [];

    /// <summary>Whether the variables are spins.</summary>
    public bool IsSpin { get; internal init; }

    /// <summary>Whether the file is a graph, so that a solution and its mirror are the same cut.</summary>
    public bool IsCut => Format == "maxcut";

    /// <summary>Doubts about the reading, which a user should see.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
