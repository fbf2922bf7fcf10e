namespace HpcLop.Formats.Programs;

/// <summary>The kinds of word in an LP file.</summary>
internal enum LpToken
{
    Section,

    /// <summary>A row's name, with its colon.</summary>
    Label,
    Name,
    Number,
    Plus,
    Minus,
    Times,
    Power,
    Over,
    Open,
    Close,
    AtMost,
    AtLeast,
    Equal,
}
