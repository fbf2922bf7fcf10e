using System.CommandLine;
using HpcLop.Cli.Options;
using HpcLop.Cli.Printing;
using HpcLop.Cli.Results;
using HpcLop.Exact;
using HpcLop.Formats;

namespace HpcLop.Cli.Commands;

/// <summary><c>hpclop ilp</c>: solves a 0-1 program with linear rows.</summary>
internal sealed class IlpCommand : SearchCommand
{
    private readonly Option prove;
    private readonly VariableOptions variables;
    private readonly InputOptions input;
    private readonly Option spin;

    public IlpCommand()
        : base("ilp", "Recast a 0-1 linear or quadratic program as a QUBO and solve it.", "An MPS, LP or QPLIB file;")
    {
        prove = this.AddFlag(
            "--prove", "Go on until the solution is proved the best or the program infeasible, or --time is up.");
        variables = new VariableOptions(this);
        input = new InputOptions(this, string.Join(", ", ProgramFile.FormatNames));
        spin = QuboOptions.AddSpin(this);
    }

    public override string[] Examples => ["ilp model.mps.gz --time 10s", "ilp model.lp --prove --output solution.csv"];

    /// <summary>Reads the variables' values. Spins may be written as -1 and 1.</summary>
    public static int[] ReadSolution(InputSource source, ProgramInput read) =>
        [.. SolutionFile.ReadValues(source, read.Problem.Count, read.Problem.Names).Select((x, at) => read.Stored(at, x))];

    protected override int Search(Arguments arguments, SearchJob job)
    {
        int wanted = variables.Wanted(arguments);
        ProgramReadOptions readOptions =
            new() { Format = input.Format(arguments), Sense = input.Sense(arguments), Spin = arguments.Has(spin) };
        ProgramInput read = job.Read(() => ProgramFile.Read(input.Open(job.File, arguments, job.Context), readOptions));
        job.Context.Messages.Reading(read.Summary, read.Warnings);
        Dictionary<int, int> held = variables.Fixed(arguments, job, read.Problem.Count, read.Problem.Names)
            .ToDictionary(each => each.Key, each => read.Stored(each.Key, each.Value));
        BinaryProgram program = read.Problem.WithFixed(held);
        SolveOptions options = job.StartFile is null ? job.Options : job.Options with
        {
            Start = [.. ReadSolution(job.Context.Open(job.StartFile), read).Select((x, at) => held.GetValueOrDefault(at, x))],
        };
        ProgramResult found = job.Run<ProgramResult>(arguments.Has(prove) && job.Reports
            ? (progress, token) => ExactSolver.Prove(program, options, progress, token)
            : (progress, token) => Solver.Solve(program, options, progress, token));
        using Afterwork afterwork = job.After(found);
        (ProgramResult result, IReadOnlyList<ScoredSolution>? alternatives) =
            job.FindAlternatives(found, wanted, afterwork, token => BestSolutions.Find(program, found, wanted, token));
        VariablesAnswer answer = new(result, program.Sense, result.X, result.Names)
        {
            BrokenRows = result.BrokenRows,
            Alternatives = alternatives,
            Afterwork = afterwork,
        };
        int code = job.Deliver(answer, read.Summary, read.ReadingOptions, page => VariablesPrinter.PrintProgram(answer, page));
        if (job.PrintsJson && !result.IsFeasible)
        {
            string rows = Figures.Count(result.BrokenRows.Count, "row");
            job.Context.Messages.Note($"no feasible solution: the best attempt breaks {rows}, such as {result.BrokenRows[0]}");
        }

        return code;
    }
}
