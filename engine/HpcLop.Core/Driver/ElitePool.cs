using System.Collections.Immutable;

namespace HpcLop.Driver;

/// <summary>
/// The lock-free pool that all workers share. Any thread may write: it derives the next immutable snapshot and swaps it
/// in, and tries again if another was first. A reader may hold a stale snapshot, but never a torn one, and no offer is lost.
/// </summary>
internal sealed class ElitePool(ISolutionSpace space)
{
    private PoolSnapshot current = PoolSnapshot.Empty;

    public PoolSnapshot Snapshot => Volatile.Read(ref current);

    /// <summary>Returns the snapshot that admitted the candidate, or null if it was turned away.</summary>
    public PoolSnapshot? Offer(Elite candidate, PoolRule rule)
    {
        while (true)
        {
            PoolSnapshot seen = Snapshot;
            PoolSnapshot next = seen.With(candidate, rule, space);
            if (ReferenceEquals(next, seen))
            {
                return null;
            }

            if (ReferenceEquals(Interlocked.CompareExchange(ref current, next, seen), seen))
            {
                return next;
            }
        }
    }

    /// <summary>Puts others in the members' place, best first, and keeps the best.</summary>
    public void Replace(ImmutableArray<Elite> members, PoolRule rule)
    {
        PoolSnapshot seen;
        do
        {
            seen = Snapshot;
        }
        while (!ReferenceEquals(Interlocked.CompareExchange(ref current, new(members, seen.Best, rule), seen), seen));
    }
}
