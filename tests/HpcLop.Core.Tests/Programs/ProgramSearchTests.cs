using HpcLop.Driver;
using HpcLop.Programs;

namespace HpcLop.Core.Tests.Programs;

public class ProgramSearchTests
{
    private static readonly SolveOptions Short = new() { Threads = 1, Seed = 1, Iterations = 20_000 };

    [SeededProperty(MaxTest = 200)]
    public void TinyProgramsAreProved(int seed)
    {
        SmallProgram small = new(seed, 7);
        ProgramResult result = Solver.Solve(small.Program, Short);
        decimal? optimum = small.Optimum;
        Assert.Equal(optimum is null ? SolveStatus.Infeasible : SolveStatus.Optimal, result.Status);
        Assert.Equal((optimum, StopReason.Proved), (result.IsFeasible ? result.Value : null, result.Stop));
    }

    [SeededProperty(MaxTest = 30)]
    public void AStoredRecastGivesTheSameAnswer(int seed)
    {
        SmallProgram small = new(seed, 3);
        QStorage storage = QStorage.Packed + (int)((uint)seed % 3);
        ProgramResult result = Solver.Solve(small.Program, new() { Threads = 1, Seed = 1, Storage = storage });
        Assert.Equal((small.Optimum, storage), (result.IsFeasible ? result.Value : null, result.Storage));
        Assert.Equal(small.Optimum is null ? SolveStatus.Infeasible : SolveStatus.Optimal, result.Status);
    }

    [SeededProperty]
    public void TheRelaxationBoundsTheOptimumAtEveryStep(int seed)
    {
        SmallProgram small = new(seed & ~1, 6);
        ProgramSpace space = new(small.Program);
        long best = small.Points().Max(x => space.Evaluate(x));
        Relaxation relaxation = new(new MoveTable(Inequalities.Of(space, tighten: true), null));
        for (int step = 0; step < 200; step++)
        {
            relaxation.Step();
            Assert.True(relaxation.Bound() >= best);
        }
    }

    [SeededProperty]
    public void UpdatedGainsEqualFreshOnes(int seed, bool squared)
    {
        ProgramSpace space = new(new SmallProgram(seed, 8).Program);
        MoveTable table = new(Inequalities.Of(space, tighten: true), null);
        (PenaltyState walked, PenaltyState fresh) = (new(table, squared), new(table, squared));
        walked.Weights.Fill(2);
        walked.Load(space.Origin(), 1);
        Rng rng = new(seed);
        for (int step = 0; step < 100; step++)
        {
            if (rng.Next(table.Count) is int move && walked.Allows(move))
            {
                walked.Apply(move);
            }

            if (walked.BrokenRows.Count > 0)
            {
                walked.AddWeight(walked.BrokenRows[0], 1);
            }
        }

        walked.Weights.CopyTo(fresh.Weights);
        fresh.Load(walked.X, 1);
        Assert.Equal(fresh.Gains.ToArray(), walked.Gains.ToArray());
        Assert.Equal((fresh.Profit, fresh.BrokenRows.Count), (walked.Profit, walked.BrokenRows.Count));
    }

    [Fact]
    public void AnIntegerKnapsackReachesItsDynamicProgrammingOptimum()
    {
        (BinaryProgram program, int optimum) = Knapsack();
        ProgramResult result = Solver.Solve(program, Short with { Iterations = 500_000, Target = optimum });
        Assert.Equal((optimum, true), (result.Value, result.IsFeasible));
        Assert.Equal((SearchMethod.Xqx, QStorage.Implicit), (result.Method, result.Storage));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(50)]
    public void ASeedAndAnIterationLimitRepeat(int? penalty)
    {
        BinaryProgram program = Ordering(14);
        SolveOptions options = Short with { Iterations = 300, Penalty = penalty };
        (ProgramResult first, ProgramResult second) = (Solver.Solve(program, options), Solver.Solve(program, options));
        Assert.Equal(first.X, second.X);
        Assert.Equal(first.Iterations, second.Iterations);
        Assert.InRange(first.Iterations, 1, 300);
        Assert.True(first.IsFeasible);
    }

    [Fact]
    public void ACancelledSolveKeepsItsStart()
    {
        BinaryProgram program = Ordering(14);
        int[] start = [.. Enumerable.Repeat(1, program.Count)];
        ProgramResult result = Solver.Solve(program, Short with { Start = start }, null, new CancellationToken(true));
        Assert.Equal(start, result.X);
        Assert.Equal(StopReason.Interrupted, result.Stop);
    }

    [Fact]
    public void AnAssignmentIsProvedByTheRelaxation()
    {
        const int Side = 12;
        long[,] costs = SeededMatrix.Create(Side, 3);
        ProgramBuilder model = new();
        Variable[] x = [.. Enumerable.Range(0, Side * Side).Select(cell => model.AddBinary($"x{cell}"))];
        for (int line = 0; line < Side; line++)
        {
            model.AddEqual(LinearExpression.Sum(x.Where(v => v.Index / Side == line)), 1);
            model.AddEqual(LinearExpression.Sum(x.Where(v => v.Index % Side == line)), 1);
        }

        model.Minimize(LinearExpression.Sum(x.Select(v => costs[v.Index / Side, v.Index % Side] * v)));
        long[] least = new long[1 << Side];
        for (int used = 1; used < least.Length; used++)
        {
            least[used] = Enumerable.Range(0, Side).Where(job => ((used >> job) & 1) == 1)
                .Min(job => least[used ^ (1 << job)] + costs[int.PopCount(used) - 1, job]);
        }

        ProgramResult result = Solver.Solve(model.Build(), new() { Threads = 2, Seed = 1 });
        Assert.Equal((least[^1], SolveStatus.Optimal), (result.Value, result.Status));
    }

    [Fact]
    public void InfeasibilityThatIsNotProvedIsUnknownAndTheSearchEndsByItself()
    {
        // An odd cycle of "exactly one of two sets" has only fractional solutions.
        ProgramBuilder model = new();
        LinearExpression[] sets = [.. Enumerable.Range(0, 3).Select(set =>
            LinearExpression.Sum(Enumerable.Range(0, 20).Select(member => model.AddBinary($"x{set}_{member}"))))];
        for (int set = 0; set < 3; set++)
        {
            model.AddEqual(sets[set] + sets[(set + 1) % 3], 21);
        }

        ProgramResult result = Solver.Solve(model.Build(), new() { Threads = 1, Seed = 1 });
        Assert.Equal((SolveStatus.Unknown, StopReason.Converged), (result.Status, result.Stop));
        Assert.Single(result.BrokenRows);
    }

    private static BinaryProgram Ordering(int items) =>
        new OrderingProgram(LinearOrdering.FromMatrix(SeededMatrix.Create(items, 5))).Build();

    private static (BinaryProgram Program, int Optimum) Knapsack()
    {
        const int Capacity = 5000;
        Random random = new(7);
        ProgramBuilder model = new();
        LinearExpression weight = 0;
        LinearExpression profit = 0;
        int[] best = new int[Capacity + 1];
        for (int item = 0; item < 120; item++)
        {
            (int size, int extra, int copies) = (random.Next(20, 300), random.Next(60), random.Next(1, 6));
            Variable taken = model.AddInteger($"item{item}", 0, copies);
            (weight, profit) = (weight + (size * taken), profit + ((size + extra) * taken));
            for (; copies > 0; copies--)
            {
                for (int room = Capacity; room >= size; room--)
                {
                    best[room] = Math.Max(best[room], best[room - size] + size + extra);
                }
            }
        }

        model.AddAtMost(weight, Capacity);
        model.Maximize(profit);
        return (model.Build(), best[Capacity]);
    }
}
