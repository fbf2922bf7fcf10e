using System.CommandLine;
using HpcLop.Cli.Options;
using HpcLop.Cli.Output;
using HpcLop.Cli.Printing;
using HpcLop.Cli.Report;
using HpcLop.Cli.Results;
using HpcLop.Exact;
using HpcLop.Formats;

namespace HpcLop.Cli.Commands;

/// <summary><c>hpclop solve</c>: orders items.</summary>
internal sealed class SolveCommand : SearchCommand
{
    // Explaining reads the whole matrix several times. Past this size that would overrun a time limit or a signal.
    private const int MostItemsExplained = 2500;

    // A report would work out every cell of a matrix that the search never builds.
    private const int MostDrawnItemsReported = 30_000;

    private readonly Option prove;
    private readonly Option<string> top;
    private readonly Option<string> report;
    private readonly Option backwardArcs;
    private readonly Option<string> arcsOutput;
    private readonly Option explain;
    private readonly InputOptions input;
    private readonly OrderingOptions reading;

    public SolveCommand()
        : base("solve", "Order the items of a matrix, a list of comparisons or a set of ballots.", "Text or a workbook;")
    {
        prove = this.AddFlag("--prove", "Go on until the order is proved the best, or --time is up.");
        top = this.AddValue("--top", "K", "Also give up to K distinct best orders.");
        report = this.AddValue("--report", "F.html", "Write a report: one page that needs no network.");
        backwardArcs = this.AddFlag("--backward-arcs", "List every comparison against the order: the feedback arc set.");
        backwardArcs.Aliases.Add("--feedback-arcs");
        arcsOutput = this.AddValue("--arcs-output", "F.csv", "Write the feedback arc set, as from,to,weight.");
        explain = this.AddFlag("--explain", "Give linearity, ties and the heaviest backward arcs also above 2,500 items.");
        input = new InputOptions(this, "lolib, matrix, comparisons, preflib or rankings");
        reading = new OrderingOptions(this, input);
    }

    public override string[] Examples =>
    [
        "solve table.xlsx --sheet 2019 --report table.html",
        "solve matches.csv --sides home,away --scores result --output ranking.csv",
        "solve votes.soi --unranked last --prove --top 5",
        "solve graph.txt.gz --time 10s --arcs-output cut.csv",
        "solve matrix.txt --time 10s --seed 1 --json",
    ];

    protected override int Search(Arguments arguments, SearchJob job)
    {
        Sense? sense = input.Sense(arguments);
        int wanted = (int)(arguments.Whole(top, 1, BestOrders.MaxCount) ?? 0);
        OrderingReadOptions readOptions = reading.Read(arguments);
        using OutputFile? page = job.OpenSecondOutput(arguments.Path(report));
        using OutputFile? arcs = job.OpenSecondOutput(arguments.Path(arcsOutput), arguments.Path(report));
        OrderingInput read = OrderingFile.Read(input.Open(job.File, arguments, job.Context), readOptions);
        job.Context.Messages.Reading(read.Summary, read.Warnings);

        if (page is not null && read.Format == "pace" && read.Problem.Count > MostDrawnItemsReported)
        {
            throw new InputException($"--report takes a drawing of up to {MostDrawnItemsReported} free vertices; use --output");
        }

        LinearOrdering problem = read.Problem.WithSense(sense ?? read.Problem.Sense);
        OrderingResult result = Solve(problem, arguments.Has(prove), job);
        if (!job.Reports)
        {
            return ExitCode.Result;
        }

        List<ScoredOrder>? alternatives = wanted > 0 ? FindAlternatives(problem, result, wanted, job) : null;
        if (alternatives is [ScoredOrder best, ..] && best.Value != result.Value)
        {
            // A search that was cut short can leave a better order next door.
            result = result.WithOrder(best.Order);
        }

        bool explains = problem.Count <= MostItemsExplained || arguments.Has(explain) || arguments.Has(backwardArcs);
        OrderingAnswer answer = new(problem, result)
        {
            IsBallots = read.IsBallots,
            Explanation = explains || problem.IsSparse ? new OrderExplanation(problem, result.Order) : null,
            ListsTies = explains,
            ListsBackwardArcs = arguments.Has(backwardArcs),
            Alternatives = alternatives,
        };
        int code = job.Deliver(answer, read.Summary, text => new OrderPrinter(problem, text).Print(answer));
        arcs?.WriteText(answer.WriteArcsCsv);
        if (page is not null)
        {
            WriteReport(page, new ReportContent(problem, result)
            {
                Title = job.File == "-" ? "standard input" : Path.GetFileName(job.File),
                Reading = read.Summary,
                Command = RepeatingCommand(arguments, job, result),
                IsBallots = read.IsBallots,
            });
        }

        return code;
    }

    private static OrderingResult Solve(LinearOrdering problem, bool proves, SearchJob job)
    {
        SolveOptions options = job.Options with
        {
            Start = job.StartFile is null ? null : SolutionFile.ReadOrder(job.Context.Open(job.StartFile), problem),
        };
        return job.Run<OrderingResult>(proves && job.Reports
            ? (progress, token) => ExactSolver.Prove(problem, options, progress, token)
            : (progress, token) => Solver.Solve(problem, options, progress, token));
    }

    private static List<ScoredOrder> FindAlternatives(LinearOrdering problem, OrderingResult result, int wanted, SearchJob job)
    {
        using CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(job.Context.Interruption.Token);
        if (job.Options.TimeLimit is TimeSpan limit)
        {
            // What is left of the time, and most of the margin within which a limit is kept.
            double seconds = Math.Max(0, (limit - result.Elapsed).TotalSeconds) + (0.04 * limit.TotalSeconds) + 0.15;
            stop.CancelAfter((int)Math.Min(seconds * 1000, int.MaxValue));
        }

        List<ScoredOrder> found = [.. BestOrders.Find(problem, result, wanted, stop.Token)];
        if (stop.IsCancellationRequested && found.Count < wanted)
        {
            job.Context.Messages.Warning($"--top was cut short after {Figures.Count(found.Count, "order")}");
        }

        return found;
    }

    private static string RepeatingCommand(Arguments arguments, SearchJob job, OrderingResult result)
    {
        string[] seed = job.Options.Seed is null ? ["--seed", Figures.Whole(result.Seed)] : [];
        string[] threads = job.Options.Threads is null ? ["--threads", Figures.Whole(result.Threads)] : [];
        int end = Array.IndexOf(arguments.Words, "--") is int dashes and >= 0 ? dashes : arguments.Words.Length;
        return ShellWords.Join(["hpclop", .. arguments.Words[..end], .. seed, .. threads, .. arguments.Words[end..]]);
    }

    private static void WriteReport(OutputFile page, ReportContent content) =>
        page.Write(stream => HtmlReport.Write(stream, content));
}
