using System.Text;

namespace HpcLop.Native;

/// <summary>What an hpclop_solver stands for: a problem, its options and its last result.</summary>
internal sealed class Session
{
    private const int LeastCollectedAtOnce = 8192;

    private readonly Lock cancelling = new();
    private CancellationTokenSource? running;
    private bool isCancelPending;
    private int isBusy;
    private LoadedProblem? problem;
    private Outcome? outcome;
    private OrderExplanation? explanation;
    private int top;
    private byte[] lentText = [];

    public SolveOptions Options { get; set; } = new();

    /// <summary>Hears of progress, and returns true to cancel.</summary>
    public Func<SolveProgress, bool>? OnProgress { get; set; }

    public Outcome Outcome =>
        outcome ?? throw new CallException(ReturnCode.State, "there is no result: call hpclop_solve first");

    public LoadedProblem Problem => problem ?? throw new CallException(ReturnCode.State, "no problem is loaded");

    public OrderExplanation Explanation => explanation ??= Problem.Explain(Outcome);

    public void Enter()
    {
        if (Interlocked.Exchange(ref isBusy, 1) != 0)
        {
            throw new CallException(ReturnCode.State, "the solver is busy with another call; only hpclop_cancel may join it");
        }
    }

    public void Leave() => Volatile.Write(ref isBusy, 0);

    public void Load(LinearOrdering ordering) => Load(
        new LoadedOrdering(ordering),
        ordering.IsRounded ? ["the search uses rounded weights, and values use the originals"] : []);

    public void Load(Qubo qubo, bool isSpin = false) => Load(new LoadedQubo(qubo, null, false) { IsSpin = isSpin }, []);

    public void Load(LoadedProblem loaded, IReadOnlyList<string> warnings)
    {
        (problem, outcome, explanation, Options) = (loaded, null, null, Options with { Start = null });
        foreach (string warning in warnings)
        {
            Options.OnWarning?.Invoke(warning);
        }
    }

    /// <summary>A large model's memory goes only when it is collected, which a C program has no other way to ask for.</summary>
    public void Unload()
    {
        bool isLarge = problem?.Length >= LeastCollectedAtOnce;
        (problem, outcome, explanation) = (null, null, null);
        if (isLarge)
        {
            GC.Collect();
        }
    }

    public void Set(string name, string? text)
    {
        if (name == "top")
        {
            top = NamedOptions.Top(text);
        }
        else
        {
            Options = NamedOptions.With(Options, name, text);
        }
    }

    public void SetStart(int[]? start)
    {
        if (start is not null)
        {
            // Scoring refuses what is no solution.
            _ = Problem.Score(start);
        }

        Options = Options with { Start = start };
    }

    /// <summary>The text as C reads it, in memory that stays where it is until the next text.</summary>
    public byte[] Pin(string text)
    {
        int bytes = Encoding.UTF8.GetByteCount(text) + 1;
        lentText = bytes <= lentText.Length ? lentText : GC.AllocateArray<byte>(2 * bytes, pinned: true);
        Boundary.WriteText(text, lentText.AsSpan(0, bytes));
        return lentText;
    }

    public void Solve()
    {
        LoadedProblem loaded = Problem;
        (outcome, explanation) = (null, null);
        using CancellationTokenSource source = new();
        lock (cancelling)
        {
            running = source;
            if (isCancelPending)
            {
                source.Cancel();
            }
        }

        try
        {
            Relay? relay = OnProgress is null ? null : new Relay(OnProgress, source);
            Outcome found = loaded.Solve(Options, relay, source.Token);
            if (top > 0 && Options.TimeLimit is TimeSpan limit)
            {
                source.CancelAfter(BestSolutions.TimeLeft(limit, found.Result));
            }

            outcome = top > 0 ? loaded.WithAlternatives(found, top, source.Token) : found;
        }
        finally
        {
            lock (cancelling)
            {
                (running, isCancelPending) = (null, false);
            }
        }
    }

    /// <summary>A cancel that comes early is kept, so that it cannot lose a race with the start of the solve.</summary>
    public void Cancel()
    {
        lock (cancelling)
        {
            isCancelPending = true;
            running?.Cancel();
        }
    }

    private sealed class Relay(Func<SolveProgress, bool> callback, CancellationTokenSource source) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value)
        {
            if (callback(value))
            {
                source.Cancel();
            }
        }
    }
}
