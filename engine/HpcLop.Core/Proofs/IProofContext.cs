namespace HpcLop.Proofs;

/// <summary>What a proof asks of the run around it. Any thread may call it.</summary>
internal interface IProofContext
{
    /// <summary>How many threads beside its own the proof may use now.</summary>
    int SpareThreads { get; }

    /// <summary>Null where the proof must do without one.</summary>
    ISimplexSolver? Simplex { get; }

    /// <summary>Once true, it stays true.</summary>
    bool ShouldStop();

    void Warn(string message);
}
