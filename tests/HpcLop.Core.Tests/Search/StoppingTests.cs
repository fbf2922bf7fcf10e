using HpcLop.Driver;
using HpcLop.Programs;

namespace HpcLop.Tests.Search;

public sealed class StoppingTests
{
    [Fact]
    public void TheFirstRuleThatIsMetGivesTheReason()
    {
        using CancellationTokenSource source = new();
        (long score, long? bound) = (5, null);
        StopRule rule = StopRule.Any(
            StopRule.OnCancel(source.Token),
            StopRule.AtBound(() => score, () => bound),
            StopRule.AtTarget(7, target => score >= target),
            StopRule.After(TimeSpan.FromSeconds(2)),
            StopRule.After(null),
            StopRule.AtTarget(null, _ => true));
        Assert.Null(rule.Check(TimeSpan.FromSeconds(1)));
        Assert.Equal(StopReason.Time, rule.Check(TimeSpan.FromSeconds(2)));
        (score, bound) = (7, 8);
        Assert.Equal(StopReason.Target, rule.Check(TimeSpan.Zero));
        bound = 7;
        Assert.Equal(StopReason.Proved, rule.Check(TimeSpan.Zero));
        source.Cancel();
        Assert.Equal(StopReason.Interrupted, rule.Check(TimeSpan.Zero));
    }

    [Theory]
    [InlineData(SearchMethod.Auto, 90, 1_000_000)]
    [InlineData(SearchMethod.Auto, 70, -500)]
    [InlineData(SearchMethod.Xqx, 45, 1_000_000)]
    public void AConstantAddedToEveryWeightChangesNoMoveAndNoStop(SearchMethod method, int count, long constant)
    {
        long[,] weights = SeededMatrix.Create(count, count);
        long[,] shifted = new long[count, count];
        for (int cell = 0; cell < weights.Length; cell++)
        {
            shifted[cell / count, cell % count] = weights[cell / count, cell % count] + constant;
        }

        SolveOptions options = new() { Method = method, Threads = 1, Seed = count };
        OrderingResult plain = Solver.Solve(LinearOrdering.FromMatrix(weights), options);
        OrderingResult moved = Solver.Solve(LinearOrdering.FromMatrix(shifted), options);
        Assert.Equal(plain.Order, moved.Order);
        Assert.Equal((StopReason.Converged, plain.Iterations), (moved.Stop, moved.Iterations));
        Assert.Equal(plain.Value + (constant * count * (count - 1) / 2), moved.Value);
    }

    [Fact]
    public void AConstantInAProgramsObjectiveDoesNotMoveItsStop()
    {
        long Threshold(int fixedCost)
        {
            ProgramBuilder builder = new();
            builder.Maximize((1_000_000 * builder.AddBinary("x")) + (fixedCost * builder.AddInteger("one", 1, 1)));
            using ProgramSearch search = new(new ProgramSpace(builder.Build()), null);
            return search.WorthwhileGain(400_000 + fixedCost);
        }

        Assert.Equal((41, 41), (Threshold(0), Threshold(1_000_000_000)));
    }

    [Theory]
    [InlineData(QStorage.Square, null)]
    [InlineData(QStorage.Packed, 1000)]
    public void AStoppedSolveBuildsNoRecast(QStorage storage, int? penalty)
    {
        BinaryProgram program = Knapsack(600, 4);
        SolveOptions options = new() { Storage = storage, Penalty = penalty, Threads = 1 };
        long whole = Allocated(() => program.ToQubo());

        Assert.InRange(Work(options, new CancellationToken(true), StopReason.Interrupted), 0, whole / 8);
        Assert.InRange(Work(options with { TimeLimit = TimeSpan.Zero }, default, StopReason.Time), 0, whole / 8);

        long Work(SolveOptions stopped, CancellationToken token, StopReason reason) => Allocated(() =>
        {
            ProgramResult result = Solver.Solve(program, stopped, null, token);
            Assert.Equal((reason, 0, true), (result.Stop, result.Iterations, result.IsFeasible));
        });
    }

    [Fact]
    public void TheRecastAsksOftenAndDoesNothingOnceStopped()
    {
        Recast recast = new(new ProgramSpace(Knapsack(200, 3)));
        int asked = 0;
        Assert.NotNull(recast.Build(10, () => ++asked < 0));
        Assert.True(asked >= recast.BitCount);

        int half = asked / 2;
        asked = 0;
        Assert.Null(recast.Build(10, () => ++asked >= half));
        Assert.Equal(half, asked);
    }

    [Fact]
    public void ProcessesThatWouldChooseOtherPenaltiesSearchOneQubo()
    {
        BinaryProgram program = Knapsack(18, 2);

        // From the optimum, the trials cannot change the start, so the pool depends on the penalty alone.
        SolveOptions options =
            new() { Storage = QStorage.Square, Start = Solver.Solve(program).X, Threads = 1, Seed = 1, Iterations = 2000 };
        long[] PoolWith(SolveOptions given) => [.. Solver.Solve(program, given).Run.Elites.Select(elite => elite.Score)];

        long[] sufficient = PoolWith(options with { Penalty = new Recast(new ProgramSpace(program)).SufficientPenalty });
        Assert.NotEqual(sufficient, PoolWith(options));
        Assert.Equal(sufficient, PoolWith(options with { Cluster = new OtherRank(100, 0) }));

        // One that ran out of time while building ends the run for all.
        Assert.Equal(StopReason.Time, Solver.Solve(program, options with { Cluster = new OtherRank(0, 1) }).Stop);
    }

    private static long Allocated(Action action)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private static BinaryProgram Knapsack(int count, int rows)
    {
        Random random = new(count);
        ProgramBuilder builder = new();
        Variable[] taken = [.. Enumerable.Range(0, count).Select(item => builder.AddBinary($"x{item}"))];
        builder.Maximize(LinearExpression.Sum(taken.Select(item => random.Next(90, 100) * item)));
        for (int row = 0; row < rows; row++)
        {
            builder.AddAtMost(LinearExpression.Sum(taken.Select(item => random.Next(1, 100) * item)), 20 * count);
        }

        return builder.Build();
    }

    private sealed class OtherRank(params long[] answers) : ICluster
    {
        private int next;

        public int Ranks => 2;

        public long ShareOf(long iterations) => iterations;

        public ITeamLink JoinTeam(int length, bool adds) => throw new NotSupportedException();

        public long Greatest(long value, CancellationToken cancellation) => Math.Max(value, answers[next++]);
    }
}
