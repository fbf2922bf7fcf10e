using HpcLop.Checkpoints;
using HpcLop.Driver;
using HpcLop.Generators;
using HpcLop.Graphs;
using HpcLop.Kernels;
using HpcLop.Ordering;
using HpcLop.Parts;
using HpcLop.Solving;

namespace HpcLop.Tests.Search;

public sealed class PipelineTests
{
    [Fact]
    public void ALargeSubmatrixIsReadInPlace()
    {
        LinearOrdering whole = LakGenerator.Generate(4200, 1);
        int[] items = [.. Enumerable.Range(0, whole.Count).Where(item => item % 100 != 7)];
        LinearOrdering copy = LinearOrdering.FromFunction(items.Length, (row, column) => whole.Weight(items[row], items[column]));
        int[] places = Instances.Shuffled(new(1), items.Length);

        LinearOrdering view = Submatrix.Of(whole, items, () => false);

        Assert.IsType<Submatrix>(view.Cells);
        Assert.Equal(copy.ScorePlaces(places), view.ScorePlaces(places));
        Assert.Equal(Decomposition.Of(copy).Sizes, Decomposition.Of(view).Sizes);
        Assert.Equal(copy.ReadRow(9, new long[items.Length]), view.ReadRow(9, new long[items.Length]));
    }

    [Fact]
    public void AFailureInTheSearchKeepsTheOrderFoundBeforeIt()
    {
        LinearOrdering plain = Instances.Uniform(200);
        SolveOptions options = new() { Threads = 1, Seed = 1, Iterations = 1_000_000 };
        List<string> warnings = [];
        int asked = 0;
        StopRule fails = StopRule.When(StopReason.Time, () => ++asked == 500 ? throw new ArithmeticException() : false);

        OrderingResult result = Solver.Solve(plain, options with { AlsoStop = fails, OnWarning = warnings.Add });

        Assert.Contains("the search failed (ArithmeticException", Assert.Single(warnings), StringComparison.Ordinal);
        Assert.Equal(StopReason.Interrupted, result.Stop);
        Assert.True(result.Value > Solver.Solve(plain, options with { Iterations = 0 }).Value);
    }

    [Fact]
    public void SetUpKeepsToTheThreadsOfTheSolve()
    {
        int most = 0;
        LinearOrdering problem = LinearOrdering.FromFunction(200, (row, column) =>
        {
            most = Math.Max(most, ParallelLoop.MostThreads);
            return (row * column % 11) + (row % 5);
        });
        most = 0;

        Solver.Solve(problem, new() { Threads = 1, Iterations = 1000 });

        Assert.Equal((1, Environment.ProcessorCount), (most, ParallelLoop.MostThreads));
    }

    [Fact]
    public void ACheckpointWhoseFingerprintChainsEveryWeightResumesAndIsRewritten()
    {
        using ScratchFolder folder = new();
        LinearOrdering problem = LakGenerator.Generate(2001, 1);
        SolveOptions options = new() { Iterations = 20_000, Seed = 1, CheckpointPath = folder.PathOf("run.ckpt") };
        OrderingResult first = Solver.Solve(problem, options);
        Checkpoint saved = CheckpointFile.Read(options.CheckpointPath)!;
        Fingerprint chain = new();
        chain.Add([problem.Count, 0]);
        Array.ForEach(Permutation.Identity(problem.Count), item => chain.Add(problem.ReadRow(item, new long[problem.Count])));
        CheckpointFile.Write(options.CheckpointPath, saved with { Instance = chain.Value });
        LinearOrdering wide = LinearOrdering.FromFunction(problem.Count, problem.Weight);

        Assert.Equal(first.Value, Solver.Solve(wide, options with { Iterations = 0 }).Value);
        Assert.NotEqual(chain.Value, saved.Instance);
        Assert.Equal(saved.Instance, CheckpointFile.Read(options.CheckpointPath)!.Instance);
        Assert.Throws<InputException>(() => Solver.Solve(LakGenerator.Generate(2001, 2), options));
    }

    [Fact]
    public void AGraphsShortEpochsAreNotJudgedAndItsLongOnesMustGainMore()
    {
        Random random = new(1);
        LinearOrdering graph =
            LinearOrdering.FromArcs(3000, Enumerable.Range(0, 12_000).Select(_ => (random.Next(3000), random.Next(3000))));
        Part[] parts = GraphReduction.Split(graph, () => false, () => false).Parts;
        EpochPlan plan = new(parts, 1);

        Assert.Equal([0, 0, 0, 0, 17, 34], Enumerable.Range(0, 6).Select(epoch => plan.WorthwhileGain(epoch, 1400)));
        Assert.Equal(8 * plan.FirstIterations, new EpochPlan(parts, 8).FirstIterations);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(64)]
    [InlineData(1024)]
    public void WiderSortsTakeABoundedShareOfTheTimeOnAnyNumberOfThreads(int threads)
    {
        // A sort takes as long as one of its windows is wide.
        IEnumerable<int> windows = Enumerable.Range(1, 1 << 22).Select(step => GraphAnnealer.WindowsAt(step, threads));
        Assert.InRange(windows.Average(count => (double)threads / count), 1.1, 1.25);
        Assert.Contains(1, windows);
    }
}
