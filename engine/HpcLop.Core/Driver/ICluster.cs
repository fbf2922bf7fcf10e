namespace HpcLop.Driver;

/// <summary>The other processes that take part in a solve. All of them must make the same calls in the same sequence.</summary>
internal interface ICluster
{
    /// <summary>The greatest of the processes' values. It is asked before the run starts.</summary>
    /// <exception cref="InputException">Another process has left.</exception>
    long Greatest(long value, CancellationToken cancellation);
}
