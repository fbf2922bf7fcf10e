namespace HpcLop.Proofs;

/// <summary>What a part's proof asks of the run around it. Any thread may call it.</summary>
/// <param name="ShouldStop">Once true, it stays true.</param>
/// <param name="Simplex">Null where the proof must do without one.</param>
/// <param name="Exchange">Trades the parts' orders and bounds with the run, if that is due.</param>
/// <param name="Warn">Tells why the proof falls short.</param>
internal sealed record ProofContext(Func<bool> ShouldStop, ISimplexSolver? Simplex, Action Exchange, Action<string> Warn)
{
    /// <summary>Work on a tree that is large enough to share, for any thread that is idle.</summary>
    public Action? Assist { get; set; }
}
