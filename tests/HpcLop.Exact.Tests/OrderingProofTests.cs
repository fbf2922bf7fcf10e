using System.Globalization;
using HpcLop.Bounds;
using HpcLop.Checkpoints;
using HpcLop.Formats;
using HpcLop.Generators;
using HpcLop.Ordering;

namespace HpcLop.Exact.Tests;

public sealed class OrderingProofTests
{
    // Without a heuristic, the proof has to find the optimum itself.
    private static readonly SolveOptions ProofAlone = new() { Iterations = 0, Threads = 1, Seed = 1 };

    [SeededProperty(MaxTest = 30)]
    public void OptimalIsTheOptimum(int seed)
    {
        long[,] weights = SmallOrderings.Matrix(seed, 1 + (Math.Abs(seed) % 12));
        AssertProved(SmallOrderings.Optimum(weights), ExactSolver.Prove(LinearOrdering.FromMatrix(weights), ProofAlone));
    }

    [SeededProperty(MaxTest = 10)]
    public void TheFirstTryProvesTheSameOptimum(int seed)
    {
        LinearOrdering problem = LinearOrdering.FromMatrix(SmallOrderings.Matrix(seed, 24));
        AssertProved(ExactSolver.Prove(problem, ProofAlone).Value, ExactSolver.Prove(problem, new() { Threads = 1, Seed = 1 }));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    [InlineData(7)]
    public void ThreadsAndRelabellingDoNotChangeTheOptimum(int seed)
    {
        const int Count = 24;
        long[,] weights = SmallOrderings.Matrix(seed, Count);
        long[,] mirrored = new long[Count, Count];
        for (int cell = 0; cell < weights.Length; cell++)
        {
            mirrored[(cell + 5) % Count, ((cell / Count) + 5) % Count] = weights[cell / Count, cell % Count];
        }

        OrderingResult first = ExactSolver.Prove(LinearOrdering.FromMatrix(weights), ProofAlone);
        AssertProved(first.Value, ExactSolver.Prove(LinearOrdering.FromMatrix(mirrored), ProofAlone with { Threads = 3 }));
    }

    [Fact]
    public void ComponentsAreProvedApartAndJoined()
    {
        // Even items beat odd ones, and each half is a problem of its own.
        LinearOrdering[] halves = [LakGenerator.Generate(25, 1), LakGenerator.Generate(25, 2)];
        decimal[,] weights = new decimal[50, 50];
        for (int cell = 0; cell < weights.Length; cell++)
        {
            (int row, int column) = Math.DivRem(cell, 50);
            weights[row, column] = row % 2 == column % 2 ? halves[row % 2][row / 2, column / 2] : column % 2 * 0.5m;
        }

        decimal expected = halves.Sum(half => ExactSolver.Prove(half, ProofAlone).Value) + (25 * 25 * 0.5m);
        AssertProved(expected, ExactSolver.Prove(LinearOrdering.FromMatrix(weights), ProofAlone));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void TimeEndsAProofThatIsOutOfReach(int threads)
    {
        LinearOrdering problem = LakGenerator.Generate(120, 1);
        OrderingResult result =
            ExactSolver.Prove(problem, new() { TimeLimit = TimeSpan.FromMilliseconds(200), Threads = threads });
        Assert.Equal((SolveStatus.Feasible, StopReason.Time, threads), (result.Status, result.Stop, result.Threads));
        Assert.True(result.Bound > result.Value);
    }

    [Fact]
    public void CancellingKeepsTheStartAndTheBoundReached()
    {
        LinearOrdering problem = LakGenerator.Generate(120, 1);
        OrderingResult start = Solver.Solve(problem, new() { Iterations = 20_000, Threads = 1, Seed = 1 });
        long trivial = Decomposition.Of(problem).TrivialTotal;
        using CancellationTokenSource source = new();
        OrderingResult result = ExactSolver.Prove(
            problem, ProofAlone with { Start = start.Order },
            new CancelWhen(source, state => state.Bound < trivial), source.Token);
        Assert.Equal((SolveStatus.Feasible, StopReason.Interrupted), (result.Status, result.Stop));
        Assert.InRange(result.Bound!.Value, result.Value + 1, trivial - 1);
        Assert.True(result.Value >= start.Value);
    }

    [Fact]
    public void CheckpointsGoOnWhileOnlyTheProofRuns()
    {
        using ScratchFolder folder = new();
        string path = folder.PathOf("run.ckpt");
        LinearOrdering problem = LakGenerator.Generate(70, 1);
        long firstScore = problem.ScorePlaces(Permutation.Identity(problem.Count));
        using CancellationTokenSource source = new(TimeSpan.FromMinutes(1));
        bool saved = false;
        CancelWhen whenSaved = new(source, _ =>
            saved |= !source.IsCancellationRequested
                && problem.ScorePlaces(CheckpointFile.Read(path)!.Solutions[0]) > firstScore);
        SolveOptions options = ProofAlone with { CheckpointPath = path, CheckpointEvery = TimeSpan.FromMilliseconds(50) };
        ExactSolver.Prove(problem, options, whenSaved, source.Token);
        Assert.True(saved);
    }

    [SeededProperty(MaxTest = 10)]
    public void ADrawingIsProvedInPartsAtTheOptimumOfItsMatrix(int seed)
    {
        Random random = new(seed);
        (int Fixed, int Free)[] edges =
            [.. Enumerable.Range(0, 160).Select(edge => ((edge % 40 / 20 * 25) + random.Next(30), edge % 40))];
        LinearOrdering drawing = new(DrawingCells.WeightsOf(40, edges), null, Sense.Minimize);
        LinearOrdering matrix = LinearOrdering.FromFunction(40, (u, v) => (long)drawing[u, v]).WithSense(Sense.Minimize);

        AssertProved(ExactSolver.Prove(matrix, ProofAlone).Value, ExactSolver.Prove(drawing, ProofAlone));
    }

    [Fact]
    public void TwinsAreMergedForTheProof()
    {
        // Unmerged, so many items would be too large to search for a proof.
        const int Kinds = 24, Copies = 90;
        LinearOrdering basis = LakGenerator.Generate(Kinds, 1);
        LinearOrdering twins = LinearOrdering.FromFunction(Kinds * Copies, (u, v) => basis.Weight(u % Kinds, v % Kinds));
        AssertProved(Copies * Copies * ExactSolver.Prove(basis, ProofAlone).Value, ExactSolver.Prove(twins, ProofAlone));
    }

    [Fact]
    public void ATargetEndsTheProof()
    {
        OrderingResult result = ExactSolver.Prove(LakGenerator.Generate(70, 1), ProofAlone with { Target = 13_000 });
        Assert.Equal(StopReason.Target, result.Stop);
        Assert.True(result.Value >= 13_000);
    }

    [Fact]
    public void RoundedWeightsAreNeverCalledOptimal()
    {
        decimal[,] weights = { { 0, 1m / 3, 0 }, { 0, 0, 2m / 3 }, { 5m / 7, 0, 0 } };
        OrderingResult result = ExactSolver.Prove(LinearOrdering.FromMatrix(weights), ProofAlone);
        Assert.Equal(
            (SolveStatus.Feasible, StopReason.Converged, (2m / 3) + (5m / 7)), (result.Status, result.Stop, result.Value));
        Assert.InRange(result.Bound!.Value, result.Value, result.Value + 1e-15m);
    }

    [SkippableTheory]
    [InlineData("lak/lak20", 1162)]
    [InlineData("lak/lak30", 2502)]
    [InlineData("lolib/IO/be75eec", 236464)]
    public void PublishedOptimaAreProved(string file, long optimum) =>
        AssertProved(optimum, ExactSolver.Prove(OrderingFile.Read(Repository.SharedData(file)).Problem, ProofAlone));

    [SkippableFact]
    public void NoBoundOnLolibIsBelowTheBestKnownValue()
    {
        foreach (string[] cells in File.ReadLines(Repository.SharedData("lolib/best-known.tsv")).Skip(1)
            .Select(line => line.Split('\t')))
        {
            LinearOrdering problem = OrderingFile.Read(Repository.SharedData($"lolib/{cells[0]}")).Problem;

            // Several rounds on the smallest instances, and part of one on the largest.
            long loss = CycleBound.Steps(problem, 0).Take(Math.Max(3_000, 8 * problem.Count)).Max();
            long room = Decomposition.Of(problem).TrivialTotal - long.Parse(cells[2], CultureInfo.InvariantCulture);
            Assert.True(loss <= room, cells[0]);
        }
    }

    private static void AssertProved(decimal optimum, OrderingResult result) =>
        Assert.Equal(
            (optimum, optimum, SolveStatus.Optimal, StopReason.Proved), (result.Value, result.Bound, result.Status, result.Stop));
}
