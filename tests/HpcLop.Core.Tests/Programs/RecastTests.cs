using HpcLop.Programs;

namespace HpcLop.Core.Tests.Programs;

public class RecastTests
{
    [SeededProperty]
    public void ThePenaltyIsZeroExactlyOnFeasiblePoints(int seed)
    {
        SmallProgram small = new(seed, 5);
        Recast recast = new(new ProgramSpace(small.Program));
        Qubo qubo = recast.Build(7, () => false)!;
        foreach (int[] x in small.Points())
        {
            int[] bits = recast.Encode(x);
            decimal loss = (small.Value(x) - qubo.Score(bits)) * (qubo.Sense == Sense.Maximize ? 1 : -1);
            Assert.Equal(x, recast.Decode(bits));
            Assert.Equal(small.IsFeasible(x), small.Program.Check(x).Count == 0);
            Assert.True(small.IsFeasible(x) ? loss == 0 : loss >= 7);
        }
    }

    [SeededProperty]
    public void TheRecastHasTheBruteForceOptimum(int seed)
    {
        SmallProgram small = new(seed, 3);
        Recast recast = new(new ProgramSpace(small.Program));
        Qubo qubo = small.Program.ToQubo();
        IEnumerable<int[]> all = Enumerable.Range(0, 1 << qubo.Count)
            .Select(pattern => Enumerable.Range(0, qubo.Count).Select(bit => (pattern >> bit) & 1).ToArray());
        int[] best = (qubo.Sense == Sense.Maximize ? all.MaxBy(qubo.Score) : all.MinBy(qubo.Score))!;
        Assert.Equal(small.Optimum, small.IsFeasible(recast.Decode(best)) ? qubo.Score(best) : null);
    }

    [Fact]
    public void KnownPenaltiesNeedNoNewVariable()
    {
        ProgramBuilder model = new();
        Variable[] x = [.. Enumerable.Range(0, 5).Select(index => model.AddBinary($"x{index}"))];
        model.AddEqual((3 * x[0]) + (2 * x[1]) + x[4], 3);
        model.AddAtMost(2 * LinearExpression.Sum(x), 3);
        model.AddAtMost(x[0], x[1]);
        model.AddAtLeast(x[2] + x[3], 1);
        model.AddAtMost(x[0] + x[1] - x[2], 1);
        model.AddAtMost(x[2] - x[0] - x[1], 0);
        Assert.Equal(5, model.Build().ToQubo().Count);

        model.AddAtMost((5 * x[0]) + (4 * x[1]) + (3 * x[2]), 7);
        Assert.Equal(5 + 3, model.Build().ToQubo().Count);
    }

    [Fact]
    public void TransitivityRowsGetThePapersPenalty()
    {
        Qubo qubo = new OrderingProgram(LinearOrdering.FromMatrix(new int[3, 3])).Build().ToQubo(1);
        for (int pattern = 0; pattern < 8; pattern++)
        {
            (int ij, int ik, int jk) = (pattern & 1, (pattern >> 1) & 1, pattern >> 2);
            Assert.Equal(-(ik + (ij * jk) - (ij * ik) - (jk * ik)), qubo.Score([ij, ik, jk]));
        }
    }
}
