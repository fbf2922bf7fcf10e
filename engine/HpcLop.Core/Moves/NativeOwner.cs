namespace HpcLop.Moves;

/// <summary>
/// Makes kernels safe to hand to a user. Their native memory is freed once, by Dispose or else by the collector, and never
/// while a call is using it; calls from several threads take turns.
/// </summary>
internal sealed class NativeOwner(Type user) : IDisposable
{
    private readonly List<IDisposable> owned = new(4);
    private bool isDisposed;

    ~NativeOwner() => Free();

    /// <summary>Creates a resource and keeps it. If that throws, those kept before it are freed at once.</summary>
    public T Acquire<T>(Func<T> create)
        where T : IDisposable
    {
        try
        {
            T resource = create();
            owned.Add(resource);
            return resource;
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <exception cref="ObjectDisposedException">The memory is gone.</exception>
    public Use Enter()
    {
        Monitor.Enter(this);
        if (isDisposed)
        {
            Monitor.Exit(this);
            throw new ObjectDisposedException(user.Name);
        }

        return new(this);
    }

    public void Dispose()
    {
        Free();
        GC.SuppressFinalize(this);
    }

    private void Free()
    {
        lock (this)
        {
            isDisposed = true;
            owned.ForEach(resource => resource.Dispose());
            owned.Clear();
        }
    }

    /// <summary>Holds the lock, and so keeps the owner from the collector, until the call ends.</summary>
    internal readonly ref struct Use(NativeOwner owner)
    {
        public void Dispose() => Monitor.Exit(owner);
    }
}
