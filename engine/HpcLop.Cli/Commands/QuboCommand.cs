using HpcLop.Cli.Options;
using HpcLop.Cli.Printing;
using HpcLop.Cli.Results;
using HpcLop.Formats;

namespace HpcLop.Cli.Commands;

/// <summary><c>hpclop qubo</c>: solves a QUBO or a Max-Cut graph.</summary>
internal sealed class QuboCommand : SearchCommand
{
    private readonly InputOptions input;
    private readonly QuboOptions reading;

    public QuboCommand()
        : base("qubo", "Solve a QUBO or a Max-Cut graph.", "A QUBO or a weighted graph;")
    {
        input = new InputOptions(this, string.Join(", ", QuboFile.FormatNames));
        reading = new QuboOptions(this, input);
    }

    public override string[] Examples =>
    [
        "qubo model.qubo --time 10s --output result.json",
        "qubo graph.txt --format maxcut --target 13359",
        "qubo matrix.mtx --minimize --json",
    ];

    protected override int Search(Arguments arguments, SearchJob job)
    {
        QuboReadOptions readOptions = reading.Read(arguments);
        QuboInput read = QuboFile.Read(input.Open(job.File, arguments, job.Context), readOptions);
        job.Context.Messages.Reading(read.Summary, read.Warnings);
        SolveOptions options = job.StartFile is null
            ? job.Options
            : job.Options with { Start = QuboOptions.ReadSolution(job.Context.Open(job.StartFile), read) };
        QuboResult result = job.Run((progress, token) => Solver.Solve(read.Problem, options, progress, token));
        VariablesAnswer answer = new(result, read.Problem.Sense, result.X, read.Names);
        return job.Deliver(answer, read.Summary, page => VariablesPrinter.PrintOnes(answer, page));
    }
}
