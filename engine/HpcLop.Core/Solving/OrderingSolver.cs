using HpcLop.Bounds;
using HpcLop.Driver;
using HpcLop.Ordering;

namespace HpcLop.Solving;

/// <summary>Runs the chosen method on an ordering problem.</summary>
internal static class OrderingSolver
{
    public static OrderingResult Solve(LinearOrdering problem, RunSettings settings)
    {
        int[] first = settings.Options.Start is { } start
            ? Permutation.CheckedInverse(start, problem.Count)
            : Permutation.Identity(problem.Count);
        Presolve presolve = new(problem);
        using ISearch search = Methods.CreateSearch(problem, presolve, settings);
        RunSummary run = Runs.Drive(new OrderSpace(problem), search, settings, first, new CycleBoundObserver(problem, presolve));
        return OrderingResult.Create(problem, Permutation.Inverse(run.Best.Genes), run);
    }
}
