using System.CommandLine;
using HpcLop.Cli.Options;
using HpcLop.Cli.Printing;
using HpcLop.Cli.Results;
using HpcLop.Exact;
using HpcLop.Formats;

namespace HpcLop.Cli.Commands;

/// <summary><c>hpclop ilp</c>: solves a 0-1 linear program.</summary>
internal sealed class IlpCommand : SearchCommand
{
    private readonly Option prove;
    private readonly InputOptions input;

    public IlpCommand()
        : base("ilp", "Recast a 0-1 linear program as a QUBO and solve it.", "An MPS or LP file;")
    {
        prove = this.AddFlag(
            "--prove", "Go on until the solution is proved the best or the program infeasible, or --time is up.");
        input = new InputOptions(this, string.Join(", ", ProgramFile.FormatNames));
    }

    public override string[] Examples => ["ilp model.mps.gz --time 10s", "ilp model.lp --prove --output solution.csv"];

    protected override int Search(Arguments arguments, SearchJob job)
    {
        ProgramReadOptions readOptions = new() { Format = input.Format(arguments), Sense = input.Sense(arguments) };
        ProgramInput read = ProgramFile.Read(input.Open(job.File, arguments, job.Context), readOptions);
        job.Context.Messages.Reading(read.Summary, read.Warnings);
        BinaryProgram program = read.Problem;
        SolveOptions options = job.StartFile is null
            ? job.Options
            : job.Options with { Start = SolutionFile.ReadValues(job.Context.Open(job.StartFile), program.Count, program.Names) };
        ProgramResult result = job.Run<ProgramResult>(arguments.Has(prove) && job.Reports
            ? (progress, token) => ExactSolver.Prove(program, options, progress, token)
            : (progress, token) => Solver.Solve(program, options, progress, token));
        VariablesAnswer answer = new(result, program.Sense, result.X, result.Names) { BrokenRows = result.BrokenRows };
        int code = job.Deliver(answer, read.Summary, page => VariablesPrinter.PrintProgram(answer, page));
        if (job.PrintsJson && !result.IsFeasible)
        {
            string rows = Figures.Count(result.BrokenRows.Count, "row");
            job.Context.Messages.Note($"no feasible solution: the best attempt breaks {rows}, such as {result.BrokenRows[0]}");
        }

        return code;
    }
}
