using HpcLop.Kernels.Checks;

namespace HpcLop.Kernels.Tests;

public sealed class ProductTests
{
    // Around the edges of tiles (8, 16), blocks (64, 128) and bands (256).
    private static readonly int[] Lengths = [1, 2, 7, 9, 16, 17, 63, 64, 65, 127, 129, 255, 256, 257, 321, 513, 770];

    public static TheoryData<int> Widths => [2, 8, 16, 32];

    [SkippableTheory]
    [MemberData(nameof(Widths))]
    public void TheProductEqualsPlainArithmeticAtEveryLength(int entryBits) => GuardedAllocator.AtBothEdges(() =>
    {
        foreach (int count in Lengths)
        {
            new ProductCheck(new Random(count), count, entryBits, isExtreme: false).Run(TestIsas.Runnable, shares: 1, threads: 1);
        }
    });

    [SkippableTheory]
    [MemberData(nameof(Widths))]
    public void SharesAndThreadsAddUpToTheWholeProduct(int entryBits) => GuardedAllocator.AtBothEdges(() =>
    {
        // With more shares than bands, some hold nothing.
        foreach ((int count, int shares, int threads) in ((int, int, int)[])[(1100, 2, 7), (900, 3, 2), (300, 5, 1)])
        {
            new ProductCheck(new Random(count), count, entryBits, isExtreme: false).Run(TestIsas.Runnable, shares, threads);
        }
    });

    [Theory]
    [MemberData(nameof(Widths))]
    public void TheLargestEntriesAndLevelsDoNotOverflow(int entryBits) =>
        new ProductCheck(new Random(1), 4300, entryBits, isExtreme: true).Run(TestIsas.Runnable, shares: 1, threads: 2);

    [Fact]
    public void SharesAreAboutEqual()
    {
        long[] bytes = [.. Enumerable.Range(0, 4).Select(share =>
        {
            using Triangle triangle = new(40_000, 2, share, 4);
            return triangle.Bytes;
        })];

        Assert.Equal(Triangle.BytesFor(40_000, 2), bytes.Sum());
        Assert.InRange(bytes.Max(), bytes.Min(), 1.1 * bytes.Min());
    }
}
