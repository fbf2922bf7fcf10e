namespace HpcLop.Kernels.Checks;

/// <summary>Compares the team's walks over random margins with plain prefix sums.</summary>
internal sealed unsafe class TeamCheck
{
    private const int Lanes = MarginBlocks.Lanes;

    private readonly Random random;
    private readonly long[][] columns;
    private readonly int[] items;
    private readonly int entryBits;

    /// <summary>Draws one block of columns. Extreme entries are all the largest, which is the worst case for a sum.</summary>
    public TeamCheck(Random random, int count, int entryBits, bool isExtreme)
    {
        (this.random, this.entryBits) = (random, entryBits);
        long largest = Math.Min(Lane.MaxValue(entryBits), 1L << 40);
        items = [.. new int[count].Select((_, item) => item)];
        random.Shuffle(items);
        columns = [.. new int[Lanes].Select((_, lane) => Array.ConvertAll(new long[count], _ => Draw(lane)))];
        for (int lane = 0; lane < Math.Min(Lanes, count); lane++)
        {
            columns[lane][lane] = 0;
        }

        long Draw(int lane) => isExtreme ? largest * ((2 * (lane & 1)) - 1) : random.NextInt64(-largest, largest + 1);
    }

    private int Count => items.Length;

    /// <exception cref="KernelFaultException">A kernel is wrong.</exception>
    public void Run(IReadOnlyList<Isa> isas)
    {
        using MarginBlocks margins = new(Count, entryBits, 1);
        using SharedOrder order = new(Count);
        Fill(margins);
        order.Load(items);
        long reach = Math.Max(1, columns.Max(column => column.Sum(Math.Abs)));
        float[] units = [.. new float[InsertionSweeper.NoiseLength].Select(_ => (16 * random.NextSingle()) - 3)];
        ulong bits = (ulong)random.NextInt64();
        int laneBits = Math.Max(entryBits, BlockWalker.LaneBitsFor(reach));
        string name = $"a team's walk over {Count} items, {entryBits}-bit entries";

        using BlockWalker scalar = BlockWalker.Create(Isa.Scalar, Count, laneBits, units);
        foreach (Isa isa in isas)
        {
            using BlockWalker walker = BlockWalker.Create(isa, Count, laneBits, units);
            CheckBestSlots(walker, margins, order, name);
            foreach (int bucket in entryBits == 8 ? [1, 8, BlockWalker.LargestBucket] : (int[])[1])
            {
                // Without noise, a draw is the best of the slots that it tries.
                int lead = bucket == 1 ? 0 : (int)(bits >> 56) & (bucket - 1);
                long[] cold = Draw(walker, 0, bucket), warm = Draw(walker, reach / 16f, bucket);
                long[] plainWarm = Draw(scalar, reach / 16f, bucket);
                for (int lane = 0; lane < Lanes; lane++)
                {
                    long[] sums = PrefixSums(lane);
                    long best = sums.Where((_, slot) => slot == 0 || slot == Count || (slot + lead) % bucket == 0).Max();
                    KernelFaultException.ThrowIfDifferent(best, sums[cold[lane]], "the sum at a drawn slot", name);
                    KernelFaultException.ThrowIfDifferent(plainWarm[lane], warm[lane], "a noisy slot", name);
                }
            }
        }

        long[] Draw(BlockWalker walker, float temperature, int bucket)
        {
            long[] slots = new long[Lanes];
            Heat heat = new(Array.ConvertAll(slots, _ => temperature), reach, bits);
            if (bucket > 1)
            {
                walker.Scatter(margins, 0, order, heat, bucket, slots);
            }
            else
            {
                walker.Shake(margins, 0, 1, order, heat, slots);
            }

            return slots;
        }
    }

    private void CheckBestSlots(BlockWalker walker, MarginBlocks margins, SharedOrder order, string name)
    {
        (long[] slots, long[] gains) = (new long[Lanes], new long[Lanes]);
        walker.Improve(margins, 0, 1, order, slots, gains);
        for (int lane = 0; lane < Math.Min(Lanes, Count); lane++)
        {
            long[] sums = PrefixSums(lane);
            KernelFaultException.ThrowIfDifferent(Array.IndexOf(sums, sums.Max()), slots[lane], "a best slot", name);
            KernelFaultException.ThrowIfDifferent(sums.Max() - sums[order.Places[lane]], gains[lane], "a slot's gain", name);
        }
    }

    private long[] PrefixSums(int lane)
    {
        long[] sums = new long[Count + 1];
        for (int place = 0; place < Count; place++)
        {
            sums[place + 1] = sums[place] + columns[lane][items[place]];
        }

        return sums;
    }

    private void Fill(MarginBlocks margins)
    {
        int bytes = entryBits / 8;
        Span<byte> block = new(margins.Block(0), (int)margins.Bytes);
        block.Clear();
        for (int cell = 0; cell < Count * Lanes; cell++)
        {
            BitConverter.GetBytes(columns[cell % Lanes][cell / Lanes]).AsSpan(0, bytes).CopyTo(block[(cell * bytes)..]);
        }
    }
}
