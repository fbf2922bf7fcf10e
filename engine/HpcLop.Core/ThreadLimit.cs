using HpcLop.Kernels;

namespace HpcLop;

/// <summary>
/// Until it is disposed of, limits the threads with which the calling code reads, builds and scores matrices. A solve needs
/// none, since it keeps to <see cref="SolveOptions.Threads"/>.
/// </summary>
public sealed class ThreadLimit : IDisposable
{
    private readonly int before = ParallelLoop.MostThreads;

    /// <summary>Sets the limit; null leaves it as it is.</summary>
    public ThreadLimit(int? threads) => ParallelLoop.MostThreads = Math.Max(1, threads ?? before);

    internal static int Current => ParallelLoop.MostThreads;

    /// <summary>Restores the limit that held before.</summary>
    public void Dispose() => ParallelLoop.MostThreads = before;
}
