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
    // Explaining reads the whole matrix several times. Past this size it is done only when asked for.
    private const int MostItemsExplained = 2500;

    // About what an explanation takes, and how many times that a report does.
    private const double SecondsPerExplainedCell = 1e-7;
    private const int ReportPasses = 3;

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
        reading = new OrderingOptions(this, input, new TableOptions(this));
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
        OrderingInput read = job.Read(() => OrderingFile.Read(input.Open(job.File, arguments, job.Context), readOptions));
        job.Context.Messages.Reading(read.Summary, read.Warnings);

        if (page is not null && read.Format == "pace" && read.Problem.Count > MostDrawnItemsReported)
        {
            throw new InputException($"--report takes a drawing of up to {MostDrawnItemsReported} free vertices; use --output");
        }

        LinearOrdering problem = read.Problem.WithSense(sense ?? read.Problem.Sense);
        int passes = arguments.Has(report) ? ReportPasses : arguments.Has(explain) || arguments.Has(backwardArcs) ? 1 : 0;
        OrderingResult found = Solve(problem, arguments.Has(prove), SearchTime(problem, passes, job.Options.TimeLimit), job);
        if (!job.Reports)
        {
            return ExitCode.Result;
        }

        using Afterwork afterwork = job.After(found);
        (OrderingResult result, IReadOnlyList<ScoredOrder>? alternatives) =
            job.FindAlternatives(found, wanted, afterwork, token => FindAlternatives(problem, found, wanted, token));

        // A graph is explained in time that follows its arcs, so that is never cut short.
        Lazy<OrderExplanation> explanation =
            new(() => new(problem.IsSparse ? problem : problem.WithCancellation(afterwork.Token), result.Order));
        bool explains = problem.Count <= MostItemsExplained || arguments.Has(explain) || arguments.Has(backwardArcs);
        bool hasFit = (explains || problem.IsSparse) && afterwork.Try(Extras.Explanation, () => _ = explanation.Value);
        OrderingAnswer answer = new(problem, result)
        {
            IsBallots = read.IsBallots,
            IsDrawing = read.Format == "pace",
            Explanation = hasFit ? explanation.Value : null,
            ListsTies = explains && afterwork.Try(Extras.Explanation, () => _ = explanation.Value.WeightlessItems),
            ListsBackwardArcs = arguments.Has(backwardArcs),
            Alternatives = alternatives,
            Afterwork = afterwork,
        };
        string[] replay = sense is null ? [.. read.ReadingOptions] : [.. read.ReadingOptions, $"--{Keywords.Of(problem.Sense)}"];
        int code = job.Deliver(answer, read.Summary, replay, text => new OrderPrinter(problem, text).Print(answer));
        afterwork.Try(Extras.ArcsFile, () => arcs?.WriteText(writer => answer.WriteArcsCsv(writer, explanation.Value)));
        afterwork.Try(Extras.Report, () => page?.Write(stream => HtmlReport.Write(stream, new ReportContent(problem, result)
        {
            Title = job.File == "-" ? "standard input" : Path.GetFileName(job.File),
            Reading = read.Summary,
            Command = RepeatingCommand(arguments, job, result),
            IsBallots = read.IsBallots,
            Explanation = explanation.Value,
            Afterwork = afterwork,
        })));

        // An order has no bound only if its file was changed under it, so that its value could not be checked.
        return result.Bound is null ? ExitCode.BadInput : code;
    }

    /// <summary>A large matrix's search leaves time for an explanation that was asked for, if half the limit will do.</summary>
    private static TimeSpan? SearchTime(LinearOrdering problem, int passes, TimeSpan? limit)
    {
        bool isLarge = !problem.IsSparse && problem.Count > MostItemsExplained;
        TimeSpan needed = TimeSpan.FromSeconds(isLarge ? passes * SecondsPerExplainedCell * problem.Count * problem.Count : 0);
        return needed <= limit / 2 ? limit - needed : limit;
    }

    private static OrderingResult Solve(LinearOrdering problem, bool proves, TimeSpan? time, SearchJob job)
    {
        SolveOptions options = job.Options with
        {
            TimeLimit = time,
            Start = job.StartFile is null ? null : SolutionFile.ReadOrder(job.Context.Open(job.StartFile), problem),
        };
        return job.Run<OrderingResult>(proves && job.Reports
            ? (progress, token) => ExactSolver.Prove(problem, options, progress, token)
            : (progress, token) => Solver.Solve(problem, options, progress, token));
    }

    private static (OrderingResult, IReadOnlyList<ScoredOrder>) FindAlternatives(
        LinearOrdering problem, OrderingResult result, int wanted, CancellationToken stop)
    {
        IReadOnlyList<ScoredOrder> found = BestOrders.Find(problem, result, wanted, stop);

        // A search that was cut short can leave a better order next door.
        return (found[0].Value == result.Value ? result : result.WithOrder(found[0].Order), found);
    }

    private static string RepeatingCommand(Arguments arguments, SearchJob job, OrderingResult result)
    {
        string[] seed = job.Options.Seed is null ? ["--seed", Figures.Whole(result.Seed)] : [];
        string[] threads = job.Options.Threads is null ? ["--threads", Figures.Whole(result.Threads)] : [];
        int end = Array.IndexOf(arguments.Words, "--") is int dashes and >= 0 ? dashes : arguments.Words.Length;
        return ShellWords.Join(["hpclop", .. arguments.Words[..end], .. seed, .. threads, .. arguments.Words[end..]]);
    }
}
