using HpcLop.Driver;

namespace HpcLop.Programs;

/// <summary>Picks the search for a program and runs it.</summary>
internal static class ProgramSolver
{
    public static ProgramResult Solve(BinaryProgram program, RunSettings settings)
    {
        SolveOptions options = settings.Options;
        if (options.Method == SearchMethod.Insert)
        {
            throw new InputException("the insert method is for orderings only; a program takes auto or xqx");
        }

        ProgramSpace space = new(program);
        int[] first = options.Start is { } start ? program.Checked(start) : space.Origin();
        if (options.Storage is not (QStorage.Auto or QStorage.Implicit))
        {
            return new StoredRecastSolver(space, settings, first).Solve();
        }

        using ProgramSearch search = new(space, options.Penalty);
        RunSummary run = SearchDriver.Run(space, search, settings, first);

        // Rounded profits can rank two close solutions the wrong way round.
        int[] x = !space.Scale.IsExact && space.Prefers(first, run.Best.Genes) ? first : run.Best.Genes.ToArray();
        decimal? bound = run.ScoreBound == long.MaxValue ? null : space.BoundOf(run.ScoreBound);
        return ProgramResult.Create(program, x, bound, search.ProvedInfeasible, run);
    }
}
