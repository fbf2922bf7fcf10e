using System.CommandLine;
using HpcLop.Bench.Dense;
using HpcLop.Bench.Reports;
using HpcLop.Bench.Suites;

namespace HpcLop.Bench;

/// <summary>The benchmark program's command line. It is run from the root of the checkout.</summary>
internal static class BenchCommands
{
    private static readonly Option<string> Data = Given("--data", "The folder of benchmark sets. Default: $HPCLOP_DATA.");
    private static readonly Option<string> Reports = Text("--reports", "The folder of reports.", "perf-reports");
    private static readonly Option<string> Tool =
        Text("--hpclop", "The published command.", "artifacts/hpclop/hpclop");
    private static readonly Option<string> MaEdmProgram = Given("--maedm", "MA-EDM's program.");
    private static readonly Option<string> MqLibProgram = Given("--mqlib", "MQLib's program.");
    private static readonly Option<string> Greedy =
        Given("--greedy", "A program that prints a graph's feedback arc set's weight.");
    private static readonly Option<string> PaceWinner = Given("--pace", "A solver of PACE 2024's heuristic track.");
    private static readonly Option<string> Baseline = Given("--baseline", "An earlier hpclop.");
    private static readonly Option<string> Python = Given("--python", "A Python in which the wheel is installed.");

    public static RootCommand Create() =>
        new("Benchmarks of HpcLop. Run them on an idle machine.")
        {
            Data, Reports, Tool, MaEdmProgram, MqLibProgram, Greedy, PaceWinner, Baseline, Python,
            ReportCommand(), SuiteCommand(),
        };

    private static Option<string> Given(string name, string description) =>
        new(name) { Description = description, Recursive = true };

    private static Option<string> Text(string name, string description, string otherwise) =>
        new(name) { Description = description, DefaultValueFactory = _ => otherwise, Recursive = true };

    private static ReportContext Context(ParseResult parsed) => new(
        new BenchmarkData(parsed.GetValue(Data) ?? Environment.GetEnvironmentVariable("HPCLOP_DATA")),
        parsed.GetRequiredValue(Reports),
        Path.GetFullPath(parsed.GetRequiredValue(Tool)),
        parsed.GetValue(MaEdmProgram),
        parsed.GetValue(MqLibProgram))
    {
        Greedy = parsed.GetValue(Greedy),
        PaceWinner = parsed.GetValue(PaceWinner),
        Baseline = parsed.GetValue(Baseline),
        Python = parsed.GetValue(Python),
    };

    private static Command ReportCommand()
    {
        Argument<string[]> names = new("names") { Description = "Reports or their parts; all of them if none is named." };
        names.AcceptOnlyFromAmong(
            [.. ReportCatalog.All.SelectMany(
                report => report.Parts.Select(part => $"{report.Name}/{part.Name}").Prepend(report.Name))]);
        Command command = new("report", "Rewrite reports in the folder of this CPU, and the index.") { names };
        command.SetAction(parsed => Rewrite(Context(parsed), parsed.GetValue(names) ?? []));
        return command;
    }

    /// <summary>A part that lacks its data or its peer is left as it was, and the others go on.</summary>
    private static int Rewrite(ReportContext context, string[] chosen)
    {
        int code = 0;
        foreach ((Report report, ReportPart part) in ReportCatalog.All.SelectMany(
            report => report.Parts, (report, part) => (report, part)))
        {
            try
            {
                if (chosen.Length == 0 || chosen.Contains(report.Name) || chosen.Contains($"{report.Name}/{part.Name}"))
                {
                    report.Rewrite(context, part);
                    ReportIndex.Write(context.Folder);
                }
            }
            catch (InputException refusal)
            {
                Console.Error.WriteLine($"{report.Name}/{part.Name} is not rewritten: {refusal.Message}");
                code = 2;
            }
        }

        return code;
    }

    private static Command SuiteCommand()
    {
        Argument<string[]> patterns =
            new("instances") { Description = "Names such as 'xLOLIB/*_250' or G22.txt.", Arity = ArgumentArity.OneOrMore };
        Option<double> time = new("--time") { Description = "Seconds a run.", DefaultValueFactory = _ => 10 };
        Option<int> seeds = new("--seeds") { DefaultValueFactory = _ => 3 };
        Option<int> threads = new("--threads") { DefaultValueFactory = _ => Environment.ProcessorCount };
        Option<int> population = new("--population") { Description = "MA-EDM's population.", DefaultValueFactory = _ => 16 };
        Option<QStorage> storage = new("--storage");
        Option<bool> stopAtBest = new("--stop-at-best") { Description = "End our runs at the best known value." };
        Option<bool> save = new("--save-records") { Description = "Keep orders above the best known value among the reports." };
        Command command = new("suite", "Run instances over seeds, beside any peer that is given, and print gaps and times.")
        {
            patterns, time, seeds, threads, population, storage, stopAtBest, save,
        };
        command.SetAction(parsed =>
        {
            ReportContext context = Context(parsed);
            Suite suite = new(parsed.GetValue(time))
            {
                Seeds = parsed.GetValue(seeds),
                Threads = parsed.GetValue(threads),
                Options = new SolveOptions { Storage = parsed.GetValue(storage) },
                StopAtBest = parsed.GetValue(stopAtBest),
                Peers = context.MaEdm is not null ? [new MaEdm(context.MaEdm, parsed.GetValue(population))]
                    : context.MqLib is not null ? MqLib.BestThree(context.MqLib) : [],
            };
            List<Outcome> outcomes = suite.Run(context.Data.Select(parsed.GetRequiredValue(patterns)));
            Console.Out.Section(ReportContext.Cpu, suite.Method);
            Console.Out.Outcomes(outcomes);
            if (parsed.GetValue(save))
            {
                outcomes.ForEach(outcome => OrderingReports.SaveIfRecord(context.Folder, outcome));
            }
        });
        return command;
    }
}
