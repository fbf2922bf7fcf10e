using HpcLop.Driver;
using HpcLop.Kernels;
using HpcLop.Quadratic;
using HpcLop.Solving;

namespace HpcLop.Core.Tests.Search;

public sealed class BifurcationTests
{
    private const int Count = 2100;

    private static readonly SolveOptions Steps = new() { Method = SearchMethod.Bifurcation, Seed = 3, Iterations = 60 * Count };

    [Theory]
    [InlineData(1)]
    [InlineData(100)]
    [InlineData(10_000)]
    public void ThreadsAndInstructionSetsGiveOneLocalOptimum(int largest)
    {
        Qubo problem = Glass(Count, largest);
        QuboResult alone = Solver.Solve(problem, Steps with { Threads = 1 });
        foreach ((Isa isa, int threads) in MachineProbe.Isas.Select((isa, index) => (isa, index % 2 == 0 ? 7 : 2)))
        {
            RunSettings settings = new(Steps with { Isa = isa, Threads = threads }, null, default);
            using BifurcationSearch search = new(problem, settings) { MostThreads = threads };
            Assert.Equal(alone.X, QuboSolver.Run(problem, search, settings).X);
        }

        using FlipMoves point = new(problem);
        point.SetX(alone.X);
        Assert.Equal(alone.Value, point.Value);
        Assert.True(point.Gain(point.BestFlip()) <= 0);

        // A descent alone ends near 0.65.
        double spread = Math.Sqrt(largest * (largest + 1) / 3.0);
        Assert.InRange((double)alone.Value / spread / Math.Pow(Count, 1.5), 0.73, 0.77);
    }

    [SeededProperty(MaxTest = 30)]
    public void ItsScoresAreTrueOnAnySmallProblem(int seed)
    {
        Random random = new(seed);
        int count = random.Next(1, 40);
        QuboBuilder builder = new(count, (Sense)random.Next(2));
        for (int term = random.Next(4) * random.Next(200); term > 0; term--)
        {
            builder.Add(random.Next(count), random.Next(count), random.Next(-50, 51) / 4m);
        }

        Qubo problem = builder.Build();
        int[] start = random.GetItems([0, 1], count);
        QuboResult result =
            Solver.Solve(problem, Steps with { Iterations = seed % 2 == 0 ? null : random.Next(3000), Start = start });

        Assert.Equal(result.Value, result.History[^1].Value);
        Assert.True(problem.IsAtLeastAsGood(result.Value, problem.Score(start)));
    }

    [Fact]
    public void TheSpectrumsEndsAreFound()
    {
        // Random signs end at twice the root of n, and taking 1 from every entry adds an eigenvalue of about −n.
        Spectrum Of(int shift)
        {
            Qubo problem = Qubo.FromFunction(Count, (i, j) => (Hash(i, j) % 2 * 2) - 1 - shift, Sense.Maximize);
            using Crew crew = new(1);
            using TeamFields fields = new(problem.Pairs.Packed!, crew, IsaSupport.Preferred, null);
            Spectrum ends = Spectrum.Measure(problem, fields, () => false);
            return new(ends.Least * problem.PairFactor, ends.Most * problem.PairFactor);
        }

        Assert.InRange(-Of(0).Least / Math.Sqrt(Count), 1.9, 2.1);
        Assert.InRange(Of(1).Most / Math.Sqrt(Count), 1.85, 2.15);
        Assert.InRange(-Of(1).Least / Count, 0.98, 1.02);
    }

    [Fact]
    public void AutoMeasuresTheFieldsAndTheSpectrum()
    {
        SolveOptions few = Steps with { Method = SearchMethod.Auto, Iterations = 20 * Count };
        SolveOptions timed = new() { TimeLimit = TimeSpan.FromHours(1), Seed = 1, Threads = 2 };
        Qubo strong = Qubo.FromFunction(Count, (i, j) => (Hash(i, j) % 201) - 100, Sense.Maximize);
        Qubo stiff = Qubo.FromFunction(Count, (i, j) => i == j ? 0 : Hash(i, j) % 2, Sense.Minimize).AsSpins();
        Qubo glass = Glass(Count, 100);

        Assert.Equal(SearchMethod.Bifurcation, Solver.Solve(glass, few).Method);
        Assert.Equal(SearchMethod.Bifurcation, Solver.Solve(glass, timed with { Target = 1 }).Method);
        Assert.Equal(SearchMethod.Xqx, Solver.Solve(strong, few).Method);
        Assert.Equal(SearchMethod.Xqx, Solver.Solve(stiff, timed with { Target = -1 }).Method);
    }

    [Fact]
    public void AutoHandsALongRunOnToThePool()
    {
        const int Side = 1000;
        QuboResult result = Solver.Solve(Glass(Side, 100), new SolveOptions { Iterations = 1300 * Side, Seed = 1, Threads = 2 });
        Assert.Equal((SearchMethod.Xqx, 1300 * Side), (result.Method, result.Iterations));
    }

    [Fact]
    public void AnInterruptedPassKeepsItsWorkAndIsResumed()
    {
        using ScratchFolder folder = new();
        using CancellationTokenSource interrupt = new();
        Qubo problem = Glass(Count, 100);
        SolveOptions saved =
            Steps with { CheckpointPath = folder.PathOf("run"), Iterations = null, TimeLimit = TimeSpan.FromHours(1) };

        QuboResult first =
            Solver.Solve(problem, saved with { Observers = [new StopAfter(40 * Count, interrupt)] }, null, interrupt.Token);
        QuboResult second = Solver.Solve(problem, saved with { Iterations = 1 });

        Assert.Equal(StopReason.Interrupted, first.Stop);
        Assert.True(first.Value > 0.7m * 58 * (decimal)Math.Pow(Count, 1.5));
        Assert.True(second.Value >= first.Value);
    }

    [Theory]
    [InlineData(SearchMethod.Xqx)]
    [InlineData(SearchMethod.Bifurcation)]
    public void EachSampleIsTheRunOfItsOwnSeed(SearchMethod method)
    {
        Qubo problem = Glass(400, 100).WithFixed(new Dictionary<int, int> { [3] = 1 });
        SolveOptions one = new() { Method = method, Iterations = 4000, Threads = 1 };

        QuboResult result = Solver.Solve(problem, one with { Samples = 5, Seed = 10, Threads = 3 });

        Assert.Equal(
            Enumerable.Range(10, 5).Select(seed => Solver.Solve(problem, one with { Seed = seed }).X),
            result.Samples.Select(s => s.X));
        Assert.All(result.Samples, sample => Assert.Equal(problem.Score(sample.X), sample.Value));
        Assert.Equal((result.Samples.Max(sample => sample.Value), 20_000, 10), (result.Value, result.Iterations, result.Seed));
        Assert.Equal(5, result.Samples.DistinctBy(sample => sample.Value).Count());
    }

    [Fact]
    public void OptionsThatDoNotGoWithItAreRefused()
    {
        LinearOrdering ordering = LinearOrdering.FromMatrix(SeededMatrix.Create(4, 1));
        Assert.Contains("QUBOs only", Assert.Throws<InputException>(() => Solver.Solve(ordering, Steps)).Message);
        Assert.Contains("QUBOs only", Assert.Throws<InputException>(() => Solver.Solve(ordering, new() { Samples = 2 })).Message);
        Assert.Contains(
            "packed", Assert.Throws<InputException>(() => Solver.Validate(Steps with { Storage = QStorage.Sparse })).Message);
        Assert.Contains(
            "checkpoint",
            Assert.Throws<InputException>(() => Solver.Validate(new() { Samples = 2, CheckpointPath = "a" })).Message);
    }

    private static long Hash(int i, int j) => (long)(Rng.Mix(((ulong)i << 32) + (uint)j) >> 1);

    private static Qubo Glass(int count, int largest) =>
        Qubo.FromFunction(count, (i, j) => i == j ? 0 : (Hash(i, j) % ((2 * largest) + 1)) - largest, Sense.Maximize).AsSpins();

    private sealed class StopAfter(long iterations, CancellationTokenSource interrupt) : ISearchObserver
    {
        public void Tick(SearchRun run)
        {
            if (run.Iterations >= iterations)
            {
                interrupt.Cancel();
            }
        }
    }
}
