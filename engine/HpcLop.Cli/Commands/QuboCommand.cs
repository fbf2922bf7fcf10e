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
    private readonly VariableOptions variables;

    public QuboCommand()
        : base("qubo", "Solve a QUBO or a Max-Cut graph.", "A QUBO or a weighted graph;")
    {
        variables = new VariableOptions(this);
        input = new InputOptions(this, string.Join(", ", QuboFile.FormatNames));
        reading = new QuboOptions(this, input, new TableOptions(this));
    }

    public override string[] Examples =>
    [
        "qubo model.qubo --time 10s --output result.json",
        "qubo graph.txt --format maxcut --target 13359",
        "qubo matrix.mtx --minimize --json",
        "qubo couplings.npy --spin --minimize --samples 100",
        "qubo model.json --fix a=1 --top 5",
    ];

    protected override int Search(Arguments arguments, SearchJob job)
    {
        int wanted = variables.Wanted(arguments);
        QuboReadOptions readOptions = reading.Read(arguments);
        QuboInput read = job.Read(() => QuboFile.Read(input.Open(job.File, arguments, job.Context), readOptions));
        job.Context.Messages.Reading(read.Summary, read.Warnings);
        Qubo problem = read.Problem.WithFixed(Fixed(arguments, job, read));
        SolveOptions options = job.StartFile is null
            ? job.Options
            : job.Options with { Start = QuboOptions.ReadSolution(job.Context.Open(job.StartFile), read) };
        QuboResult result = job.Run((progress, token) => Solver.Solve(problem, options, progress, token));
        using Afterwork afterwork = job.After(result);
        (QuboResult best, IReadOnlyList<ScoredSolution>? alternatives) = job.FindAlternatives(
            result, wanted, afterwork, token => BestSolutions.Find(problem, result, wanted, read.IsCut, token));
        VariablesAnswer answer = new(best, problem.Sense, best.X, read.Names)
        {
            Alternatives = alternatives,
            Afterwork = afterwork,
            Samples = options.Samples is null ? null : best.Samples,
        };
        if (best.Samples.Count < options.Samples)
        {
            job.Context.Messages.Warning($"--samples was cut short after {Figures.Count(best.Samples.Count, "run")}");
        }

        return job.Deliver(answer, read.Summary, read.ReadingOptions, page => VariablesPrinter.PrintOnes(answer, page));
    }

    /// <summary>A spin or a side of a cut may be given as -1.</summary>
    private Dictionary<int, int> Fixed(Arguments arguments, SearchJob job, QuboInput read) =>
        variables.Fixed(arguments, job, read.Problem.Count, read.Names).ToDictionary(each => each.Key, each => each.Value switch
        {
            0 or 1 => each.Value,
            -1 when read.IsSpin || read.IsCut => 0,
            _ => throw new InputException(
                $"--fix gives {read.Names?[each.Key] ?? Figures.Whole(each.Key + 1)} the value {each.Value}, but it must be "
                + (read.IsSpin ? "-1 or 1" : "0 or 1")),
        });
}
