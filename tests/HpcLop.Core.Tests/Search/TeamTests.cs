using CommunityToolkit.HighPerformance;
using HpcLop.Checkpoints;
using HpcLop.Driver;
using HpcLop.Kernels;
using HpcLop.Ordering;
using HpcLop.Solving;

namespace HpcLop.Tests.Search;

public sealed class TeamTests
{
    private static readonly SolveOptions Anneal = new() { Method = SearchMethod.Anneal, Seed = 5 };

    [Theory]
    [InlineData(10L)]
    [InlineData(30_000L)]
    [InlineData(1L << 40)]
    public void TheOrderDependsOnNeitherThreadsNorIsaNorSpareMemory(long largest)
    {
        Random random = new(1);
        LinearOrdering problem = LinearOrdering.FromMatrix(Instances.Matrix(1000, (_, _) => random.NextInt64(largest)));
        SolveOptions options = Anneal with { Iterations = 60_000, Threads = 1 };
        int[] expected = Places(problem, options);

        Assert.All((int[])[2, 7], threads => Assert.Equal(expected, Places(problem, options with { Threads = threads })));
        Assert.All(MachineProbe.Isas, isa => Assert.Equal(expected, Places(problem, options with { Isa = isa })));
        Assert.Equal(expected, Places(problem, options, hasSpareMemory: false));
    }

    [Fact]
    public void SixtyFourThreadsFindTheOrderOfOne()
    {
        const int Count = 8200;
        LinearOrdering problem = Generators.LakGenerator.Generate(Count, 1);
        SolveOptions options = Anneal with { Iterations = 4 * Count, Threads = 1 };

        Assert.InRange(TeamSearch.UsefulThreads(Count), 64, int.MaxValue);
        Assert.Equal(Places(problem, options), Places(problem, options with { Threads = 64 }));
    }

    [SeededProperty(MaxTest = 24)]
    public void WhateverTheWidthOfTheWeightsTheValueIsExact(int seed)
    {
        long[,] weights = SmallOrderings.Matrix(seed, 30 + (seed & 0x7F));

        OrderingResult result = Solver.Solve(LinearOrdering.FromMatrix(weights), Anneal with { Iterations = 20_000 });

        Assert.Equal(Instances.Value(weights, result.Order), result.Value);
        Assert.Equal(result.Value, result.History[^1].Value);
    }

    [SeededProperty(MaxTest = 24)]
    public void EveryPhaseOfADescentGainsUntilNoMoveDoes(int seed)
    {
        LinearOrdering problem = LinearOrdering.FromMatrix(SmallOrderings.Matrix(seed, 30 + (seed & 0x7F)));
        (Decomposition parts, int[] items) = (Decomposition.Of(problem), Permutation.Identity(problem.Count));
        using Crew crew = new(1);
        using TeamMargins margins = new(parts, MarginProfile.Measure(parts, new(1, () => false))!, 1);
        margins.Build(crew, 0, 1, () => false, _ => true);
        using TeamSweeper sweeper = new(margins, crew, null, MachineProbe.Isas[0], seed);

        for (int idle = 0; idle < TeamSweeper.Phases;)
        {
            long before = problem.ScorePlaces(sweeper.Order.Places);
            int moved = sweeper.Advance(TeamStep.Descent, 0, mustStop: false);
            Assert.Equal(Math.Sign(moved), Math.Sign(problem.ScorePlaces(sweeper.Order.Places) - before));
            idle = moved > 0 ? 0 : idle + 1;
        }

        using InsertionMoves moves = new(problem);
        moves.SetOrder(sweeper.Order.Items.ToArray());
        Assert.All(items, item => Assert.Equal(0, moves.BestInsertion(item).Gain));
    }

    [Fact]
    public void AMatrixInPlaceOrFromAFunctionIsTheSameProblem()
    {
        const int Count = 200;
        long[,] weights = SeededMatrix.Create(Count, 3);
        sbyte[] padded = [.. Enumerable.Range(0, Count * (Count + 5)).Select(
            cell => (sbyte)weights[cell / (Count + 5), cell % (Count + 5) % Count])];
        float[] floats = [.. weights.Cast<long>().Select(weight => (float)weight)];
        SolveOptions options = Anneal with { Iterations = 20_000 };
        OrderingResult expected = Solver.Solve(LinearOrdering.FromMatrix(weights), options);

        LinearOrdering[] others =
        [
            LinearOrdering.FromMemory(new ReadOnlyMemory2D<sbyte>(padded, 0, Count, Count, 5)),
            LinearOrdering.FromMemory(new ReadOnlyMemory2D<float>(floats, Count, Count)),
            LinearOrdering.FromFunction(Count, (row, column) => weights[row, column]),
        ];

        Assert.All(others.Select(other => Solver.Solve(other, options)), result =>
        {
            Assert.Equal(expected.Order, result.Order);
            Assert.Equal(expected.Value, result.Value);
        });
    }

    [Fact]
    public void AnInterruptedCoolingIsQuenchedAndItsWarmOrderSaved()
    {
        using ScratchFolder folder = new();
        using CancellationTokenSource signal = new();
        LinearOrdering problem = Instances.Uniform(600);
        SolveOptions options = Anneal with { TimeLimit = TimeSpan.FromHours(1), CheckpointPath = folder.PathOf("run.ckpt") };
        long half = problem.TotalWeight / 2;

        OrderingResult stopped =
            Solver.Solve(problem, options with { Observers = [new CancelAfter(200_000, signal)] }, null, signal.Token);
        int[] warm = CheckpointFile.Read(options.CheckpointPath)!.Solutions[^1];
        OrderingResult resumed = Solver.Solve(problem, options with { TimeLimit = null, Iterations = 300_000 });

        Assert.Equal(StopReason.Interrupted, stopped.Stop);
        Assert.InRange(problem.ScorePlaces(warm), half, stopped.Value - 1);
        Assert.InRange(stopped.Value - half, 0.85m * (resumed.Value - half), resumed.Value - half);
    }

    [Theory]
    [InlineData(500, 1, 2, false)]
    [InlineData(5000, 10, 2, true)]
    [InlineData(5000, 60, 128, true)]
    [InlineData(2000, 3600, 2, false)]
    [InlineData(2000, 60, 128, false)]
    [InlineData(40_000, 1e7, 2, true)]
    public void AutoTakesATeamForLargeProblemsWithLittleTime(int items, double seconds, int threads, bool isTeam)
    {
        RunSettings settings = new(new() { TimeLimit = TimeSpan.FromSeconds(seconds), Threads = threads }, null, default);

        Assert.Equal(isTeam, AutoSearch.TeamPays(items, settings));
    }

    [Theory]
    [InlineData(1, SearchMethod.Anneal)]
    [InlineData(20, SearchMethod.Insert)]
    public void AutoGoesByTheLargestComponent(int components, SearchMethod expected)
    {
        LinearOrdering problem = LinearOrdering.FromFunction(
            1600, (row, column) =>
                (long)(Rng.Mix((ulong)((row * 1600) + column)) % 9) + (row % components < column % components ? 9 : 0));

        Assert.Equal(expected, Solver.Solve(problem, new() { Iterations = 10_000 }).Method);
    }

    private static int[] Places(LinearOrdering problem, SolveOptions options, bool hasSpareMemory = true)
    {
        RunSettings settings = new(options, null, default);
        using Crew crew = new(settings.Threads);
        using TeamSearch search =
            new(Decomposition.Of(problem), crew, null) { MostThreads = settings.Threads, Fits = _ => hasSpareMemory };
        return Runs.Drive(new OrderSpace(problem), search, settings, Permutation.Identity(problem.Count)).Best.Genes.ToArray();
    }
}
