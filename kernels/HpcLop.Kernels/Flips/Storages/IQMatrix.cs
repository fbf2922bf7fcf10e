namespace HpcLop.Kernels;

/// <summary>The off-diagonal of a symmetric Q: built once, then read by all threads. The diagonal lives in the gains.</summary>
internal interface IQMatrix : IDisposable
{
    /// <summary>Fills the matrix, and returns false if stopped first.</summary>
    bool Build(IQSource source, ParallelLoop loop);

    /// <summary>Creates one thread's state. Call it on that thread.</summary>
    /// <param name="isa">The instruction set.</param>
    /// <param name="laneBits">The gains' width; see <see cref="FlipState.LaneBitsFor"/>.</param>
    /// <param name="cacheBytes">The most that the thread may spend on a cache of rows.</param>
    FlipState CreateState(Isa isa, int laneBits, long cacheBytes);
}
