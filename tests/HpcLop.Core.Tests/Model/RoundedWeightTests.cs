using HpcLop.Driver;
using HpcLop.Ordering;
using HpcLop.Tests.Search;

namespace HpcLop.Tests.Model;

/// <summary>Tables of doubles whose items differ in size by many orders of magnitude.</summary>
public sealed class RoundedWeightTests
{
    [SeededProperty(MaxTest = 12)]
    public void APowerOfTwoChangesNoMove(int seed)
    {
        Random random = new(seed);
        double[][] table = Table(random, random.Next(30, 90), 12);
        double factor = Math.ScaleB(1, random.Next(-25, 25));
        SearchMethod method = random.GetItems([SearchMethod.Auto, SearchMethod.Insert, SearchMethod.Anneal], 1)[0];
        int[] Solve(double[][] weights)
        {
            LinearOrdering problem = Problem(weights);
            SolveOptions options = new() { Seed = seed, Threads = 1, Iterations = 3000, Method = method };
            int[] order = [.. Solver.Solve(problem, options).Order];
            new FloatDescent(problem).Improve(order, new(1, () => false));
            return order;
        }

        Assert.Equal(Solve(table), Solve([.. table.Select(row => Array.ConvertAll(row, weight => weight * factor))]));
    }

    [Theory]
    [InlineData(2, Sense.Maximize)]
    [InlineData(37, Sense.Minimize)]
    [InlineData(300, Sense.Minimize)]
    [InlineData(1601, Sense.Maximize)]
    public void AfterTheDescentNoItemCanGain(int count, Sense sense)
    {
        Random random = new(count);
        double[][] table = Table(random, count, 50);
        LinearOrdering problem = Problem(table).WithSense(sense);
        int[] start = Instances.Shuffled(random, table.Length);
        int[] order = [.. start];
        int[] lean = [.. start];

        Assert.False(new FloatDescent(problem).Improve([.. start], new(1, () => true)));
        Assert.True(new FloatDescent(problem).Improve(order, new(2, () => false)));
        Assert.True(new FloatDescent(problem, keepsMargins: false).Improve(lean, new(1, () => false)));

        Assert.Equal(order, lean);
        Assert.True(problem.IsAtLeastAsGood(problem.Score(order), problem.Score(start)));
        Assert.DoesNotContain(Permutation.Identity(order.Length), home => CanGain(home, 1) || CanGain(home, -1));

        bool CanGain(int home, int step)
        {
            double gain = 0;
            double crossed = 0;
            for (int place = home + step; place >= 0 && place < order.Length; place += step)
            {
                double margin = table[order[home]][order[place]] - table[order[place]][order[home]];
                gain -= problem.Sign * step * margin;
                crossed += Math.Abs(margin);
                if (gain > 1e-5 * crossed)
                {
                    return true;
                }
            }

            return false;
        }
    }

    [SeededProperty(MaxTest = 40)]
    public void NoBoundIsWorseThanEachPairsBetterWeight(int seed)
    {
        Random random = new(seed);
        int count = random.Next(2, random.Next(4) == 0 ? 300 : 30);
        double[][] table = Table(random, count, 12);
        long[,] whole = Instances.Matrix(count, (_, _) => random.Next(-3, 3) * random.Next(100));
        (int From, int To)[] cells = [.. Permutation.Identity(count * count).Select(cell => Math.DivRem(cell, count))];
        LinearOrdering problem = (random.Next(4) switch
        {
            0 => Problem(table),
            1 => LinearOrdering.FromMatrix(whole),
            2 => LinearOrdering.FromArcs(count, cells.Select(cell => (cell.From, cell.To, whole[cell.From, cell.To]))),
            _ => LinearOrdering.FromArcs(count, cells.Select(cell => (cell.From, cell.To, table[cell.From][cell.To] - 0.01))),
        }).WithSense(random.Next(2) == 0 ? Sense.Maximize : Sense.Minimize);
        decimal byPairs = cells.Where(cell => cell.From < cell.To).Sum(
            cell => Math.Max(problem.Sign * problem[cell.From, cell.To], problem.Sign * problem[cell.To, cell.From]));
        decimal lastDigits = 1e-15m * Math.Abs(byPairs);

        OrderingResult result = Solver.Solve(
            problem, new() { Iterations = 1, Threads = 1 }, null, new CancellationToken(random.Next(2) == 0));

        Assert.InRange(problem.Sign * problem.BoundByPairs(), byPairs - lastDigits, byPairs + lastDigits);
        Assert.InRange(problem.Sign * result.Bound!.Value, problem.Sign * result.Value, byPairs + lastDigits);
    }

    [Fact]
    public void ASmallMarginSurvivesInALargeTableThatReleasedCheckpointsStillKnow()
    {
        const int Count = 2001;
        double[][] table = [.. Enumerable.Range(0, Count).Select(_ => new double[Count])];
        table[0][1] = 1e8 * Math.PI;
        table[2][3] = 1e-5 * Math.E;
        LinearOrdering problem = Problem(table);

        // Version 0.2 kept no decimal of such a table, and chained its size, its decimals and every weight.
        Fingerprint released = new();
        released.Add([Count, 0]);
        Array.ForEach(table, row => released.Add(Array.ConvertAll(row, weight => (long)Math.Round(weight))));

        Assert.True(problem.Margin(2, 3) > 0);
        Assert.True(new OrderSpace(problem).IsAlsoKnownAs(released.Value, default));
    }

    private static LinearOrdering Problem(double[][] table) => LinearOrdering.FromRows<double>(table.Length, row => table[row]);

    private static double[][] Table(Random random, int count, int octaves)
    {
        double[] sizes = [.. Enumerable.Range(0, count).Select(item => Math.ScaleB(1, item < 2 ? 0 : -random.Next(octaves)))];
        return [.. sizes.Select(size => Array.ConvertAll(sizes, other => size * other * random.NextDouble()))];
    }
}
