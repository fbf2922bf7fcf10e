using HpcLop.Driver;
using HpcLop.Exact.Programs;
using HpcLop.Generators;
using HpcLop.Programs;

namespace HpcLop.Exact.Tests;

public sealed class ProgramProofTests
{
    private static readonly SolveOptions ProofAlone = new() { Iterations = 0, Threads = 1, Seed = 1 };

    [SeededProperty(MaxTest = 80)]
    public void TheResultMatchesEnumeration(int seed)
    {
        Random random = new(seed);
        BinaryProgram program = RandomProgram(random, () => random.Next(-40, 41) / 4m);
        ProgramResult result = ProveFromLowerBounds(program, ProofAlone with { Threads = random.Next(1, 3) });
        decimal? best = BestByEnumeration(program);
        Assert.Equal(
            (best is null ? SolveStatus.Infeasible : SolveStatus.Optimal, StopReason.Proved), (result.Status, result.Stop));
        Assert.Equal(best, result.Bound);
    }

    [SeededProperty(MaxTest = 40)]
    public void RoundedCoefficientsLeaveTheBoundValid(int seed)
    {
        Random random = new(seed);
        BinaryProgram program = RandomProgram(random, () => decimal.Round(random.Next(-40, 41) / 7m, 22));
        ProgramResult result = ProveFromLowerBounds(program, ProofAlone);
        if (BestByEnumeration(program) is decimal best)
        {
            Assert.False(program.IsBetter(best, result.Bound!.Value));
            Assert.True(result.Status != SolveStatus.Optimal || result.Value == best);
        }
        else
        {
            Assert.False(result.IsFeasible);
        }
    }

    [Fact]
    public void TheOrderingProgramHasTheOrderingOptimum()
    {
        LinearOrdering problem = LakGenerator.Generate(9, 1);
        ProgramResult result = ExactSolver.Prove(new OrderingProgram(problem).Build(), ProofAlone with { Iterations = 100 });
        Assert.Equal((SolveStatus.Optimal, ExactSolver.Prove(problem, ProofAlone).Value), (result.Status, result.Value));
    }

    [Fact]
    public void TimeInterruptsTheNativeSolver()
    {
        BinaryProgram program = new OrderingProgram(LakGenerator.Generate(40, 1)).Build();
        ProgramResult result = ProveFromLowerBounds(program, ProofAlone with { TimeLimit = TimeSpan.FromMilliseconds(400) });
        Assert.Equal((SolveStatus.Feasible, StopReason.Time), (result.Status, result.Stop));
    }

    [Fact]
    public void AMissingLibraryBecomesAMessageAndAFaultOfOursDoesNot()
    {
        TypeInitializationException missing = new("Solver", new DllNotFoundException("Unable to load 'x'. Try this.\nOr that."));
        Assert.Equal("OR-Tools could not be loaded (Unable to load 'x')", NativeSolver.Try(() => throw missing));
        Assert.Throws<InvalidOperationException>(() => NativeSolver.Try(() => throw new InvalidOperationException()));
    }

    /// <summary>Keeps the heuristic and its presolve out, so that the answer is the native solver's.</summary>
    private static ProgramResult ProveFromLowerBounds(BinaryProgram program, SolveOptions options)
    {
        RunSummary run = Solver.Solve(LakGenerator.Generate(1, 1), ProofAlone).Run with { Stop = StopReason.Iterations };
        int[] x = Array.ConvertAll(program.Variables.ToArray(), variable => variable.Lower);
        return ProgramProver.ProveFrom(
            program, ProgramResult.Create(program, x, null, false, run), new RunSettings(options, null, default));
    }

    private static BinaryProgram RandomProgram(Random random, Func<decimal> coefficient)
    {
        ProgramVariable[] variables =
            [.. Enumerable.Range(0, random.Next(1, 7))
                .Select(index => new ProgramVariable($"x{index}", -(index % 2), 1, coefficient()))];
        ProgramRow RandomRow(int index)
        {
            Term[] terms = [.. variables.Select((_, variable) => new Term(variable, random.Next(3) == 0 ? 0 : coefficient()))];
            decimal side = coefficient();
            return ProgramRow.Create($"r{index}", terms, random.Next(2) == 0 ? null : side - random.Next(12), side);
        }

        Sense sense = random.Next(2) == 0 ? Sense.Maximize : Sense.Minimize;
        return new(sense, variables, [.. Enumerable.Range(0, random.Next(4)).Select(RandomRow)], coefficient(), 1, []);
    }

    private static decimal? BestByEnumeration(BinaryProgram program)
    {
        IEnumerable<int[]> points = [[]];
        foreach (ProgramVariable variable in program.Variables)
        {
            points = points.SelectMany(x => Enumerable.Range(variable.Lower, (int)variable.Range + 1)
                .Select(value => (int[])[.. x, value]));
        }

        decimal?[] values = [.. points.Where(x => program.Check(x).Count == 0).Select(x => program.Score(x))];
        return program.Sense == Sense.Maximize ? values.Max() : values.Min();
    }
}
