using HpcLop.Kernels.Checks;

namespace HpcLop.Kernels.Tests;

public sealed class InsertionKernelTests
{
    private static readonly int[] Lengths = [1, 2, 3, 4, 5, 7, 15, 16, 17, 31, 32, 33, 63, 64, 65, 97];

    [SkippableTheory]
    [InlineData(16, false)]
    [InlineData(32, false)]
    [InlineData(64, false)]
    [InlineData(16, true)]
    [InlineData(32, true)]
    [InlineData(64, true)]
    public void SweepsMakeExactlyTheMovesOfAPlainRecomputation(int laneBits, bool noisy) => GuardedAllocator.AtBothEdges(() =>
    {
        Random random = new(laneBits);
        foreach (int count in Lengths)
        {
            foreach (InsertionCheck.Margins kind in Enum.GetValues<InsertionCheck.Margins>())
            {
                int items = random.Next(3) > 0 ? count : random.Next(count + 1);
                new InsertionCheck(random, count, laneBits, kind, noisy).Run(TestIsas.Runnable, items, sweeps: 4);
            }
        }
    });

    /// <summary>Late sweeps make few moves, and so follow places through the log. The larger sizes prefetch rows.</summary>
    [SkippableTheory]
    [InlineData(64, 16)]
    [InlineData(400, 16)]
    [InlineData(270, 32)]
    public void EverySweepOfADescentIsExact(int count, int laneBits) => GuardedAllocator.AtBothEdges(() =>
        new InsertionCheck(new Random(count), count, laneBits, InsertionCheck.Margins.Spread, noisy: false)
            .Run(TestIsas.Runnable, count, sweeps: 25));

    [SkippableFact]
    public void AMoveBetweenAnyTwoPlacesShiftsOnlyTheItemsBetweenThem() => GuardedAllocator.AtBothEdges(() =>
    {
        const int Count = 70;
        using OrderBuffer order = new(Count);
        List<ushort> expected = [.. order.Items];
        for (int pair = 0; pair < Count * Count; pair++)
        {
            (int from, int to) = Math.DivRem(pair, Count);
            ushort item = expected[from];
            expected.RemoveAt(from);
            expected.Insert(to, item);
            order.MoveItem(from, to);
            Assert.True(order.Items.SequenceEqual([.. expected]), $"From {from} to {to}.");
        }
    });
}
