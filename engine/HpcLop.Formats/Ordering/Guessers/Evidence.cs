namespace HpcLop.Formats;

/// <summary>The grounds for a proposal, from the weakest to the strongest.</summary>
internal enum Evidence
{
    /// <summary>It is only suggested, unless --format names its layout.</summary>
    Hint,

    /// <summary>It is only suggested, unless --format names its layout or its family.</summary>
    Weak,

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

    /// <summary>Options name the cells or the columns.</summary>
    Given,
}
