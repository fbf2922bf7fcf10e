using System.CommandLine;
using HpcLop.Cli.Hosting;
using HpcLop.Cli.Options;
using HpcLop.Cli.Printing;
using HpcLop.Cli.Results;
using HpcLop.Formats;
using HpcLop.Generators;

namespace HpcLop.Cli.Commands;

/// <summary><c>hpclop bench</c>: measures the kernels and the scaling over threads, or checks the kernels.</summary>
internal sealed class BenchCommand : CliCommand
{
    private static readonly TimeSpan ScalingTime = TimeSpan.FromSeconds(1.5);

    private readonly Argument<string> file;
    private readonly Option verify;
    private readonly PrintOptions printing;
    private readonly Option[] readingOptions;
    private readonly AnyProblemOptions reading;

    public BenchCommand()
        : base("bench", "Measure the kernels and the scaling over threads on this CPU, or check the kernels.")
    {
        file = this.AddArgument("FILE", "A problem to measure on, in place of random ones; - is standard input.", optional: true);
        verify = this.AddFlag("--verify", "Check each ISA of this CPU against plain recomputation, and measure nothing.");
        printing = new PrintOptions(this);
        int own = Options.Count;
        reading = new AnyProblemOptions(this);
        readingOptions = [.. Options.Skip(own)];
    }

    public override string[] Examples => ["bench", "bench --verify", "bench graph.txt --format maxcut --json"];

    public override int Run(Arguments arguments, CommandContext context)
    {
        string? path = arguments.OptionalText(file);
        if (path is not null && arguments.Has(verify))
        {
            throw arguments.UsageError("--verify makes its own problems, so it takes no FILE");
        }

        if (path is null && Array.Find(readingOptions, arguments.Has) is Option unused)
        {
            throw arguments.UsageError($"{unused.Name} needs a FILE");
        }

        using Printout printout = printing.Open(arguments, context, path);
        if (arguments.Has(verify))
        {
            return Verify(printout, context.Messages);
        }

        InputSource? source = path is null ? null : reading.Input.Open(arguments.Text(file), arguments, context);
        Speeds speeds = source is null ? MeasureMachine() : MeasureFile(reading.Read(source, arguments), context.Messages);
        printout.Write(speeds.WriteJson, speeds.Print);
        return ExitCode.Result;
    }

    private static int Verify(Printout printout, Messages messages)
    {
        List<Isa> passed = [];
        foreach (Isa isa in MachineProbe.Isas)
        {
            IReadOnlyList<string> faults = MachineProbe.Verify(isa);
            foreach (string fault in faults)
            {
                messages.Error($"{Keywords.Of(isa)}: {fault}");
            }

            if (faults.Count == 0)
            {
                passed.Add(isa);
            }
        }

        string[] failed = [.. MachineProbe.Isas.Except(passed).Select(Keywords.Of)];
        printout.Write(
            json =>
            {
                json.WriteString("isa", Keywords.Of(MachineProbe.PreferredIsa));
                json.WriteStrings("verified", [.. passed.Select(Keywords.Of)]);
                json.WriteStrings("failed", failed);
            },
            page =>
            {
                foreach (Isa isa in MachineProbe.Isas)
                {
                    page.Field(Keywords.Of(isa), passed.Contains(isa) ? "verified" : "FAILED");
                }
            });
        return failed.Length == 0 ? ExitCode.Result : ExitCode.OwnFailure;
    }

    private static Speeds MeasureMachine()
    {
        LinearOrdering problem = LakGenerator.Generate(200, 1);
        return new("items", MachineProbe.Measure(),
        [
            .. Scale(options => Solver.Solve(problem, options with { Storage = QStorage.Packed })),
            .. Scale(options => Solver.Solve(problem, options)),
        ]);
    }

    private static Speeds MeasureFile(object input, Messages messages)
    {
        messages.Note(FileFacts.Of(input).Reading[0]);
        return input switch
        {
            OrderingInput { Problem: LinearOrdering problem } =>
                new("items", MachineProbe.Measure(problem), Scale(options => Solver.Solve(problem, options))),
            QuboInput { Problem: Qubo problem } =>
                new("variables", MachineProbe.Measure(problem), Scale(options => Solver.Solve(problem, options))),

            // A program's own search has no vector kernel, so the flips are those of its stored Q.
            ProgramInput { Problem: BinaryProgram problem } =>
                new("variables", MachineProbe.Measure(problem.ToQubo()), Scale(options => Solver.Solve(problem, options))),
            _ => throw new ArgumentOutOfRangeException(nameof(input)),
        };
    }

    /// <summary>Whole searches on 1, 2, 4, … threads and on all cores. A problem that is solved at once has no rate.</summary>
    private static List<Speeds.Scaling> Scale(Func<SolveOptions, SolveResult> solve)
    {
        int cores = Environment.ProcessorCount;
        List<Speeds.Scaling> runs = [];
        foreach (int threads in Enumerable.Range(0, 31).Select(power => 1 << power).TakeWhile(few => few < cores).Append(cores))
        {
            SolveResult result = solve(new() { Threads = threads, Seed = 1, TimeLimit = ScalingTime });
            if (result.Stop != StopReason.Time || result.Iterations == 0)
            {
                break;
            }

            double rate = result.Iterations / result.SearchTime.TotalSeconds;
            runs.Add(new(result.Method, threads, rate, runs.Count == 0 ? 1 : rate / runs[0].PerSecond));
        }

        return runs;
    }
}
