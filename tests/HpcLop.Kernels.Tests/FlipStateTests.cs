using HpcLop.Kernels.Checks;

namespace HpcLop.Kernels.Tests;

public sealed class FlipStateTests
{
    // Around the edges of tiles (8, 16), blocks (64, 128), chunks (256) and every vector.
    private static readonly int[] Lengths =
        [1, 2, 7, 8, 9, 15, 16, 17, 31, 32, 33, 63, 64, 65, 127, 128, 129, 255, 256, 257, 300, 513];

    public static TheoryData<int, int> Widths => new()
    {
        { 2, 16 }, { 8, 16 }, { 16, 16 }, { 2, 32 }, { 8, 32 }, { 16, 32 }, { 32, 32 },
        { 2, 64 }, { 8, 64 }, { 16, 64 }, { 32, 64 },
    };

    [SkippableTheory]
    [MemberData(nameof(Widths))]
    public void GainsEqualARecomputationAtEveryLength(int entryBits, int laneBits) => GuardedAllocator.AtBothEdges(() =>
    {
        foreach (int count in Lengths)
        {
            // A cache of a few rows, so that eviction is exercised.
            Check(count, entryBits, laneBits, cacheBytes: 600, steps: 12);
        }
    });

    // Long enough for several windows and for batches of ternary rows, with caches that hold one row, a few, or a whole batch.
    [SkippableTheory]
    [InlineData(1100, 2, 16, 1)]
    [InlineData(1024, 2, 16, 20_000)]
    [InlineData(1100, 2, 32, 20_000)]
    [InlineData(1023, 2, 64, 3_000)]
    [InlineData(1100, 8, 16, 6_000)]
    [InlineData(1024, 8, 32, 50_000)]
    [InlineData(1025, 8, 64, 1)]
    [InlineData(1100, 16, 32, 100_000)]
    [InlineData(1100, 32, 64, 20_000)]
    public void BatchedSweepsEqualOneFlipAfterAnother(int count, int entryBits, int laneBits, int cacheBytes) =>
        GuardedAllocator.AtBothEdges(() => Check(count, entryBits, laneBits, cacheBytes, steps: 2));

    [SkippableTheory]
    [InlineData(16)]
    [InlineData(32)]
    [InlineData(64)]
    public void ImplicitGainsEqualACountOfCycles(int laneBits) => GuardedAllocator.AtBothEdges(() =>
    {
        foreach (int items in (int[])[2, 3, 4, 9, 16, 17, 18, 33, 34, 47])
        {
            FlipCheck.Implicit(new Random(items), items, laneBits, TestIsas.Runnable, steps: 12);
        }
    });

    [Fact]
    public void TheTriangleIsAboutHalfTheSquareAndPassesTwoGigabytesSafely()
    {
        Assert.InRange(PackedQ.BytesFor(124_750, 2), 1.94e9, 2.1e9);
        Assert.InRange(PackedQ.BytesFor(124_750, 8) / SquareQ.BytesFor(124_750, 8), 0.5, 0.501);
    }

    [Fact]
    public void AStoppedBuildSaysSo()
    {
        using PackedQ matrix = new(100, 8);
        Assert.False(matrix.Build(new RandomQ(new Random(1), 100, 8, 32, 1, 100), new ParallelLoop(2, () => true)));
    }

    private static void Check(int count, int entryBits, int laneBits, int cacheBytes, int steps)
    {
        Random random = new((count * entryBits) + laneBits);
        long largest = Math.Max(1, Math.Min(FlipState.GainLimit(laneBits), 1L << 50) / count / Lane.MaxValue(entryBits));
        long scale = random.Next(3) switch { 0 => 1, 1 => Math.Min(largest, byte.MaxValue), _ => largest };
        RandomQ q = new(random, count, entryBits, laneBits, scale, degree: random.Next(3) == 0 ? 5 : count);
        FlipCheck.Stored(random, q, TestIsas.Runnable, cacheBytes, steps);
    }
}
