using System.CommandLine;
using HpcLop.Bench.Reports;
using HpcLop.Bench.Suites;

namespace HpcLop.Bench;

/// <summary>The benchmark program's command line. It is run from the root of the checkout.</summary>
internal static class BenchCommands
{
    private static readonly Option<string> Data = Text("--data", "The folder of benchmark sets.", "../shared/data");
    private static readonly Option<string> Reports = Text("--reports", "The folder of reports.", "perf-reports");
    private static readonly Option<string> Tool =
        Text("--hpclop", "The built command.", "engine/HpcLop.Cli/bin/Release/net10.0/hpclop");
    private static readonly Option<string> MaEdmProgram = new("--maedm") { Description = "MA-EDM's program.", Recursive = true };
    private static readonly Option<string> MqLibProgram = new("--mqlib") { Description = "MQLib's program.", Recursive = true };

    private static readonly Option<string> Greedy =
        new("--greedy") { Description = "A program that prints the weight of a graph's feedback arc set.", Recursive = true };

    private static readonly Option<string> Baseline = new("--baseline") { Description = "An earlier hpclop.", Recursive = true };

    public static RootCommand Create() =>
        new("Benchmarks of HpcLop. Run them on an idle machine.")
        {
            Data, Reports, Tool, MaEdmProgram, MqLibProgram, Greedy, Baseline, ReportCommand(), SuiteCommand(),
        };

    private static Option<string> Text(string name, string description, string otherwise) =>
        new(name) { Description = description, DefaultValueFactory = _ => otherwise, Recursive = true };

    private static ReportContext Context(ParseResult parsed) => new(
        new BenchmarkData(parsed.GetRequiredValue(Data)),
        parsed.GetRequiredValue(Reports),
        Path.GetFullPath(parsed.GetRequiredValue(Tool)),
        parsed.GetValue(MaEdmProgram),
        parsed.GetValue(MqLibProgram))
    {
        Greedy = parsed.GetValue(Greedy),
        Baseline = parsed.GetValue(Baseline),
    };

    private static Command ReportCommand()
    {
        Argument<string[]> names = new("names") { Description = "The reports; all of them if none is named." };
        names.AcceptOnlyFromAmong([.. ReportCatalog.All.Select(report => report.Name)]);
        Command command = new("report", "Rewrite reports in the folder of this CPU.") { names };
        command.SetAction(parsed =>
        {
            string[] chosen = parsed.GetValue(names) ?? [];
            foreach ((string name, string title, Action<ReportContext, TextWriter> run) in ReportCatalog.All)
            {
                if (chosen.Length == 0 || chosen.Contains(name))
                {
                    Context(parsed).Write(name, title, run);
                }
            }
        });
        return command;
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
