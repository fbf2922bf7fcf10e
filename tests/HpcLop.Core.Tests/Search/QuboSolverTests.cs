namespace HpcLop.Tests.Search;

public sealed class QuboSolverTests
{
    private static readonly QStorage[] Storages = [QStorage.Packed, QStorage.Square, QStorage.Sparse];

    [SeededProperty(MaxTest = 30)]
    public void TinyProblemsAreProved(int seed)
    {
        Random random = new(seed);
        Qubo problem = RandomQubo(random, 1 + random.Next(10));
        decimal[] values =
            [.. Enumerable.Range(0, 1 << problem.Count)
                .Select(x => problem.Score([.. Enumerable.Range(0, problem.Count).Select(v => x >> v & 1)]))];
        QuboResult result = Solver.Solve(problem, new SolveOptions { Storage = Storages[random.Next(3)] });
        Assert.Equal(problem.Sense == Sense.Maximize ? values.Max() : values.Min(), result.Value);
        Assert.Equal((SolveStatus.Optimal, StopReason.Proved), (result.Status, result.Stop));
    }

    [SeededProperty(MaxTest = 10)]
    public void FlipsAreTheSameOnEveryIsaAndStorage(int seed)
    {
        Random random = new(seed);
        Qubo problem = RandomQubo(random, 30 + random.Next(280));
        SolveOptions options = new() { Threads = 1, Seed = seed, Iterations = 8000 };
        IEnumerable<QuboResult> results = Storages.SelectMany(storage =>
            MachineProbe.Isas.Select(isa => Solver.Solve(problem, options with { Storage = storage, Isa = isa })));
        Assert.Single(results.Select(result =>
        {
            Assert.All(result.Run.Elites, elite => Assert.Equal(problem.Evaluate(elite.Genes), elite.Score));
            string scores = string.Join(' ', result.Run.Elites.Select(elite => elite.Score));
            return $"{result.Iterations} {string.Concat(result.X)} {scores}";
        }).Distinct());
    }

    [Fact]
    public void FindsAPlantedCut()
    {
        // Every edge joins an even vertex to an odd one, so all can be cut.
        Random random = new(3);
        QuboBuilder cut = new(2000, Sense.Maximize);
        for (int edge = 0; edge < 10_000; edge++)
        {
            (int even, int odd) = (2 * random.Next(1000), (2 * random.Next(1000)) + 1);
            cut.Add(even, 1).Add(odd, 1).Add(even, odd, -2);
        }

        QuboResult result = Solver.Solve(cut.Build(), new SolveOptions { Seed = 1, Threads = 1, Target = 10_000 });
        Assert.Equal((10_000, QStorage.Sparse), (result.Value, result.Storage));
    }

    [Fact]
    public void OptionsOfOrderingsAreRefused()
    {
        Qubo problem = RandomQubo(new Random(1), 5);
        Assert.Throws<InputException>(() => Solver.Solve(problem, new SolveOptions { Method = SearchMethod.Insert }));
        Assert.Throws<InputException>(() => Solver.Solve(problem, new SolveOptions { Storage = QStorage.Implicit }));
        Assert.Throws<InputException>(() => Solver.Solve(problem, new SolveOptions { Penalty = 2 }));
    }

    private static Qubo RandomQubo(Random random, int count)
    {
        long largest = random.GetItems((long[])[1, 127, 30_000, int.MaxValue], 1)[0];
        long factor = largest == int.MaxValue ? 1 : random.GetItems((long[])[1, 2, 3, 100_000], 1)[0];
        long[,] entries = Instances.Matrix(count, (i, j) => random.NextInt64(-largest, largest + 1) * (i == j ? 1 : factor));
        return Qubo.FromFunction(count, (i, j) => entries[i, j], (Sense)random.Next(2));
    }
}
