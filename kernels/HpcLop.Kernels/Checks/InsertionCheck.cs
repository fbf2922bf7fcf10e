namespace HpcLop.Kernels.Checks;

/// <summary>Takes insertion kernels through the same sweeps as a <see cref="PlainOrder"/>, over random margins.</summary>
internal sealed class InsertionCheck
{
    private const int Lanes = InsertionMatrix.BlockLanes;

    private readonly Random random;
    private readonly long[][] columns;
    private readonly int laneBits;
    private readonly float noiseScale;

    /// <summary>Draws margins of a kind, with room in the lanes for the noise.</summary>
    public InsertionCheck(Random random, int count, int laneBits, Margins kind, bool noisy)
    {
        (this.random, this.laneBits) = (random, laneBits);
        long limit = Math.Min(Lane.MaxValue(laneBits), 1L << 50);
        long largest = kind == Margins.Tied ? 1 : (noisy ? limit / 2 : limit) / Math.Max(1, count - 1);
        noiseScale = noisy ? Math.Min(8 * largest, Math.Min(limit / 4, 1 << 30)) : 0;
        columns = [.. new int[count].Select(_ => new long[count])];
        for (int column = 0; column < count; column++)
        {
            for (int row = 0; row < column; row++)
            {
                long margin = kind == Margins.Extreme ? largest : (long)Math.Round(((2 * random.NextDouble()) - 1) * largest);
                (columns[column][row], columns[row][column]) = (margin, -margin);
            }
        }
    }

    public enum Margins
    {
        /// <summary>−1, 0 and 1, which makes many ties.</summary>
        Tied,

        /// <summary>Of any size.</summary>
        Spread,

        /// <summary>All so large that a column reaches the lane's limit.</summary>
        Extreme,
    }

    private int Count => columns.Length;

    /// <summary>
    /// Checks the first items' best moves and then the sweeps, of which the first two are noisy if the margins allow it. Late
    /// sweeps make few moves, and so follow places through the log.
    /// </summary>
    /// <exception cref="KernelFaultException">A kernel is wrong.</exception>
    public void Run(IReadOnlyList<Isa> isas, int items, int sweeps)
    {
        ushort[] start = [.. columns.Select((_, item) => (ushort)item)];
        random.Shuffle(start);
        float[] units = [.. new float[InsertionSweeper.NoiseLength].Select(_ => random.NextSingle() - 0.25f)];
        using InsertionMatrix matrix = new(Count, laneBits);
        Fill(matrix);
        string name = $"insertions of {Count} items, {laneBits}-bit lanes";
        foreach (Isa isa in isas)
        {
            using InsertionSweeper sweeper = InsertionSweeper.Create(matrix, isa);
            using OrderBuffer order = new(Count);
            start.CopyTo(order.Items);
            PlainOrder plain = new(columns, start);
            CheckBestMoves(sweeper, order, plain, items, name);
            sweeper.SetNoise(units, noiseScale);
            for (int sweep = 0; sweep < sweeps; sweep++)
            {
                if (sweep < 2 && noiseScale > 0)
                {
                    ulong bits = (ulong)random.NextInt64();
                    sweeper.Shake(order, items, bits);
                    plain.Sweep(items, Array.ConvertAll(units, unit => (long)(unit * noiseScale)), bits);
                    CheckOrder(order, plain, $"noisy {name}");
                    continue;
                }

                KernelFaultException.ThrowIfDifferent(plain.Sweep(items, null, 0), sweeper.Improve(order, items), "a gain", name);
                CheckOrder(order, plain, name);
            }

            KernelFaultException.ThrowIfDifferent(plain.Agreement(), sweeper.Measure(order), "the order's value", name);
        }
    }

    private static void CheckBestMoves(InsertionSweeper sweeper, OrderBuffer order, PlainOrder plain, int items, string name)
    {
        (long[] gains, int[] places) = (new long[Lanes], new int[Lanes]);
        for (int item = 0; item < items; item++)
        {
            if (item % Lanes == 0)
            {
                sweeper.FindMoves(order, item / Lanes, gains, places);
            }

            (long gain, int place) = plain.BestMove(item);
            KernelFaultException.ThrowIfDifferent(gain, gains[item % Lanes], "a best move's gain", name);
            KernelFaultException.ThrowIfDifferent(place, places[item % Lanes], "a best move's place", name);
        }
    }

    private static void CheckOrder(OrderBuffer order, PlainOrder plain, string name)
    {
        for (int place = 0; place < order.Count; place++)
        {
            KernelFaultException.ThrowIfDifferent(plain.Items[place], order.Items[place], "an item of the order", name);
        }
    }

    private void Fill(InsertionMatrix matrix)
    {
        long[] entries = new long[Count * Lanes];
        for (int block = 0; block < matrix.Blocks; block++)
        {
            for (int cell = 0; cell < entries.Length; cell++)
            {
                int column = (block * Lanes) + (cell % Lanes);
                entries[cell] = column < Count ? columns[column][cell / Lanes] : 0;
            }

            matrix.SetBlock(block, entries);
        }
    }
}
