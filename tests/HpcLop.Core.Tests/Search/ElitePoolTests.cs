using HpcLop.Driver;
using HpcLop.Ordering;

namespace HpcLop.Tests.Search;

public sealed class ElitePoolTests
{
    [SeededProperty(MaxTest = 6)]
    public void SixtyFourWorkersLoseNothingAndDuplicateNothing(int seed)
    {
        // Six items have few orders, so that many offers are duplicates.
        OrderSpace space = new(Instances.Uniform(6, seed));
        ElitePool pool = new(space);
        PoolRule rule = new(8, 1 + Math.Abs(seed % 6));
        long[] bests = new long[64];
        int faults = 0;
        using Barrier start = new(bests.Length);
        Thread[] threads = [.. bests.Select((_, index) => new Thread(() =>
        {
            Random random = new(seed + index);
            start.SignalAndWait();
            for (int offer = 0; offer < 100; offer++)
            {
                int[] genes = Instances.Shuffled(random, 6);
                bests[index] = Math.Max(bests[index], space.Evaluate(genes));
                pool.Offer(new Elite(genes, space.Evaluate(genes)), rule);
                PoolSnapshot seen = pool.Snapshot;
                Interlocked.Add(ref faults, seen.Best!.Score >= bests[index] && IsSound(seen, space, rule) ? 0 : 1);
            }
        }))];
        Array.ForEach(threads, thread => thread.Start());
        Array.ForEach(threads, thread => thread.Join());
        Assert.Equal(0, faults);
        Assert.Equal(bests.Max(), pool.Snapshot.Members[0].Score);
    }

    [Fact]
    public void ANearCandidateMustBeatItsNeighbourAndThenReplacesIt()
    {
        ElitePool pool = new(new OrderSpace(Instances.Paper));
        PoolRule rule = new(4, 3);
        pool.Offer(new Elite([0, 1, 2, 3], 10), rule);
        Assert.Null(pool.Offer(new Elite([1, 0, 2, 3], 10), rule));
        pool.Offer(new Elite([3, 2, 1, 0], 5), rule);
        pool.Offer(new Elite([1, 0, 2, 3], 11), rule);
        Assert.Equal([11, 5], pool.Snapshot.Members.Select(member => member.Score));
        pool.Replace([], pool.Snapshot.Rule);
        Assert.Equal((0, 11), (pool.Snapshot.Members.Length, pool.Snapshot.Best!.Score));
    }

    private static bool IsSound(PoolSnapshot pool, OrderSpace space, PoolRule rule) =>
        pool.Members.Length <= rule.Capacity
        && pool.Members.All(member => member.Score == space.Evaluate(member.Genes))
        && pool.Members.All(
            member => pool.Members.Count(other => space.Distance(member.Genes, other.Genes) < rule.MinDistance) == 1);
}
