using HpcLop.Driver;
using HpcLop.Programs;

namespace HpcLop.Solving;

/// <summary>Picks the search for a program and runs it.</summary>
internal static class ProgramSolver
{
    public static ProgramResult Solve(BinaryProgram program, RunSettings settings)
    {
        SolveOptions options = settings.Options;
        Methods.RequireQ(options.Method, "a program");
        ProgramSpace space = new(program);
        int[] first = options.Start is { } start ? program.Checked(start) : space.Origin();
        if (options.Storage is not (QStorage.Auto or QStorage.Implicit))
        {
            return new StoredRecastSolver(space, settings, first).Solve();
        }

        using ProgramSearch search = new(space, options.Penalty);
        RunSummary run = Runs.Drive(space, search, settings, first);

        // Rounded profits can rank two close solutions the wrong way round.
        int[] x = !space.Scale.IsExact && space.Prefers(first, run.Best.Genes) ? first : run.Best.Genes.ToArray();
        decimal? bound = run.ScoreBound is long proved ? space.BoundOf(proved) : null;
        return ProgramResult.Create(program, x, bound, search.ProvedInfeasible, run);
    }
}
