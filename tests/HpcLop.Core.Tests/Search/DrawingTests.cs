using HpcLop.Drawings;
using HpcLop.Driver;
using HpcLop.Kernels;
using HpcLop.Ordering;
using HpcLop.Parts;
using HpcLop.Solving;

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

        Partition parts = new DrawingSplit(problem.Drawing!, () => false).Split(problem);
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

    [Theory]
    [InlineData(SearchMethod.Insert)]
    [InlineData(SearchMethod.Anneal)]
    public void MergedTwinsAreSearchedByTheMethodAskedFor(SearchMethod method)
    {
        // Too many kinds to be solved by subsets, and each twice over, which makes every margin count four times.
        const int Kinds = 40;
        long[,] basis = Instances.Matrix(Kinds, (u, v) => u == v ? 0 : (long)(Rng.Mix((ulong)((u * Kinds) + v)) % 100));
        LinearOrdering twins = LinearOrdering.FromFunction(2 * Kinds, (u, v) => basis[u % Kinds, v % Kinds]);
        SolveOptions options = new() { Method = method, Iterations = 400_000, Threads = 1, Seed = 1 };

        OrderingResult result = Solver.Solve(twins, options);

        Assert.Equal((method, 400_000), (result.Method, result.Iterations));
        Assert.Equal(4 * Solver.Solve(LinearOrdering.FromMatrix(basis), options).Value, result.Value);
        Assert.All(result.Order.Chunk(2), pair => Assert.Equal(pair[0] % Kinds, pair[1] % Kinds));
    }

    [Fact]
    public void ARunInPartsReportsItsTeamAndSavesItsWarmOrder()
    {
        const int Kinds = 1600;
        using ScratchFolder folder = new();
        using CancellationTokenSource signal = new();
        LinearOrdering basis = Instances.Uniform(Kinds);
        LinearOrdering twins = LinearOrdering.FromFunction(Kinds + 200, (u, v) => basis.Weight(u % Kinds, v % Kinds));
        SolveOptions options = new()
        {
            Iterations = 1_500_000,
            Threads = 1,
            Seed = 1,
            CheckpointPath = folder.PathOf("run.ckpt"),
            Observers = [new CancelAfter(600_000, signal)],
        };

        OrderingResult stopped = Solver.Solve(twins, options, null, signal.Token);

        int[] warm = Checkpoints.CheckpointFile.Read(options.CheckpointPath)!.Solutions[^1];
        Assert.Equal((SearchMethod.Anneal, StopReason.Interrupted), (stopped.Method, stopped.Stop));
        Assert.DoesNotContain(stopped.Run.Elites, elite => elite.Genes.SequenceEqual(warm));
        Assert.InRange(twins.ScorePlaces(warm), twins.TotalWeight / 2, twins.TotalWeight);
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

    [Fact]
    public void ALongBandIsSearchedWithoutAMatrix()
    {
        const int Count = 31_000;
        Random random = new(1);
        (int Fixed, int Free)[] edges =
            [.. Enumerable.Range(0, 4 * Count).Select(edge => ((edge % Count) + random.Next(400), edge % Count))];
        LinearOrdering problem = new(DrawingCells.WeightsOf(Count, edges), null, Sense.Minimize);
        SolveOptions options = new() { Iterations = 8 * Count, Seed = 1, OnWarning = Assert.Fail };

        OrderingResult result = Solver.Solve(problem, options);

        Assert.IsType<BandPart>(new DrawingSplit(problem.Drawing!, () => false).Split(problem).Parts[^1]);
        Assert.Equal((result.Value, 8 * Count), (result.History[^1].Value, result.Iterations));
        Assert.True(result.Value < Solver.Solve(problem, options with { Iterations = 0 }).Value);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void WindowsRunAndKeepTheLossExactAndTheWorkCounted(int threads)
    {
        const int Count = 500;
        const long Work = 1_000_000;
        Random random = new(1);
        (int Fixed, int Free)[] edges =
            [.. Enumerable.Range(0, 4 * Count).Select(edge => ((edge % Count) + random.Next(300), edge % Count))];
        LinearOrdering problem = new(DrawingCells.WeightsOf(Count, edges), null, Sense.Minimize);
        Partition partition = new DrawingSplit(problem.Drawing!, () => false).Split(problem);
        Part largest = partition.Parts.MaxBy(part => part.Count)!;
        long lossBefore = largest.Best.Loss;
        RunSettings settings = new(new() { Iterations = Work, Threads = threads, Seed = 1 }, null, default);
        using InsertionSearch unused = new(problem);
        SearchRun run = new(new OrderSpace(problem), unused, settings, partition.Assemble(part => part.Best));
        int windows = 0;
        Scheduler scheduler = new(partition, run.CreateWorker(0), (dense, turn, own) =>
        {
            Interlocked.Add(ref windows, partition.Parts.Any(part => (part as MatrixPart)?.Matrix == dense.Matrix) ? 0 : 1);
            return Methods.CreateSearch(dense, turn, own);
        });
        using Crew crew = new(threads);

        scheduler.Round(crew, [largest], Work, null, 0);

        Assert.NotEqual(0, windows);
        Assert.InRange(largest.Best.Loss, 0, lossBefore - 1);
        Assert.Equal((problem.ScorePlaces(run.Best.Genes), Work), (run.Best.Score, run.Iterations));
    }

    [SeededProperty]
    public void AKickMovesItemsAndLeavesAPermutation(int seed)
    {
        int count = 9 + (seed & 0x1FF);
        ushort[] order = [.. Enumerable.Range(0, count).Select(item => (ushort)item)];
        (BlockKick kick, Rng rng) = (new(count, (u, v) => (u % 7) - (v % 7)), new(seed));

        int moved = 0;
        for (int round = 0; round < 20; round++)
        {
            ushort[] before = [.. order];
            kick.Apply(order, ref rng);
            Assert.Equal(Enumerable.Range(0, count), order.Select(item => (int)item).Order());
            moved += order.SequenceEqual(before) ? 0 : 1;
        }

        Assert.InRange(moved, 10, 20);
    }

    [Fact]
    public void NeighboursSetTheTemperatureOnlyWhereTheirMarginsAreSmall()
    {
        int[] items = Permutation.Identity(400);
        LinearOrdering graded = LinearOrdering.FromFunction(items.Length, (u, v) => Math.Max(0, v - u));

        Assert.InRange(NearMargins.Share(graded, items), 0.03, 0.1);
        Assert.Equal(1, NearMargins.Share(Instances.Uniform(items.Length), items));
    }
}
