using HpcLop.Drawings;
using HpcLop.Ordering;
using HpcLop.Parts;

namespace HpcLop.Tests.Search;

/// <summary>Drawings, twins and runs of places: the ways in which an ordering falls into smaller ones.</summary>
public sealed class DrawingTests
{
    [SeededProperty(MaxTest = 100)]
    public void ADrawingScoresItsCrossingsAndItsPartsKeepTheOptimum(int seed)
    {
        Random random = new(seed);
        (int count, int spread) = (random.Next(1, 14), random.Next(1, 12));
        int[] centres = random.GetItems([0, 3, 6, 9], count);
        (int Fixed, int Free)[] edges = [.. random.GetItems(Permutation.Identity(count), random.Next(4 * count))
            .Select(free => (1000 * (centres[free] + random.Next(spread)), free))];
        long[,] crossings = Instances.Matrix(count, (u, v) =>
            u == v ? 0 : edges.Where(a => a.Free == u).Sum(a => edges.Count(b => b.Free == v && b.Fixed < a.Fixed)));
        long fewest = -SmallOrderings.Optimum(Instances.Matrix(count, (u, v) => -crossings[u, v]));
        LinearOrdering problem = new(DrawingCells.WeightsOf(count, edges), null, Sense.Minimize);
        int[] order = Instances.Shuffled(random, count);

        Partition parts = new DrawingSplit(problem.Drawing!, 1, () => false).Split(problem)!;
        OrderingResult result = Solver.Solve(problem, new() { Seed = seed, Threads = 1 });

        Assert.Equal(Instances.Value(crossings, order), problem.Score(order));
        Assert.Equal(crossings.Cast<long>(), order.Order().SelectMany(u => order.Order().Select(v => (long)problem[u, v])));
        Assert.True(-parts.Bound <= fewest);
        Assert.Equal((fewest, SolveStatus.Optimal), ((long)result.Value, result.Status));
        Assert.Equal(SmallOrderings.Optimum(crossings), Solver.Solve(problem.WithSense(Sense.Maximize)).Value);
    }

    [SeededProperty(MaxTest = 20)]
    public void TwinsAreMergedWithoutLosingTheOptimum(int seed)
    {
        // Ten kinds of item. Two of a kind share their margins, but a symmetric part makes their weights differ.
        const int Kinds = 10, Count = 120;
        Random random = new(seed);
        long[,] basis = Instances.Matrix(Kinds, (u, v) => u == v ? 0 : random.Next(-1000, 1000));
        int[] kinds = random.GetItems(Permutation.Identity(Kinds), Count);
        long[,] weights = Instances.Matrix(Count, (u, v) => basis[kinds[u], kinds[v]] + (u * v % 7));
        long[,] merged = Instances.Matrix(Kinds, (u, v) => basis[u, v] * kinds.Count(u) * kinds.Count(v));
        long symmetric = Instances.Value(Instances.Matrix(Count, (u, v) => u * v % 7), Permutation.Identity(Count));

        OrderingResult result = Solver.Solve(LinearOrdering.FromMatrix(weights), new() { Iterations = 1, Threads = 1 });

        Assert.Equal((SmallOrderings.Optimum(merged) + symmetric, SolveStatus.Optimal), ((long)result.Value, result.Status));
    }

    [SeededProperty]
    public void RecombinationTakesTheBetterOfEachRun(int seed)
    {
        const int Runs = 6, Length = 5;
        Random random = new(seed);
        long[,] weights = SeededMatrix.Create(Runs * Length, seed);
        int[][] own = Instances.Shuffled(random, Runs * Length).Chunk(Length).ToArray();
        int[][] others = Array.ConvertAll(own, run => Array.ConvertAll(Instances.Shuffled(random, Length), place => run[place]));
        ushort[] order = Join(own);
        long before = Value(order);

        long gain = new IndependentRuns(order.Length, (u, v) => weights[u, v] - weights[v, u]).TakeBetter(order, Join(others));

        Assert.Equal(before + gain, Value(order));
        Assert.True(gain >= own.Zip(others).Sum(pair => Math.Max(0, Value(Join([pair.Second])) - Value(Join([pair.First])))));

        long Value(ushort[] items) => Instances.Value(weights, Array.ConvertAll(items, item => (int)item));
        static ushort[] Join(int[][] runs) => [.. runs.SelectMany(run => run).Select(item => (ushort)item)];
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void WindowsKeepTheLossExactAndTheWorkCounted(int threads)
    {
        Random random = new(1);
        (int Fixed, int Free)[] edges =
            [.. Enumerable.Range(0, 2000).Select(edge => ((edge % 500) + random.Next(300), edge % 500))];
        LinearOrdering problem = new(DrawingCells.WeightsOf(500, edges), null, Sense.Minimize);

        OrderingResult result = Solver.Solve(problem, new() { Iterations = 1_000_000, Threads = threads, Seed = 1 });

        Assert.Equal((result.Value, 1_000_000), (result.History[^1].Value, result.Iterations));
        Assert.True(result.Value <= Solver.Solve(problem, new() { Iterations = 20_000, Threads = 1, Seed = 1 }).Value);
    }

    [SeededProperty]
    public void AKickLeavesAPermutation(int seed)
    {
        int count = 9 + (seed & 0x1FF);
        ushort[] order = [.. Enumerable.Range(0, count).Select(item => (ushort)item)];
        (BlockKick kick, Driver.Rng rng) = (new(count, (u, v) => (u % 7) - (v % 7)), new(seed));

        for (int round = 0; round < 20; round++)
        {
            kick.Apply(order, ref rng);
            Assert.Equal(Enumerable.Range(0, count), order.Select(item => (int)item).Order());
        }
    }

    [Fact]
    public void NeighboursSetTheTemperatureOnlyWhereTheirMarginsAreSmall()
    {
        int[] items = Permutation.Identity(400);
        LinearOrdering graded = LinearOrdering.FromFunction(items.Length, (u, v) => Math.Max(0, v - u));

        Assert.InRange(NearMargins.Share(graded, items, items), 0.03, 0.1);
        Assert.Equal(1, NearMargins.Share(Instances.Uniform(items.Length), items, items));
    }
}
