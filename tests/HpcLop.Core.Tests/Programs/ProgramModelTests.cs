namespace HpcLop.Core.Tests.Programs;

public class ProgramModelTests
{
    [Fact]
    public void TermsAndConstantsOfBothSidesAreGathered()
    {
        ProgramBuilder model = new();
        (Variable x, Variable k) = (model.AddBinary("x"), model.AddInteger("k", -3, 3));
        model.AddAtMost((2 * (x + k)) + 1, k - x + 4, "cap");
        model.Maximize(10 - (k * 0.5m) + -x);
        BinaryProgram program = model.Build();

        Assert.Equal(10, program.Score([1, -2]));
        Assert.Empty(program.Check([1, 0]));
        Assert.Equal("cap: 4, but must be at most 3", Assert.Single(program.Check([1, 1])).ToString());
        Assert.Contains("variable k is 4", Assert.Throws<InputException>(() => program.Score([0, 4])).Message);
    }

    [Fact]
    public void BadModelsAreRefused()
    {
        ProgramBuilder model = new();
        Assert.Throws<InputException>(model.Build);
        model.AddBinary("x");
        Assert.Throws<InputException>(() => model.AddBinary("x"));
        Assert.Throws<InputException>(() => model.AddInteger("k", 2, 1));
        Assert.Throws<InputException>(() => model.AddAtMost(new ProgramBuilder().AddBinary("y"), 1));
    }

    [Fact]
    public void ARowWiderThanADecimalIsStillExact()
    {
        ProgramBuilder model = new();
        (Variable big, Variable small) = (model.AddBinary("big"), model.AddBinary("small"));
        model.AddAtMost((1e18m * big) + (1e-20m * small), 1e18m);
        model.Maximize((2 * big) + small);
        BinaryProgram program = model.Build();

        Assert.Single(program.Check([1, 1]));
        ProgramResult result = Solver.Solve(program);
        Assert.Equal((2, SolveStatus.Optimal), (result.Value, result.Status));
        Assert.Throws<InputException>(() => program.ToQubo());
    }

    [Fact]
    public void ARoundedObjectiveIsNotCalledOptimal()
    {
        ProgramBuilder model = new();
        (Variable big, Variable small, Variable other) = (model.AddBinary("big"), model.AddBinary("a"), model.AddBinary("b"));
        model.AddAtMost(small + other, 1);
        model.Maximize((1e15m * big) + (1e-9m * small) + (1e-9m * other));
        ProgramResult result = Solver.Solve(model.Build(), new() { Start = [1, 1, 0] });
        Assert.Equal((1e15m + 1e-9m, SolveStatus.Feasible), (result.Value, result.Status));
        Assert.True(result.Bound > result.Value);
    }
}
