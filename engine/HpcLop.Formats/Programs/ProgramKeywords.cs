namespace HpcLop.Formats.Programs;

/// <summary>The reserved words of MPS and LP files, in any case.</summary>
internal static class ProgramKeywords
{
    private static readonly string[] MpsSections =
    [
        "NAME", "OBJSENSE", "OBJSEN", "OBJNAME", "ROWS", "LAZYCONS", "USERCUTS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA",
        "SOS", "SETS", "QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX", "CSECTION", "INDICATORS", "GENCONS", "PWLOBJ", "SCENARIOS",
    ];

    // A phrase comes before any that it begins with.
    private static readonly (string Phrase, LpSection Section)[] LpSections =
    [
        ("subject to", LpSection.Rows), ("such that", LpSection.Rows), ("s.t.", LpSection.Rows), ("st.", LpSection.Rows),
        ("st", LpSection.Rows), ("lazy constraints", LpSection.Rows), ("user cuts", LpSection.Cuts),
        ("bounds", LpSection.Bounds), ("bound", LpSection.Bounds), ("general constraints", LpSection.Unsupported),
        ("generals", LpSection.Integers), ("general", LpSection.Integers), ("gen", LpSection.Integers),
        ("integers", LpSection.Integers), ("integer", LpSection.Integers), ("int", LpSection.Integers),
        ("binaries", LpSection.Binaries), ("binary", LpSection.Binaries), ("bin", LpSection.Binaries),
        ("semi-continuous", LpSection.Unsupported), ("semis", LpSection.Unsupported), ("semi", LpSection.Unsupported),
        ("sos", LpSection.Unsupported), ("pwlobj", LpSection.Unsupported), ("end", LpSection.End),
    ];

    public static Sense? SenseNamed(ReadOnlySpan<char> word) => word.ToString().ToUpperInvariant() switch
    {
        "MAX" or "MAXIMIZE" or "MAXIMISE" or "MAXIMUM" => Sense.Maximize,
        "MIN" or "MINIMIZE" or "MINIMISE" or "MINIMUM" => Sense.Minimize,
        _ => null,
    };

    /// <summary>The section that a word names, in capitals, or null.</summary>
    public static string? MpsSection(ReadOnlySpan<char> word)
    {
        foreach (string name in MpsSections)
        {
            if (word.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return name;
            }
        }

        return null;
    }

    /// <summary>The length of the section keyword that a line begins with, or 0.</summary>
    public static int MatchLpSection(ReadOnlySpan<char> line, out LpSection section)
    {
        foreach ((string phrase, LpSection named) in LpSections)
        {
            int length = Match(line, phrase);
            if (length > 0 && (length == line.Length || char.IsWhiteSpace(line[length]) || line[length] == ':'))
            {
                section = named;
                return length;
            }
        }

        section = default;
        return 0;
    }

    /// <summary>A space in the phrase stands for any run of blanks.</summary>
    private static int Match(ReadOnlySpan<char> line, string phrase)
    {
        int at = 0;
        foreach (char letter in phrase)
        {
            if (at == line.Length || (letter == ' ' ? !char.IsWhiteSpace(line[at]) : char.ToLowerInvariant(line[at]) != letter))
            {
                return 0;
            }

            at = letter == ' ' ? line.Length - line[at..].TrimStart().Length : at + 1;
        }

        return at;
    }
}
