using HpcLop.Kernels.Checks;

namespace HpcLop.Kernels.Tests;

public sealed class ShortRowTests
{
    [SkippableTheory]
    [InlineData(16)]
    [InlineData(32)]
    [InlineData(64)]
    public void SweepsOfShortRowsEqualOneFlipAfterAnother(int laneBits) => GuardedAllocator.AtBothEdges(() =>
    {
        foreach (int count in (int[])[1, 2, 3, 9, 33, 100, 255, 256, 257, 1100])
        {
            Random random = new(count + laneBits);
            RandomQ q = RandomQ.Grouped(random, count, laneBits);
            Assert.NotNull(Gather(q, ParallelLoop.Single));
            FlipCheck.Stored(random, q, TestIsas.Runnable, cacheBytes: 600, steps: 4);
        }
    });

    [Fact]
    public void GroupsAreFoundInAnyOrderOfTheVariablesAndByAnyTeam()
    {
        // Enough bands for two threads to share them.
        RandomQ q = RandomQ.Grouped(new Random(1), 3100, 32);
        ShortRows rows = Gather(q, ParallelLoop.Single)!;

        Assert.InRange(rows.Terms.Length, q.Count, 2 * q.PairCount / 10);
        Assert.Equal(rows.Terms, Gather(q, new ParallelLoop(2, () => false))!.Terms);
    }

    [Fact]
    public void ScatteredEntriesAreListedIfTheyAreFew()
    {
        RandomQ few = new(new Random(1), 600, 2, 16, 1, degree: 6);
        RandomQ many = new(new Random(1), 600, 2, 16, 1, degree: 300);

        Assert.InRange(Gather(few, ParallelLoop.Single)!.Terms.Length, few.PairCount, 2 * few.PairCount);
        Assert.Null(Gather(many, ParallelLoop.Single));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void AStoppedGatherLeavesNoRows(int looksBeforeStopping) =>
        Assert.Null(Gather(RandomQ.Grouped(new Random(1), 300, 16), new ParallelLoop(1, () => looksBeforeStopping-- <= 0)));

    private static ShortRows? Gather(RandomQ q, ParallelLoop loop)
    {
        using PackedQ matrix = new(q.Count, q.EntryBits);
        matrix.Build(q, ParallelLoop.Single);
        matrix.PrepareSweeps(loop);
        return matrix.ShortRows;
    }
}
