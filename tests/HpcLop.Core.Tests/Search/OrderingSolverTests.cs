using HpcLop.Ordering;

namespace HpcLop.Tests.Search;

public sealed class OrderingSolverTests
{
    private static readonly QStorage[] Storages = [QStorage.Packed, QStorage.Square, QStorage.Sparse, QStorage.Implicit];

    private static readonly SolveOptions Repeatable = new() { Threads = 1, Seed = 7, Iterations = 20_000 };

    public static TheoryData<QStorage> Methods => [QStorage.Auto, .. Storages];

    [Theory]
    [MemberData(nameof(Methods))]
    public void SolvesThePapersExample(QStorage storage)
    {
        OrderingResult result = Solver.Solve(Instances.Paper, Repeatable with { Storage = storage });
        Assert.Equal(37, Instances.Paper.Score([0, 1, 2, 3]));
        Assert.Equal(47, result.Value);
        Assert.Equal([2, 3, 0, 1], result.Order);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void SolvesDegenerateMatrices(QStorage storage)
    {
        SolveOptions options = new() { Storage = storage };
        Assert.Equal([0], Solver.Solve(LinearOrdering.FromMatrix(new[,] { { 5 } }), options).Order);
        Assert.Equal(-1, Solver.Solve(LinearOrdering.FromMatrix(new[,] { { 0, -4 }, { -1, 0 } }), options).Value);
        Assert.Equal(SolveStatus.Optimal, Solver.Solve(LinearOrdering.FromMatrix(new int[40, 40]), options).Status);
    }

    [SeededProperty(MaxTest = 30)]
    public void EveryMethodReachesTheBruteForceOptimum(int seed)
    {
        Random random = new(seed);
        long[,] weights = Instances.Weights(random, 1 + random.Next(7));
        long optimum = Instances.Optimum(weights);
        foreach (QStorage storage in (QStorage[])[QStorage.Auto, .. Storages])
        {
            SolveOptions options = Repeatable with { Storage = storage, Target = optimum, Iterations = 200_000 };
            OrderingResult result = Solver.Solve(LinearOrdering.FromMatrix(weights), options);
            Assert.Equal(optimum, Instances.Value(weights, result.Order));
            Assert.Equal(optimum, result.Value);
            Assert.True(result.Bound >= optimum);
        }
    }

    [SeededProperty(MaxTest = 30)]
    public void PresolveProvesTheOptimumHoweverTheItemsAreNumbered(int seed)
    {
        Random random = new(seed);
        int count = 1 + random.Next(16);
        (long[,] weights, int[] names) = (Instances.Weights(random, count), Instances.Shuffled(random, count));
        OrderingResult result = Solver.Solve(LinearOrdering.FromMatrix(weights));
        OrderingResult renumbered =
            Solver.Solve(LinearOrdering.FromMatrix(Instances.Matrix(count, (i, j) => weights[names[i], names[j]])));
        Assert.Equal((SolveStatus.Optimal, StopReason.Proved), (result.Status, result.Stop));
        Assert.Equal((SolveStatus.Optimal, result.Value), (renumbered.Status, renumbered.Value));
        Assert.True(count > 8 || Instances.Optimum(weights) == result.Value);
    }

    [SeededProperty(MaxTest = 8)]
    public void FlipsAreTheSameOnEveryIsaAndStorage(int seed)
    {
        Random random = new(seed);
        LinearOrdering problem = LinearOrdering.FromMatrix(Instances.Weights(random, 24 + random.Next(16)));
        SolveOptions options = Repeatable with { Seed = seed, Iterations = 8000, Penalty = seed % 2 == 0 ? 20 : null };
        IEnumerable<SolveOptions> variants =
            Storages.SelectMany(storage => MachineProbe.Isas.Select(isa => options with { Storage = storage, Isa = isa }));
        Assert.Single(variants.Select(variant => Signature(problem, variant)).Distinct());
    }

    [SeededProperty(MaxTest = 10)]
    public void InsertionsAreTheSameOnEveryIsa(int seed)
    {
        Random random = new(seed);
        LinearOrdering problem = LinearOrdering.FromMatrix(Instances.Weights(random, 40 + random.Next(40)));
        Assert.Single(
            MachineProbe.Isas.Select(isa => Signature(problem, Repeatable with { Isa = isa, Iterations = 50_000 })).Distinct());
    }

    [Fact]
    public void SeveralLargeComponentsAreEachSolved()
    {
        // Three interleaved copies of one problem, each far ahead of the next.
        LinearOrdering part = Instances.Uniform(30);
        long[,] weights = Instances.Matrix(90, (i, j) => i % 3 == j % 3 ? (long)part[i / 3, j / 3] : i % 3 < j % 3 ? 2 : 0);
        LinearOrdering whole = LinearOrdering.FromMatrix(weights);
        SolveOptions options = Repeatable with { Iterations = 500_000 };
        Assert.Equal(3, Decomposition.Of(whole).Components.Count);
        Assert.Equal((3 * Solver.Solve(part, options).Value) + (3 * 900 * 2), Solver.Solve(whole, options).Value);
    }

    [Fact]
    public void AFewHugeWeightsDoNotDrownTheOthers()
    {
        LinearOrdering plain = Instances.Uniform(60);
        OrderingResult free = Solver.Solve(plain, Repeatable with { Iterations = 1_000_000 });
        const long Huge = 1L << 50;
        long[,] weights =
            Instances.Matrix(60, (i, j) => (long)plain[i, j] + (i == free.Order[10] && j == free.Order[40] ? Huge : 0));
        Assert.True(Solver.Solve(LinearOrdering.FromMatrix(weights), Repeatable with { Iterations = 2_000_000 })
            .Value >= free.Value + Huge);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void AStartIsNeverMadeWorse(QStorage storage)
    {
        LinearOrdering problem = Instances.Uniform(50);
        OrderingResult good = Solver.Solve(problem, Repeatable with { Iterations = 200_000 });
        foreach (long iterations in (long[])[0, 1, 3000])
        {
            Assert.True(Solver.Solve(problem, Repeatable with { Storage = storage, Iterations = iterations, Start = good.Order })
                .Value >= good.Value);
        }
    }

    [Fact]
    public void ALargeProblemHasAFairOrderBeforeAnySearch()
    {
        LinearOrdering problem = LinearOrdering.FromMatrix(Instances.Matrix(2000, (i, j) => i > j ? 3 : j - i == 1999 ? 4 : 1));

        // One arc against the grain makes a single component, which presolve leaves as it finds it.
        Assert.Equal(3 * 1000 * 1999, Solver.Solve(problem, Repeatable with { Iterations = 0 }).Value);
    }

    [Fact]
    public void AQThatCannotFitIsRefusedWithAdvice()
    {
        LinearOrdering problem = LinearOrdering.FromMatrix(new int[4000, 4000]);
        InputException refusal =
            Assert.Throws<InputException>(() => Solver.Solve(problem, new SolveOptions { Storage = QStorage.Packed }));
        Assert.Contains("TB, but only", refusal.Message, StringComparison.Ordinal);
        Assert.Contains("--storage implicit", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void SumsThatCouldOverflowAreRefused()
    {
        Assert.Throws<InputException>(() => LinearOrdering.FromMatrix(Instances.Matrix(3, (_, _) => long.MinValue)));
        Assert.Throws<InputException>(() => Solver.Solve(Instances.Paper, new SolveOptions { Penalty = 1e20m }));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void WeightsAtTheLimitDoNotWrap(QStorage storage)
    {
        const long Third = WeightScale.MaxTotal / 3;
        LinearOrdering cycle = LinearOrdering.FromMatrix(new[,] { { 0, Third - 1, 0 }, { 0, 0, Third }, { Third, 0, 0 } });
        Assert.Equal(2 * Third, Solver.Solve(cycle, Repeatable with { Storage = storage }).Value);
    }

    /// <summary>All that the search found, each score checked against the weights.</summary>
    private static string Signature(LinearOrdering problem, SolveOptions options)
    {
        OrderingResult result = Solver.Solve(problem, options);
        Assert.All(result.Run.Elites, elite => Assert.Equal(problem.ScorePlaces(elite.Genes), elite.Score));
        IEnumerable<string> pool = result.Run.Elites.Select(elite => string.Join(' ', elite.Genes.ToArray()));
        return $"{result.Iterations}|{string.Join(' ', result.Run.History.Select(step => step.Score))}|{string.Join('|', pool)}";
    }
}
