using HpcLop.Bounds;
using HpcLop.Driver;
using HpcLop.Generators;
using HpcLop.Ordering;

namespace HpcLop.Core.Tests.Bounds;

public sealed class CycleBoundObserverTests
{
    [Theory]
    [InlineData(null, true)]
    [InlineData(1_000L, false)]
    public void TheBoundIsValidAndWaitsForTheEndOfARunThatMustRepeat(long? iterations, bool earlyBound)
    {
        LinearOrdering problem = LakGenerator.Generate(24, 1);
        int[] places = Permutation.Identity(problem.Count);
        RunSettings settings = new(new SolveOptions { Iterations = iterations }, null, default);
        SearchRun run = new(new OrderSpace(problem), null!, settings, new Elite(places, problem.ScorePlaces(places)));
        Presolve presolve = new(problem);
        presolve.Run(run);
        long trivial = run.ScoreBound!.Value;
        CycleBoundObserver observer = new(problem, presolve);
        while (observer.Loss == 0 && settings.Elapsed < TimeSpan.FromMinutes(2))
        {
            Thread.Sleep(10);
            observer.Tick(run);
        }

        Assert.Equal(earlyBound, run.ScoreBound < trivial);
        observer.Finish(run);
        Assert.Equal(trivial - observer.Loss, run.ScoreBound);
        decimal found = Solver.Solve(problem, new SolveOptions { Iterations = 10_000, Threads = 1, Seed = 1 }).Value;
        Assert.InRange(run.ScoreBound!.Value, found, trivial - 1);
    }
}
