using HpcLop.Kernels;
using HpcLop.Ordering;

namespace HpcLop.Moves;

/// <summary>An ordering as the insertion kernels see it outside any search, with no reduction.</summary>
internal static class WholeOrdering
{
    /// <summary>Builds the margins on all cores. A failure leaves nothing to dispose of.</summary>
    /// <exception cref="InputException">They do not fit in memory.</exception>
    public static InsertionComponent Build(LinearOrdering problem, CancellationToken cancellation)
    {
        KernelLimits.CheckCount(problem);
        InsertionComponent whole = new(problem);
        try
        {
            whole.Build(new ParallelLoop(() => cancellation.IsCancellationRequested), nearShare: 1);
            cancellation.ThrowIfCancellationRequested();
            return whole;
        }
        catch
        {
            whole.Dispose();
            throw;
        }
    }
}
