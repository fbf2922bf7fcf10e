using HpcLop.Driver;
using HpcLop.Ordering;

namespace HpcLop.Exact.Tests;

/// <summary>
/// Stops each kind of ordering, with each option that does work, in each of its phases. What follows is counted: the times
/// that the run still asks whether to stop, which it does after every batch of work; the bytes that it allocates, which
/// building does; and the weights that it reads, where they come from a function.
/// </summary>
[Collection(nameof(StopEverywhereTests))]
[CollectionDefinition(nameof(StopEverywhereTests), DisableParallelization = true)]
public sealed class StopEverywhereTests
{
    private const int Count = 600;
    private const int MostQuestions = 200;

    // The result and each of the four extras are scored once.
    private const long MostReads = 6L * Count * Count;

    // The margins of a search take as much. A bound's cycles and the recast take more.
    private const long MostBytes = 6L * Count * Count;

    private static readonly string[] Kinds = ["matrix", "twins", "components", "graph", "drawing"];
    private static readonly string[] Options = ["auto", "insert", "anneal", "xqx", "other sense", "checkpoint", "prove"];

    private long reads;

    public static TheoryData<string, string> Cases
    {
        get
        {
            TheoryData<string, string> cases = [];
            Array.ForEach(Kinds, kind => Array.ForEach(Options, option => cases.Add(kind, option)));
            return cases;
        }
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void LittleWorkFollowsAStopAndTheResultIsWhole(string kind, string option)
    {
        LinearOrdering problem = Create(kind);
        if (option == "other sense")
        {
            problem = problem.WithSense(problem.Sense == Sense.Maximize ? Sense.Minimize : Sense.Maximize);
        }

        long? firstBound = null;
        (string Name, Func<SearchRun, long, bool> IsReached)[] phases =
        [
            ("start", (_, _) => true),
            ("reduction", (_, asked) => asked >= 4),
            ("set-up", (run, _) => run.ScoreBound is not null),
            ("search", (run, _) => run.Iterations > 20 * Count),
            ("bound", (run, _) => run.ScoreBound < (firstBound ??= run.ScoreBound) || run.Iterations > 400 * Count),
        ];

        foreach ((string phase, Func<SearchRun, long, bool> isReached) in phases)
        {
            using ScratchFolder folder = new();
            Stopper stopper = new(isReached, () => Interlocked.Exchange(ref reads, 0));
            SolveOptions options = new()
            {
                Method = Enum.TryParse(option, ignoreCase: true, out SearchMethod method) ? method : SearchMethod.Auto,
                CheckpointPath = option == "checkpoint" ? folder.PathOf("run.ckpt") : null,
                TimeLimit = TimeSpan.FromHours(1),
                Threads = 2,
                Seed = 1,
                OnWarning = Assert.Fail,
                Observers = [stopper],
                AlsoStop = StopRule.When(StopReason.Interrupted, stopper.Ask),
            };

            OrderingResult result = option == "prove" ? ExactSolver.Prove(problem, options) : Solver.Solve(problem, options);
            AskForExtras(problem, result);

            long bytes = GC.GetTotalAllocatedBytes(precise: true) - stopper.BytesAtStop;
            long mostBytes = phase is "bound" || option is "prove" or "xqx" ? 12 * MostBytes : MostBytes;
            string work = $"{phase}: {stopper.AskedAfterStop} questions, {bytes} bytes and {reads} reads followed the stop";
            Assert.True(stopper.AskedAfterStop <= MostQuestions && bytes <= mostBytes && reads <= MostReads, work);
            Assert.Equal((StopReason.Interrupted, problem.Score(result.Order)), (result.Stop, result.Value));
            Assert.True(options.CheckpointPath is null || File.Exists(options.CheckpointPath));
        }
    }

    /// <summary>What --top, --explain, --backward-arcs and --report would work out, once their time is up.</summary>
    private static void AskForExtras(LinearOrdering problem, OrderingResult result)
    {
        CancellationToken late = new(canceled: true);
        Assert.Equal(result.Order, Assert.Single(BestOrders.Find(problem, result, 100, late)).Order);
        if (!problem.IsSparse)
        {
            OrderExplanation explanation = new(problem.WithCancellation(late), result.Order);
            Assert.Throws<OperationCanceledException>(() => explanation.TiedItems);
            Assert.Throws<OperationCanceledException>(() => explanation.LargestUpsets(5));
            Assert.Throws<OperationCanceledException>(() => explanation.BackwardArcs().Count());
            Assert.Throws<OperationCanceledException>(() => WeightBlocks.Sum(problem.WithCancellation(late), result.Order, 10));
        }
    }

    private LinearOrdering Create(string kind)
    {
        Random random = new(1);
        (int Fixed, int Free)[] pairs = [.. Enumerable.Range(0, 6 * Count).Select(edge => (random.Next(Count), edge % Count))];
        return kind switch
        {
            "matrix" => Counted(Noise),
            "twins" => Counted((row, column) => Noise(row % 400, column % 400)),
            "components" => Counted((row, column) => Noise(row, column) + (row % 3 < column % 3 ? 100 : 0)),
            "graph" => LinearOrdering.FromArcs(Count, pairs),
            _ => new(DrawingCells.WeightsOf(Count, pairs), null, Sense.Minimize),
        };

        static long Noise(int row, int column) => (long)(Rng.Mix((ulong)((row * Count) + column)) % 100);
    }

    private LinearOrdering Counted(Func<int, int, long> weight) => LinearOrdering.FromFunction(Count, (row, column) =>
    {
        Interlocked.Increment(ref reads);
        return weight(row, column);
    });

    private sealed class Stopper(Func<SearchRun, long, bool> isReached, Action onStop) : ISearchObserver
    {
        private readonly Lock gate = new();
        private SearchRun? run;
        private long asked;
        private long? askedAtStop;

        public long AskedAfterStop => asked - askedAtStop!.Value;

        public long BytesAtStop { get; private set; }

        public void Start(SearchRun run) => this.run = run;

        public void Tick(SearchRun run)
        {
        }

        public bool Ask()
        {
            lock (gate)
            {
                if (askedAtStop is null && isReached(run!, asked))
                {
                    askedAtStop = asked;
                    BytesAtStop = GC.GetTotalAllocatedBytes(precise: true);
                    onStop();
                }

                asked++;
                return askedAtStop is not null;
            }
        }
    }
}
