using HpcLop.Driver;
using HpcLop.Kernels;
using HpcLop.Quadratic;

namespace HpcLop.Core.Tests.Quadratic;

public sealed class QuboModelTests
{
    // Small integers, short decimals, integers with a large common factor, integers past 32 and 64 bits, and long decimals.
    private static readonly Func<Random, decimal>[] Coefficients =
    [
        random => random.Next(-9, 10),
        random => random.Next(-999, 1000) / (random.Next(2) == 0 ? 10m : 1000m),
        random => random.Next(-99, 100) * 7_000_000_000m,
        random => random.Next(-int.MaxValue, int.MaxValue),
        random => random.NextInt64(-long.MaxValue, long.MaxValue) * 100m,
        random => random.NextInt64(-long.MaxValue, long.MaxValue) / 1e18m,
    ];

    [SeededProperty(MaxTest = 200)]
    public void ScoresAndBoundsAgreeWithTheTermsAsGiven(int seed)
    {
        Random random = new(seed);
        (int count, int kind, Sense sense) = (random.Next(1, 7), random.Next(Coefficients.Length), (Sense)random.Next(2));
        (int I, int J, decimal Value)[] terms =
            [.. Enumerable.Range(0, random.Next(25))
                .Select(_ => (random.Next(count), random.Next(count), Coefficients[kind](random)))];
        QuboBuilder builder = new QuboBuilder(count, sense).AddConstant(2.5m);
        Array.ForEach(terms, term => builder.Add(term.I, term.J, term.Value));
        Qubo problem = builder.Build();

        Assert.False(kind < 3 && problem.IsRounded);
        for (int bits = 0; bits < 1 << count; bits++)
        {
            int[] x = Bits.Unpack([bits], count);
            decimal expected = 2.5m + terms.Sum(term => term.Value * x[term.I] * x[term.J]);
            Assert.Equal(expected, problem.Score(x));
            Assert.Equal(expected, 2.5m + problem.OriginalTerms().Sum(term => term.Value * x[term.Row] * x[term.Column]));
            Assert.True(problem.IsAtLeastAsGood(problem.BoundOnOriginals(problem.Evaluate([bits])), expected));
        }

        AssertStatistics(problem);
    }

    [SeededProperty]
    public void AFunctionGivesTheSameModelAsItsMatrix(int seed)
    {
        Random random = new(seed);
        (int count, Sense sense) = (random.Next(1, 7), (Sense)random.Next(2));
        long limit = random.GetItems([100, 1L << 40, long.MaxValue], 1)[0];
        long[,] upper = new long[count, count];
        for (int cell = 0; cell < upper.Length; cell++)
        {
            upper[cell / count, cell % count] = cell / count <= cell % count ? random.NextInt64(-limit, limit) : 0;
        }

        (Qubo lazy, Qubo stored) = (Qubo.FromFunction(count, (i, j) => upper[i, j], sense), Qubo.FromMatrix(upper, sense));
        for (int bits = 0; bits < 1 << count; bits++)
        {
            Assert.Equal(stored.ScoreBits([bits]), lazy.ScoreBits([bits]));
            Assert.True(lazy.IsAtLeastAsGood(lazy.BoundOnOriginals(lazy.Evaluate([bits])), stored.ScoreBits([bits])));
        }

        AssertStatistics(lazy);
    }

    [Fact]
    public void ThreadsMeasureTheSameAsOne()
    {
        long[,] matrix = SeededMatrix.Create(50, 1);
        PairSource pairs = Qubo.FromFunction(50, (i, j) => 6 * matrix[i, j], Sense.Maximize).Pairs;
        PairTotals several = PairTotals.Measure(50, pairs, 3);
        Assert.Equivalent(PairTotals.Measure(50, pairs, 1), several);
        Assert.Equal(6, several.Factor);
    }

    [Fact]
    public void DoublesAreReadAsTheirShortestDecimals()
    {
        Qubo problem = Qubo.FromMatrix(new[,] { { 0.1, 0.2 }, { 0.4, 0 } }, Sense.Minimize);
        Assert.Equal(0.7m, problem.Score([1, 1]));
        Assert.False(problem.IsRounded);
    }

    [Fact]
    public void ABuilderGoesOnWithoutChangingWhatItBuilt()
    {
        QuboBuilder builder = new QuboBuilder(2, Sense.Maximize).Add(1, 0, 3);
        Qubo first = builder.Build();
        Qubo second = builder.Add(0, 1, 0.25m).Add(0, 1).Build();
        Assert.Equal((3m, 4.25m), (first.Score([1, 1]), second.Score([1, 1])));
    }

    [Theory]
    [InlineData(1, SolveStatus.Optimal, StopReason.Proved)]
    [InlineData(0.1234567890123, SolveStatus.Feasible, StopReason.Converged)]
    public void OnlyAnExactProblemIsCalledOptimal(decimal weight, SolveStatus status, StopReason stop)
    {
        Qubo problem = new QuboBuilder(3, Sense.Minimize).Add(0, 1, -weight).Add(1, 2, -1).Build();
        long score = problem.Evaluate([7]);
        QuboResult result = QuboResult.Create(problem, [7], score, Summaries.Finished(new Elite([7], score)));
        Assert.Equal((-1 - weight, status, stop), (result.Value, result.Status, result.Stop));
        Assert.Equal([1, 1, 1], result.X);
    }

    [Fact]
    public void GenesPastTheLastVariableAreInvalid()
    {
        QuboSpace space = new(new QuboBuilder(33, Sense.Maximize).Build());
        Assert.True(space.IsValid([-1, 1]));
        Assert.False(space.IsValid([0, 2]));
        Assert.False(space.IsValid([0]));
        Assert.Equal(33, space.Distance([-1, 1], [0, 0]));
    }

    [Fact]
    public void BadInputIsRefused()
    {
        Assert.Throws<InputException>(() => new QuboBuilder(0, Sense.Maximize));
        Assert.Throws<InputException>(() => new QuboBuilder(2, Sense.Maximize).Add(0, 2, 1));
        Assert.Throws<InputException>(() => new QuboBuilder(2, Sense.Maximize).Add(0, 1, 7e28m).Add(0, 1, 7e28m).Build());
        Assert.Throws<InputException>(() => new QuboBuilder(2, Sense.Maximize).Build().Score([0, 2]));
        Assert.Throws<InputException>(() => Qubo.FromMatrix(new[,] { { double.NaN } }, Sense.Maximize));
        Assert.Throws<InputException>(() => Qubo.FromMatrix(new int[2, 3], Sense.Maximize));
    }

    private static void AssertStatistics(Qubo problem)
    {
        List<long> pairs = [];
        for (int i = 0; i < problem.Count; i++)
        {
            long[] row = [.. Enumerable.Repeat(-1L, problem.Count)];
            problem.ReadUpperRow(i, row);
            pairs.AddRange(row.Skip(i + 1).Where(pair => pair != 0));
        }

        long[] scores = [.. Enumerable.Range(0, 1 << problem.Count).Select(bits => problem.Evaluate([bits]))];
        long gain = Enumerable.Range(0, scores.Length)
            .Max(bits => Enumerable.Range(0, problem.Count).Max(i => scores[bits ^ (1 << i)] - scores[bits]));
        Assert.Equal((pairs.Count, gain), (problem.PairCount, problem.MaxGain));
        Assert.Equal(
            Triangle.BitsFor(pairs.Append(0).Min() / problem.PairFactor, pairs.Append(0).Max() / problem.PairFactor),
            new QuboSource(problem).NarrowestBits);
        Assert.All(
            pairs, pair => Assert.True(pair % problem.PairFactor == 0 && Math.Abs(pair / problem.PairFactor) <= int.MaxValue));
        Assert.True(problem.TrivialBound >= scores.Max());
    }
}
