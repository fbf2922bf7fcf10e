using HpcLop.Kernels;
using HpcLop.Ordering;

namespace HpcLop.Tests.Search;

/// <summary>Recombination by groups of moves, against values worked out from the weights.</summary>
public sealed class FusionTests
{
    [SeededProperty(MaxTest = 200)]
    public void AFusedOrderGainsExactlyWhenItChanges(int seed)
    {
        Random random = new(seed);
        int count = random.Next(1, 160);
        long[,] weights = Instances.Matrix(count, (_, _) => random.Next(4) == 0 ? random.Next(100) : 0);
        using InsertionMatrix margins = Margins(weights, 16 << random.Next(3));

        // One fusion serves components of any size, one after another.
        OrderFusion fusion = new(200);
        foreach (int moves in (int[])[4 * count, random.Next(count), 0])
        {
            int[] before = Instances.Shuffled(random, count);
            List<int> mate = [.. before];
            foreach (int item in random.GetItems(before, moves))
            {
                mate.Remove(item);
                mate.Insert(random.Next(count), item);
            }

            ushort[] order = Narrow(before);
            bool changed = fusion.Take(margins, order, Narrow(mate), random.NextDouble());

            Assert.Equal(before.Order(), Widen(order).Order());
            Assert.Equal(changed, !Widen(order).SequenceEqual(before));
            Assert.Equal(changed, Instances.Value(weights, Widen(order)) > Instances.Value(weights, before));
        }
    }

    [Theory]
    [InlineData(1, "2 3 4 0 1 5 6 7 8")]
    [InlineData(0.5, "0 1 2 3 4 5 6 7 8")]
    public void ItemsThatGainOnlyTogetherMoveIfTheShareAllows(double share, string expected)
    {
        // 0 and 1 are bound to each other, and gain as a pair by passing 2 to 4. The mate also has 8 too early.
        long[,] weights = new long[9, 9];
        (weights[0, 1], weights[2, 0], weights[1, 3], weights[7, 8], weights[6, 8]) = (100, 10, 4, 1, 1);
        using InsertionMatrix margins = Margins(weights, 16);
        ushort[] order = Narrow(Permutation.Identity(9));

        new OrderFusion(9).Take(margins, order, [2, 3, 4, 0, 1, 5, 8, 6, 7], share);

        Assert.Equal(expected, string.Join(' ', order));
    }

    [Fact]
    public void OrdersThatAreTooFarApartStayAsTheyAre()
    {
        const int Count = OrderFusion.MostMovers + 2;
        using InsertionMatrix margins = Margins(Instances.Matrix(Count, (u, v) => u > v ? 1 : 0), 16);
        int[] rising = Permutation.Identity(Count);
        OrderFusion fusion = new(Count);

        Assert.False(fusion.Take(margins, Narrow(rising), Narrow(rising.Reverse()), 1));
        Assert.True(fusion.Take(margins, Narrow(rising), Narrow(rising.Skip(1).Reverse().Prepend(0)), 1));
    }

    private static ushort[] Narrow(IEnumerable<int> order) => [.. order.Select(item => (ushort)item)];

    private static int[] Widen(ushort[] order) => Array.ConvertAll(order, item => (int)item);

    private static InsertionMatrix Margins(long[,] weights, int laneBits)
    {
        const int Lanes = InsertionMatrix.BlockLanes;
        int count = weights.GetLength(0);
        InsertionMatrix margins = new(count, laneBits);
        for (int block = 0; block < margins.Blocks; block++)
        {
            margins.SetBlock(block, [.. Enumerable.Range(0, count * Lanes)
                .Select(entry => (Row: entry / Lanes, Column: (block * Lanes) + (entry % Lanes)))
                .Select(cell => cell.Column < count ? weights[cell.Row, cell.Column] - weights[cell.Column, cell.Row] : 0)]);
        }

        return margins;
    }
}
