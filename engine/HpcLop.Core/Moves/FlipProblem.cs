using HpcLop.Flips;
using HpcLop.Kernels;

namespace HpcLop.Moves;

/// <summary>A problem as the flip kernels see it, outside any search: its Q, its first gains, and the user's unit.</summary>
internal abstract class FlipProblem(IQSource source, QStorage storage) : IDisposable
{
    public IQSource Source => source;

    public QStorage Storage => storage;

    /// <summary>Null while Q is not built, and for the implicit storage.</summary>
    public IQMatrix? Matrix { get; private set; }

    public abstract int LaneBits { get; }

    protected long CacheBytes { get; private set; }

    /// <summary>Builds Q on all cores, and returns this problem. A failure leaves nothing to dispose of.</summary>
    /// <exception cref="InputException">Q does not fit in memory.</exception>
    public FlipProblem Build(CancellationToken cancellation)
    {
        if (storage == QStorage.Implicit)
        {
            return this;
        }

        CacheBytes = QStorages.Require(source, storage, 1, "choose another storage");
        Matrix = QStorages.Create(source, storage);
        try
        {
            Matrix.Build(source, new ParallelLoop(Environment.ProcessorCount, () => cancellation.IsCancellationRequested));
            cancellation.ThrowIfCancellationRequested();
            return this;
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Creates a state in which every variable is 0.</summary>
    public FlipState CreateState(Isa isa)
    {
        FlipState state = CreateBlankState(isa);
        try
        {
            SetToOrigin(state);
            return state;
        }
        catch
        {
            state.Dispose();
            throw;
        }
    }

    /// <summary>The user's value for a state's <see cref="FlipState.Objective"/>.</summary>
    public abstract decimal ValueOf(long objective);

    /// <summary>The change in the user's value for a state's gain.</summary>
    public abstract decimal ChangeOf(long gain);

    public void Dispose() => Matrix?.Dispose();

    protected abstract FlipState CreateBlankState(Isa isa);

    protected abstract void SetToOrigin(FlipState state);
}
