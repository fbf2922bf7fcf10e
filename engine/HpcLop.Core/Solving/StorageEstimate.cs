using HpcLop.Flips;
using HpcLop.Ordering;
using HpcLop.Quadratic;

namespace HpcLop;

/// <summary>The memory that each storage needs for a problem's Q, without the threads' own.</summary>
public static class StorageEstimate
{
    /// <summary>For the recast of an ordering problem.</summary>
    public static IReadOnlyList<(QStorage Storage, double Bytes)> For(LinearOrdering problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return
        [
            .. QStorages.Estimate(new TransitivitySource(problem.Count)),
            (QStorage.Implicit, OrderingRecast.BytesFor(problem.Count)),
        ];
    }

    /// <summary>For a QUBO.</summary>
    public static IReadOnlyList<(QStorage Storage, double Bytes)> For(Qubo problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return QStorages.Estimate(new QuboSource(problem));
    }
}
