namespace HpcLop.Kernels.Checks;

/// <summary>Fixed cases that take every branch that depends on the instruction set, the widths or the size.</summary>
internal static class KernelSuite
{
    /// <summary>Each case stands alone, and throws <see cref="KernelFaultException"/> if a kernel is wrong.</summary>
    public static IEnumerable<Action> Cases(Isa isa)
    {
        foreach (int laneBits in (int[])[16, 32, 64])
        {
            foreach (int entryBits in ((int[])[2, 8, 16, 32]).Where(entryBits => entryBits <= laneBits))
            {
                yield return () => StoredFlips(isa, entryBits, laneBits);
            }

            yield return () => GroupedFlips(isa, laneBits);
            yield return () => FlipCheck.Implicit(new Random(laneBits), 50, laneBits, [isa], steps: 12);
            yield return () => Insertions(isa, laneBits);
        }

        foreach (int entryBits in (int[])[2, 8, 16, 32])
        {
            yield return () => new ProductCheck(new Random(entryBits), 601, entryBits, isExtreme: false).Run([isa], 2, 1);

            // Long enough to fill the lanes of a row of blocks, and to go on after they are emptied.
            yield return () => new ProductCheck(new Random(entryBits), 2200, entryBits, isExtreme: true).Run([isa], 1, 1);
        }

        foreach (int entryBits in (int[])[8, 16, 32, 64])
        {
            yield return () => new TeamCheck(new Random(entryBits), 701, entryBits, isExtreme: false).Run([isa]);
            yield return () => new TeamCheck(new Random(entryBits), 600, entryBits, isExtreme: true).Run([isa]);
        }
    }

    private static void StoredFlips(Isa isa, int entryBits, int laneBits)
    {
        Random random = new(entryBits * laneBits);

        // Enough blocks for batched sweeps. Ternary rows then also pass the end of a window.
        int count = entryBits == 2 ? 1030 : 270;

        // A scale that fits a byte, or 16 bits, has a faster multiplication. Full rows fill a batch's sums, and short ones
        // leave room for the widest entries. The caches hold a batch, a few rows, and one.
        (long Scale, int Degree, long CacheBytes)[] shapes =
            [(1, count, long.MaxValue), (byte.MaxValue, 20, 3000), (laneBits == 16 ? 300 : 70_000, 40, 1), (2, 4, 20_000)];
        foreach ((long scale, int degree, long cacheBytes) in shapes)
        {
            FlipCheck.Stored(random, new RandomQ(random, count, entryBits, laneBits, scale, degree), [isa], cacheBytes, steps: 8);
        }

        // A lone variable is barred at every other step, which leaves no move to choose.
        FlipCheck.Stored(random, new RandomQ(random, 1, entryBits, laneBits, 1, 1), [isa], 1, steps: 8);
    }

    private static void GroupedFlips(Isa isa, int laneBits)
    {
        const int Count = 257;
        Random random = new(Count + laneBits);
        FlipCheck.Stored(random, RandomQ.Grouped(random, Count, laneBits), [isa], long.MaxValue, steps: 8);
    }

    private static void Insertions(Isa isa, int laneBits)
    {
        Random random = new(laneBits);
        foreach (InsertionCheck.Margins kind in Enum.GetValues<InsertionCheck.Margins>())
        {
            new InsertionCheck(random, 33, laneBits, kind, noisy: false).Run([isa], 33, sweeps: 2);
            new InsertionCheck(random, 150, laneBits, kind, noisy: true).Run([isa], 150, sweeps: 12);
        }

        // Matrices past these sizes are walked with each kind of prefetching.
        foreach (double bytes in (double[])[0.3e6, 12.1e6])
        {
            int count = (int)Math.Sqrt(8 * bytes / laneBits);
            new InsertionCheck(random, count, laneBits, InsertionCheck.Margins.Spread, noisy: true).Run([isa], 70, sweeps: 3);
        }
    }
}
