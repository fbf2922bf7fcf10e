namespace HpcLop.Core.Tests.Programs;

public sealed class BestSolutionsTests
{
    private static readonly SolveOptions Brief = new() { Seed = 1, Threads = 1, Iterations = 5000 };

    [SeededProperty]
    public void AProgramsBestTenWithAFixedVariableAreThoseOfBruteForce(int seed)
    {
        SmallProgram small = new(seed, 7);
        int held = small.Points().Last()[2];
        BinaryProgram program = small.Program.WithFixed(new Dictionary<int, int> { [2] = held });
        int sign = program.Sense == Sense.Maximize ? -1 : 1;

        (_, IReadOnlyList<ScoredSolution> found) = BestSolutions.Find(program, Solver.Solve(program, Brief), 10);

        Assert.Equal(
            small.Points().Where(x => x[2] == held && small.IsFeasible(x)).Select(small.Value).OrderBy(v => sign * v).Take(10),
            found.Select(each => each.Value));
        Assert.All(found, each => Assert.True(each.X[2] == held && small.IsFeasible([.. each.X])));
        AssertDistinct(found);
    }

    [SeededProperty]
    public void AQubosBestTenWithFixedVariablesAreThoseOfBruteForce(int seed)
    {
        Random random = new(seed);
        int count = random.Next(1, 9);
        Qubo whole = Qubo.FromMatrix(SeededMatrix.Create(count, seed), Sense.Minimize);
        Dictionary<int, int> held = Enumerable.Range(0, count).Where(_ => random.Next(3) == 0).ToDictionary(i => i, i => i % 2);
        Qubo problem = whole.WithFixed(held);

        (QuboResult result, IReadOnlyList<ScoredSolution> found) = BestSolutions.Find(problem, Solver.Solve(problem, Brief), 10);

        IEnumerable<int[]> points = Enumerable.Range(0, 1 << count)
            .Select(bits => Enumerable.Range(0, count).Select(i => (bits >> i) & 1).ToArray())
            .Where(x => held.All(each => x[each.Key] == each.Value));
        Assert.Equal(points.Select(whole.Score).Order().Take(10), found.Select(each => each.Value));
        Assert.Equal((SolveStatus.Optimal, found[0].Value), (result.Status, result.Value));
        Assert.All(found, each => Assert.All(held, one => Assert.Equal(one.Value, each.X[one.Key])));
        AssertDistinct(found);
    }

    [Fact]
    public void ALargeQubosRunnersUpBeatEveryOtherNeighbourOfTheBest()
    {
        Qubo problem = Qubo.FromMatrix(SeededMatrix.Create(80, 3), Sense.Maximize);
        (QuboResult result, IReadOnlyList<ScoredSolution> found) = BestSolutions.Find(problem, Solver.Solve(problem, Brief), 20);

        Assert.Equal(20, found.Count);
        AssertDistinct(found);
        Assert.All(
            Enumerable.Range(0, 80).Select(flip => result.X.Select((bit, at) => at == flip ? 1 - bit : bit).ToArray()),
            x => Assert.True(problem.Score(x) <= found[^1].Value || found.Any(each => each.X.SequenceEqual(x))));
    }

    private static void AssertDistinct(IReadOnlyList<ScoredSolution> found) =>
        Assert.Distinct(found.Select(each => string.Join(' ', each.X)));
}
