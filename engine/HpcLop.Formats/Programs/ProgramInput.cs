namespace HpcLop.Formats;

/// <summary>A program, and how its file was read.</summary>
public sealed class ProgramInput
{
    internal ProgramInput(BinaryProgram problem, string format, string summary, IReadOnlyList<string> warnings)
    {
        Problem = problem;
        Format = format;
        Summary = summary;
        Warnings = warnings;
    }

    /// <summary>The program.</summary>
    public BinaryProgram Problem { get; }

    /// <summary>The format's name, as <see cref="ProgramReadOptions.Format"/> takes it.</summary>
    public string Format { get; }

    /// <summary>One line that says how the file was read. It ends with the <see cref="Warnings"/>.</summary>
    public string Summary { get; }

    /// <summary>Doubts about the reading, which a user should see.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Arguments for <c>hpclop ilp</c> that read the file in the same way, with nothing guessed.</summary>
    public IReadOnlyList<string> ReadingOptions { get; internal set; } = [];

    /// <summary>Which variables are spins; null unless <see cref="ProgramReadOptions.Spin"/> was set.</summary>
    internal bool[]? Spins { get; init; }

    /// <summary>A variable's value as the program holds it: a spin of −1 is 0, and any other value stays.</summary>
    public int Stored(int variable, int value) => value == -1 && Spins is not null && Spins[variable] ? 0 : value;
}
