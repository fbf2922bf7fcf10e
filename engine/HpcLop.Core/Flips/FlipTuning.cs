namespace HpcLop.Flips;

/// <summary>The tuning of MSTR with <see cref="GrowingStarts"/>.</summary>
internal sealed record FlipTuning : TabuTuning
{
    public required int FirstSweeps { get; init; }

    public required int MaxSweeps { get; init; }

    /// <summary>How much longer each annealed start is than the last.</summary>
    public required double Growth { get; init; }

    /// <summary>The largest share of an epoch that one annealed start may take.</summary>
    public required double LongestShare { get; init; }
}
