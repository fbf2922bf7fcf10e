namespace HpcLop.Programs;

/// <summary>What an <see cref="Enumeration"/> looks for, and who gets what it finds.</summary>
internal interface IEnumerationGoal
{
    /// <summary>Only scores above this are wanted; <see cref="long.MinValue"/> if any is.</summary>
    long Cutoff { get; }

    bool ShouldStop();

    /// <summary>Takes a feasible point.</summary>
    void Offer(ReadOnlySpan<int> x, long score);
}
