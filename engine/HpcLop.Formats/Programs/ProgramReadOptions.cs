namespace HpcLop.Formats;

/// <summary>Overrides what a program's file implies.</summary>
public sealed record ProgramReadOptions
{
    /// <summary>"lp", "mps" (fixed or free), "fixed-mps", "free-mps" or "qplib"; by default, as the content shows.</summary>
    public string? Format { get; init; }

    /// <summary>The direction of the objective; by default, the file's.</summary>
    public Sense? Sense { get; init; }

    /// <summary>Whether the 0-1 variables are spins. In a solution, 1 then stands for +1 and 0 for −1.</summary>
    public bool Spin { get; init; }

    /// <summary>The text's encoding, such as "windows-1251", for a file that is not Unicode.</summary>
    public string? Encoding { get; init; }
}
