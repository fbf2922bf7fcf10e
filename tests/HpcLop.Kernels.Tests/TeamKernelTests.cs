using HpcLop.Kernels.Checks;

namespace HpcLop.Kernels.Tests;

public sealed class TeamKernelTests
{
    [SkippableTheory]
    [InlineData(8)]
    [InlineData(16)]
    [InlineData(32)]
    [InlineData(64)]
    public void WalksChooseTheSlotsOfPlainPrefixSumsAndNeverWrap(int entryBits) => GuardedAllocator.AtBothEdges(() =>
    {
        foreach (int count in (int[])[1, 2, 3, 4, 7, 8, 9, 31, 32, 33, 255, 256, 257, 1100])
        {
            new TeamCheck(new Random(count), count, entryBits, isExtreme: false).Run(TestIsas.Runnable);
            new TeamCheck(new Random(count), count, entryBits, isExtreme: true).Run(TestIsas.Runnable);
        }
    });

    [SeededProperty]
    public void AMergePutsEachMoverAtItsSlotAndKeepsTheRestInSequence(int seed)
    {
        Random random = new(seed);
        int[] items = [.. Enumerable.Range(0, random.Next(1, 200))];
        random.Shuffle(items);
        using SharedOrder order = new(items.Length);
        order.Load(items);
        for (int round = 0; round < 4; round++)
        {
            int[] before = order.Items.ToArray();
            random.Shuffle(items);
            int[] movers = items[..random.Next(items.Length + 1)];
            int[] slots = Array.ConvertAll(movers, _ => random.Next(round == 0 ? 2 : items.Length + 1));

            order.Move(movers, slots);

            int[] expected = [.. before.OrderBy(item => Array.IndexOf(movers, item) is int index and >= 0
                ? (slots[index], index)
                : (Array.IndexOf(before, item), int.MaxValue))];
            Assert.Equal(expected, order.Items.ToArray());
            Assert.Equal(Enumerable.Range(0, items.Length), expected.Select(item => order.Places[item]));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(33)]
    public void ACrewDoesEachPartOnceAndPassesOnAFailure(int threads)
    {
        using Crew crew = new(threads);
        for (int parts = 0; parts < 70; parts++)
        {
            int[] done = new int[parts];
            crew.Run(parts, (_, part) => Interlocked.Increment(ref done[part]));
            Assert.All(done, times => Assert.Equal(1, times));
        }

        Assert.Throws<ArgumentOutOfRangeException>(
            () => crew.Run(9, (_, part) => ArgumentOutOfRangeException.ThrowIfEqual(part, 7)));
    }
}
