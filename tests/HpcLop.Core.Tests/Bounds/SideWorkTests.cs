using HpcLop.Driver;
using HpcLop.Generators;
using HpcLop.Ordering;
using HpcLop.Parts;
using HpcLop.Solving;

namespace HpcLop.Core.Tests.Bounds;

public sealed class SideWorkTests
{
    [Theory]
    [InlineData(null, true)]
    [InlineData(1_000L, false)]
    public void TheBoundIsValidAndIsKeptFromARunThatMustRepeat(long? iterations, bool earlyBound)
    {
        LinearOrdering problem = LakGenerator.Generate(24, 1);
        int[] places = Permutation.Identity(problem.Count);
        RunSettings settings = new(new SolveOptions { Iterations = iterations }, null, default);
        SearchRun run = new(new OrderSpace(problem), null!, settings, new Elite(places, problem.ScorePlaces(places)));
        Partition partition = new Reduction(run, mayHurry: false).Of(problem);
        partition.TakeUp(run.Best);
        run.TightenBound(partition.Ceiling);
        SideWork work = new(partition, run, triesProofs: false);

        while (partition.Bound == partition.Ceiling && settings.Elapsed < TimeSpan.FromMinutes(2))
        {
            Thread.Sleep(10);
            work.Tick();
        }

        Assert.Equal(earlyBound ? partition.Bound : partition.Ceiling, run.ScoreBound);
        decimal found = Solver.Solve(problem, new SolveOptions { Iterations = 10_000, Threads = 1, Seed = 1 }).Value;
        Assert.InRange(partition.Bound, found, partition.Ceiling - 1);
    }
}
