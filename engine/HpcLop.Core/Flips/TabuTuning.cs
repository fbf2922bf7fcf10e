namespace HpcLop.Flips;

/// <summary>
/// How MSTR spends its flips. It follows from the problem and never from the storage, so that all make the same moves.
/// </summary>
internal record TabuTuning
{
    /// <summary>The least tabu tenure; each flip adds a random 1 to 10.</summary>
    public required int Tenure { get; init; }

    /// <summary>A tabu run ends after this many flips with no new best.</summary>
    public required int Patience { get; init; }

    /// <summary>The most variables that a restart flips.</summary>
    public required int Perturbation { get; init; }

    /// <summary>False leaves the paper's plain tabu search.</summary>
    public required bool Anneals { get; init; }

    /// <summary>The flips of restarts and relinking, for each flip of annealing.</summary>
    public required double TabuShare { get; init; }

    /// <summary>How far <see cref="TabuShare"/> may grow while tabu search pays; null keeps it fixed.</summary>
    public double? MostTabuShare { get; init; }

    /// <summary>How many flips to make between looks at the clock.</summary>
    public static int BatchFor(int variables) => Math.Clamp(4_000_000 / Math.Max(1, variables), 16, 1024);
}
