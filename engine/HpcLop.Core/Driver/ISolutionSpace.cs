namespace HpcLop.Driver;

/// <summary>All that the driver knows of a kind of problem. A solution is an array of genes, whatever the method.</summary>
internal interface ISolutionSpace
{
    /// <summary>The kind of problem, as checkpoints name it.</summary>
    string Kind { get; }

    int GeneCount { get; }

    /// <summary>Checks genes that come from outside, such as a checkpoint or another machine.</summary>
    bool IsValid(ReadOnlySpan<int> genes);

    /// <summary>The score of valid genes, from scratch.</summary>
    long Evaluate(ReadOnlySpan<int> genes);

    /// <summary>How far apart two solutions are; zero only when they are the same.</summary>
    long Distance(ReadOnlySpan<int> first, ReadOnlySpan<int> second);

    /// <summary>The user's value for a score, or null if the score is that of an infeasible solution.</summary>
    decimal? ValueOf(long score);

    /// <summary>The user's bound for a bound on the score.</summary>
    decimal BoundOf(long score);

    /// <summary>Whether the solution is feasible and its true value at least as good as the target.</summary>
    bool Reaches(Elite solution, decimal target);

    /// <summary>Adds everything that defines the instance.</summary>
    void Describe(Fingerprint fingerprint);

    /// <summary>Whether a fingerprint that is not this instance's own is that of the same instance in another form.</summary>
    bool IsAlsoKnownAs(ulong other, CancellationToken stop) => false;
}
