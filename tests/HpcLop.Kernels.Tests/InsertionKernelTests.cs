namespace HpcLop.Kernels.Tests;

public sealed class InsertionKernelTests
{
    private const int Lanes = InsertionMatrix.BlockLanes;

    private static readonly int[] Lengths = [1, 2, 3, 4, 5, 7, 15, 16, 17, 31, 32, 33, 63, 64, 65, 97];

    [SeededProperty]
    public void ASweepMakesExactlyTheMovesOfAPlainRecomputation(int seed)
    {
        Random random = new(seed);
        foreach (int laneBits in (int[])[16, 32, 64])
        {
            long[,] margins = RandomMargins(random, Math.Min(Lane.MaxValue(laneBits), 1L << 55));
            ushort[] start = RandomOrder(random, margins.GetLength(0));
            int items = random.Next(2) == 0 ? start.Length : random.Next(start.Length + 1);
            List<ushort> expected = PlainSweep(margins, start, items);
            using InsertionMatrix matrix = Build(margins, laneBits);
            foreach (Isa isa in TestIsas.Runnable)
            {
                using InsertionSweeper sweeper = InsertionSweeper.Create(matrix, isa);
                using OrderBuffer order = new(start.Length);
                start.CopyTo(order.Items);
                Assert.Equal(Agreement(margins, start), sweeper.Measure(order));
                long gain = sweeper.Improve(order, items);
                Assert.Equal(expected, order.Items.ToArray());
                Assert.Equal(Agreement(margins, [.. expected]) - Agreement(margins, start), 2 * gain);
            }
        }
    }

    /// <summary>Late sweeps make few moves, and so follow places through the log. The larger sizes prefetch rows.</summary>
    [Theory]
    [InlineData(64, 16)]
    [InlineData(400, 16)]
    [InlineData(270, 32)]
    public void EverySweepOfADescentGainsWhatItSaysOnEveryIsa(int count, int laneBits)
    {
        Random random = new(count);
        long[,] margins = new long[count, count];
        for (int row = 0; row < count; row++)
        {
            for (int column = 0; column < row; column++)
            {
                margins[column, row] = -(margins[row, column] = random.Next(-50, 51));
            }
        }

        using InsertionMatrix matrix = Build(margins, laneBits);
        ushort[]? expected = null;
        foreach (Isa isa in TestIsas.Runnable)
        {
            using InsertionSweeper sweeper = InsertionSweeper.Create(matrix, isa);
            using OrderBuffer order = new(count);
            for (long gain = 1, before = sweeper.Measure(order); gain > 0; before += 2 * gain)
            {
                gain = sweeper.Improve(order, count);
                Assert.Equal(before + (2 * gain), Agreement(margins, order.Items.ToArray()));
            }

            expected ??= order.Items.ToArray();
            Assert.Equal(expected, order.Items.ToArray());
        }
    }

    [SeededProperty]
    public void NoisySweepsAreTheSameOnEveryIsaAndLaneWidth(int seed)
    {
        Random random = new(seed);
        long[,] margins = RandomMargins(random, 20_000);
        ushort[] start = RandomOrder(random, margins.GetLength(0));
        float[] noise = [.. Enumerable.Range(0, InsertionSweeper.NoiseLength).Select(_ => random.NextSingle())];
        ushort[]? expected = null;
        foreach (int laneBits in (int[])[16, 32, 64])
        {
            using InsertionMatrix matrix = Build(margins, laneBits);
            foreach (Isa isa in TestIsas.Runnable)
            {
                using InsertionSweeper sweeper = InsertionSweeper.Create(matrix, isa);
                using OrderBuffer order = new(start.Length);
                start.CopyTo(order.Items);
                sweeper.SetNoise(noise, 1000);
                for (int sweep = 0; sweep < 6; sweep++)
                {
                    sweeper.Shake(order, start.Length, (ulong)(seed + sweep));
                }

                expected ??= order.Items.ToArray();
                Assert.Equal(expected, order.Items.ToArray());
                Assert.Equal(start.Order(), expected.Order());
            }
        }
    }

    /// <summary>
    /// Each block picks its slots on the order that it finds. A slot is remembered as the number of items before it, and each
    /// move is made only if it still gains, which is worked out from scratch.
    /// </summary>
    private static List<ushort> PlainSweep(long[,] margins, ushort[] start, int items)
    {
        List<ushort> order = [.. start];
        foreach (int[] block in Enumerable.Range(0, items).Chunk(Lanes))
        {
            long Gain(int item, int slot) =>
                order.Take(slot).Sum(u => margins[u, item]) - order.TakeWhile(u => u != item).Sum(u => margins[u, item]);
            int[] slots = [.. block.Select(item => Enumerable.Range(0, order.Count + 1).MaxBy(slot => Gain(item, slot)))];
            foreach (int lane in Enumerable.Range(0, block.Length).Where(lane => Gain(block[lane], slots[lane]) > 0).ToArray())
            {
                (int place, int slot) = (order.IndexOf((ushort)block[lane]), slots[lane]);
                if (Gain(block[lane], slot) > 0)
                {
                    order.Insert(slot, (ushort)block[lane]);
                    order.RemoveAt(place < slot ? place : place + 1);
                    slots = [.. slots.Select(other => other - (other > place ? 1 : 0) + (other >= slot ? 1 : 0))];
                }
            }
        }

        return order;
    }

    private static long Agreement(long[,] margins, ushort[] order) =>
        order.Select((item, place) => order.Take(place).Sum(before => margins[before, item])).Sum();

    private static ushort[] RandomOrder(Random random, int count)
    {
        ushort[] order = [.. Enumerable.Range(0, count).Select(item => (ushort)item)];
        random.Shuffle(order);
        return order;
    }

    /// <summary>Margins with many ties, or of any size, or all so large that a column reaches the lane's limit.</summary>
    private static long[,] RandomMargins(Random random, long limit)
    {
        int count = Lengths[random.Next(Lengths.Length)];
        int kind = random.Next(3);
        long largest = kind == 0 ? 1 : limit / Math.Max(1, count - 1);
        long[,] margins = new long[count, count];
        for (int row = 0; row < count; row++)
        {
            for (int column = 0; column < row; column++)
            {
                margins[row, column] = kind == 2 ? largest : random.NextInt64(-largest, largest + 1);
                margins[column, row] = -margins[row, column];
            }
        }

        return margins;
    }

    private static InsertionMatrix Build(long[,] margins, int laneBits)
    {
        int count = margins.GetLength(0);
        InsertionMatrix matrix = new(count, laneBits);
        for (int block = 0; block < matrix.Blocks; block++)
        {
            long Entry(int row, int column) => column < count ? margins[row, column] : 0;
            matrix.SetBlock(block,
                [.. Enumerable.Range(0, count * Lanes).Select(cell => Entry(cell / Lanes, (block * Lanes) + (cell % Lanes)))]);
        }

        return matrix;
    }
}
