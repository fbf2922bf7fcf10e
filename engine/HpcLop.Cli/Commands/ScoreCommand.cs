using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;
using HpcLop.Cli.Hosting;
using HpcLop.Cli.Options;
using HpcLop.Cli.Printing;
using HpcLop.Cli.Results;
using HpcLop.Formats;

namespace HpcLop.Cli.Commands;

/// <summary><c>hpclop score</c>: evaluates a solution made anywhere.</summary>
internal sealed class ScoreCommand : CliCommand
{
    private readonly Argument<string> file;
    private readonly Argument<string> solution;
    private readonly Option backwardArcs;
    private readonly PrintOptions printing;
    private readonly AnyProblemOptions reading;

    public ScoreCommand()
        : base("score", "Evaluate a solution made anywhere.")
    {
        file = this.AddArgument("FILE", "An ordering problem, a QUBO or a 0-1 program; - is standard input.");
        solution = this.AddArgument("SOLUTION", "Our JSON or CSV, item numbers or labels in order, or the variables' values.");
        backwardArcs = this.AddFlag("--backward-arcs", "List every comparison against the order.");
        printing = new PrintOptions(this);
        reading = new AnyProblemOptions(this);
    }

    public override string[] Examples =>
        ["score table.csv result.json", "score graph.txt cut.txt --format maxcut", "score model.lp solution.csv --json"];

    public override int Run(Arguments arguments, CommandContext context)
    {
        (string path, string solutionPath) = (arguments.Text(file), arguments.Text(solution));
        if (path == "-" && solutionPath == "-")
        {
            throw new InputException("FILE and SOLUTION cannot both be standard input");
        }

        using Printout printout = printing.Open(arguments, context, path, solutionPath);
        InputSource source = reading.Input.Open(path, arguments, context);
        InputSource given = context.Open(solutionPath);
        switch (reading.Read(source, arguments, SolutionFile.HasVariables(given)))
        {
            case OrderingInput read:
                context.Messages.Reading(read.Summary, read.Warnings);
                return ScoreOrder(read, given, arguments.Has(backwardArcs), printout);
            case QuboInput read:
                context.Messages.Reading(read.Summary, read.Warnings);
                return ScoreQubo(read, given, printout);
            case ProgramInput read:
                context.Messages.Reading(read.Summary, read.Warnings);
                return ScoreProgram(read, given, printout);
            default:
                throw new UnreachableException();
        }
    }

    private static int ScoreOrder(OrderingInput read, InputSource given, bool listsArcs, Printout printout)
    {
        int[] order = SolutionFile.ReadOrder(given, read.Problem);
        decimal value = read.Problem.Score(order);
        OrderExplanation explanation = new(read.Problem, order);
        printout.Write(
            json =>
            {
                WriteVerdict(json, value, isFeasible: true);
                json.WriteItems("order", order);
                json.WriteStrings("labels", read.Problem.Labels);
                json.WriteFit(explanation, read.IsBallots);
                if (listsArcs)
                {
                    json.WriteBackwardArcs(explanation);
                }
            },
            page =>
            {
                OrderPrinter printer = new(read.Problem, page);
                if (listsArcs)
                {
                    printer.PrintBackwardArcs(explanation, all: true);
                }

                page.Field("value", Figures.Exact(value));
                printer.PrintFit(explanation, read.IsBallots);
            });
        return ExitCode.Result;
    }

    private static int ScoreQubo(QuboInput read, InputSource given, Printout printout)
    {
        decimal value = read.Problem.Score(QuboOptions.ReadSolution(given, read));
        printout.Write(json => WriteVerdict(json, value, isFeasible: true), page => page.Field("value", Figures.Exact(value)));
        return ExitCode.Result;
    }

    private static int ScoreProgram(ProgramInput read, InputSource given, Printout printout)
    {
        (BinaryProgram program, int[] x) = (read.Problem, IlpCommand.ReadSolution(given, read));
        decimal value = program.Score(x);
        IReadOnlyList<BrokenRow> broken = program.Check(x);
        printout.Write(
            json =>
            {
                WriteVerdict(json, value, broken.Count == 0);
                json.WriteBrokenRows(broken);
            },
            page =>
            {
                if (broken.Count > 0)
                {
                    VariablesPrinter.PrintBrokenRows("The solution", broken, page);
                }

                page.Field("value", Figures.Exact(value));
                page.Field("feasible", broken.Count == 0 ? "yes" : "no");
            });
        return broken.Count == 0 ? ExitCode.Result : ExitCode.NoFeasibleSolution;
    }

    // One solution that breaks a row does not prove the program infeasible.
    private static void WriteVerdict(Utf8JsonWriter json, decimal value, bool isFeasible)
    {
        json.WriteExact("value", value);
        json.WriteString("status", Keywords.Of(isFeasible ? SolveStatus.Feasible : SolveStatus.Unknown));
        json.WriteBoolean("feasible", isFeasible);
    }
}
