using HpcLop.Bounds;
using HpcLop.Generators;
using HpcLop.Ordering;

namespace HpcLop.Core.Tests.Bounds;

public sealed class CycleBoundTests
{
    [SeededProperty(MaxTest = 200)]
    public void NoStepBoundsBelowTheOptimum(int seed)
    {
        long[,] weights = SmallOrderings.Matrix(seed, 1 + (Math.Abs(seed) % 11));
        LinearOrdering problem = LinearOrdering.FromMatrix(weights);
        long leastLoss = Decomposition.Of(problem).TrivialTotal - SmallOrderings.Optimum(weights);
        Assert.InRange(CycleBound.Steps(problem, 0).DefaultIfEmpty().Max(), 0, leastLoss);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1L << 56)]
    public void ASingleCycleLosesItsWeakestArc(long unit)
    {
        LinearOrdering problem =
            LinearOrdering.FromMatrix(new long[,] { { 0, 5 * unit, 0 }, { 0, 0, 3 * unit }, { 7 * unit, 0, 0 } });
        Assert.Equal(3 * unit, CycleBound.Steps(problem, 0).Max());
    }

    [Theory]
    [InlineData(40, 40)]
    [InlineData(41, 40)]
    [InlineData(100, 26)]
    [InlineData(60, 5)]
    public void BlocksHoldEveryPairExactlyOnce(int count, int blockSize)
    {
        // Each pair's margin names it.
        long[,] weights = new long[count, count];
        List<long> expected = [];
        for (int first = 0; first < count; first++)
        {
            for (int second = first + 1; second < count; second++)
            {
                expected.Add(weights[first, second] = expected.Count + 1);
            }
        }

        IEnumerable<long> seen =
            from block in PairBlocks.Of(LinearOrdering.FromMatrix(weights), Permutation.Identity(count), blockSize)
            from first in Enumerable.Range(0, block.Count)
            from second in Enumerable.Range(0, block.Count)
            where block[first, second] > 0
            select block[first, second];
        Assert.Equal(expected, seen.Order());
    }

    [Fact]
    public void ALargeComponentIsBoundedBlockByBlock()
    {
        LinearOrdering problem = LakGenerator.Generate(1001, 1);
        int[] items = Permutation.Identity(problem.Count);
        long loss = CycleBound.Steps(problem, 0).Take(60_000).Max();
        long someLoss = Decomposition.Of(problem).TrivialTotal - problem.ScorePlaces(items);
        Assert.InRange(loss, someLoss / 5, someLoss);
    }

    [SeededProperty]
    public void TheFinderClosesTheMostViolatedCycle(int seed)
    {
        Random random = new(seed);
        int count = random.Next(3, 50);
        CycleFinder finder = new(count);
        for (int first = 0; first < count; first++)
        {
            for (int second = 0; second < first; second++)
            {
                finder[first, second] = random.Next(-4, 5) * CycleFinder.Full / 4;
            }
        }

        int Sum(int to, int third) => finder[0, to] + finder[to, third] + finder[third, 0];
        for (int to = 1; to < count; to++)
        {
            int most = Enumerable.Range(0, count).Max(third => Sum(to, third));
            int found = finder.Close(0, to, (uint)random.NextInt64());
            Assert.Equal(Math.Max(most, CycleFinder.Full), found < 0 ? CycleFinder.Full : Sum(to, found));
        }
    }
}
