namespace HpcLop.Formats;

/// <summary>Settles or overrides what a QUBO's file implies.</summary>
public sealed record QuboReadOptions
{
    /// <summary>
    /// "qbsolv", "coo", "coo-spin", "orlib", "mqlib", "biqmac", "maxcut", "mtx", "qplib" or "dense".
    /// By default it is told from the file, and a file that could be in two formats is refused.
    /// </summary>
    public string? Format { get; init; }

    /// <summary>
    /// The direction of the objective; by default, the format's. Dense and MatrixMarket files have none, and need it.
    /// </summary>
    public Sense? Sense { get; init; }

    /// <summary>Which problem to read, from 1, of an OR-Library file that holds several.</summary>
    public int? Problem { get; init; }

    /// <summary>For callers that only score or describe: a file that states no sense is not refused.</summary>
    public bool AnySense { get; init; }
}
