namespace HpcLop.Formats;

/// <summary>The grounds on which a format claims a file, from the weakest to the strongest.</summary>
internal enum Evidence
{
    /// <summary>No claim.</summary>
    None,

    /// <summary>It looks a little like the format. The claim serves only to say what is amiss.</summary>
    Hint,

    /// <summary>Nothing but --format speaks for it.</summary>
    Asked,

    /// <summary>The cells are of the right kinds, in the right shape.</summary>
    Shape,

    /// <summary>A regularity that chance does not give, such as a ranking in every row.</summary>
    Pattern,

    /// <summary>The header says what the columns are.</summary>
    Header,

    /// <summary>Both axes bear the same labels, and the numbers between them cannot be ranks.</summary>
    Labels,

    /// <summary>The header names two sides.</summary>
    Sides,

    /// <summary>The lines follow the format's grammar.</summary>
    Syntax,

    /// <summary>The file bears the format's mark, or options name the columns.</summary>
    Mark,
}
