using System.CommandLine;
using HpcLop.Cli.Hosting;
using HpcLop.Cli.Options;
using HpcLop.Cli.Output;
using HpcLop.Formats;

namespace HpcLop.Cli.Commands;

/// <summary><c>hpclop export</c>: writes a model for another solver.</summary>
internal sealed class ExportCommand : CliCommand
{
    private readonly Argument<string> file;
    private readonly Option<string> to;
    private readonly Option<string> penalty;
    private readonly Option<string> output;
    private readonly Option quiet;
    private readonly AnyProblemOptions reading;

    public ExportCommand()
        : base("export", "Write the model for another solver.")
    {
        file = this.AddArgument("FILE", "An ordering problem, a 0-1 program or a QUBO; - is standard input.");
        to = this.AddValue("--to", "qubo|lp|mps", "A QUBO in MQLib's format, or an integer program. Required.");
        penalty = this.AddValue("--penalty", "P", "The QUBO's penalty. Default: large enough that its optimum is feasible.");
        output = this.AddOutput("Write to F. Default: standard output.");
        quiet = this.AddQuiet();
        reading = new AnyProblemOptions(this, needsSense: true);
    }

    public override string[] Examples =>
        ["export table.csv --to lp --output table.lp", "export model.mps --to qubo --penalty 100"];

    public override int Run(Arguments arguments, CommandContext context)
    {
        context.Messages.Quiet = arguments.Has(quiet);
        string model = arguments.Choice(to) ?? throw arguments.UsageError("--to is missing");
        decimal? fixedPenalty = arguments.Number(penalty);
        if (fixedPenalty <= 0 || (fixedPenalty is not null && model != "qubo"))
        {
            throw new InputException("--penalty must be positive, and goes only with --to qubo");
        }

        string path = arguments.Text(file);
        using OutputFile target = OutputFile.Open(arguments.Path(output) ?? "-", context, path);
        switch (reading.Read(reading.Input.Open(path, arguments, context), arguments))
        {
            case OrderingInput read when (reading.Input.Sense(arguments) ?? read.Problem.Sense) == Sense.Minimize:
                context.Messages.Reading(read.Summary, read.Warnings);
                context.Messages.Warning("the model maximises the negated weights, so its values are the negatives of yours");
                Export(read.Problem.WithSense(Sense.Minimize), model, fixedPenalty, target);
                break;
            case OrderingInput read:
                context.Messages.Reading(read.Summary, read.Warnings);
                Export(read.Problem.WithSense(Sense.Maximize), model, fixedPenalty, target);
                break;
            case ProgramInput read:
                context.Messages.Reading(read.Summary, read.Warnings);
                Export(read.Problem, model, fixedPenalty, target);
                break;
            case QuboInput read when model == "qubo" && fixedPenalty is null:
                context.Messages.Reading(read.Summary, read.Warnings);
                target.Write(stream => MqlibWriter.Write(read.Problem, stream));
                break;
            case QuboInput read when fixedPenalty is null:
                context.Messages.Reading(read.Summary, read.Warnings);
                Export(ProgramFile.FromQubo(read), model, null, target);
                break;
            default:
                throw new InputException($"{path} is a QUBO, and takes no --penalty");
        }

        return ExitCode.Result;
    }

    private static void Export(LinearOrdering problem, string model, decimal? penalty, OutputFile target)
    {
        if (model == "qubo")
        {
            target.Write(stream => MqlibWriter.Write(problem, penalty, stream));
        }
        else
        {
            target.WriteText(model == "lp"
                ? writer => ProgramFile.WriteLp(problem, writer)
                : writer => ProgramFile.WriteMps(problem, writer));
        }
    }

    private static void Export(BinaryProgram program, string model, decimal? penalty, OutputFile target)
    {
        if (model == "qubo")
        {
            target.Write(stream => MqlibWriter.Write(program.ToQubo(penalty), stream));
        }
        else
        {
            target.WriteText(model == "lp"
                ? writer => ProgramFile.WriteLp(program, writer)
                : writer => ProgramFile.WriteMps(program, writer));
        }
    }
}
