namespace HpcLop.Cli.Results;

/// <summary>
/// The clock of what follows a search: explanations, lists and reports. Once the time limit or a signal has had a short grace,
/// whatever is unfinished is left out and named, so that the result itself is still written promptly.
/// </summary>
/// <param name="warn">Told once of each thing that is cut short.</param>
internal sealed class Afterwork(Action<string> warn) : IDisposable
{
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(400);

    // The grace after a time limit also grows with the limit.
    private const double GraceShare = 0.06;

    private readonly CancellationTokenSource late = new();
    private readonly List<string> cutShort = [];
    private CancellationTokenRegistration onSignal;

    /// <summary>A clock that never runs out.</summary>
    public static Afterwork Unlimited => new(_ => { });

    public CancellationToken Token => late.Token;

    /// <summary>What was left out or is incomplete, by the names that the JSON's <c>cutShort</c> gives.</summary>
    public IReadOnlyList<string> CutShort => cutShort;

    /// <summary>Starts the clock at the end of a search.</summary>
    public Afterwork After(SolveResult result, TimeSpan? limit, CancellationToken signal)
    {
        if (limit is TimeSpan time)
        {
            double milliseconds = (BestSolutions.TimeLeft(time, result) + Grace + (time * GraceShare)).TotalMilliseconds;
            late.CancelAfter((int)Math.Min(milliseconds, int.MaxValue));
        }

        onSignal = signal.Register(() => late.CancelAfter(Grace));
        return this;
    }

    /// <summary>Does some work, and says whether it was finished.</summary>
    public bool Try(string name, Action work)
    {
        try
        {
            work();
            return true;
        }
        catch (OperationCanceledException)
        {
            Cut(name, Late(name));
        }
        catch (OutOfMemoryException)
        {
            Cut(name, $"{OptionOf(name)} was cut short for want of memory");
        }

        return false;
    }

    /// <summary>Whether a list may go on to an entry. Its first is always given.</summary>
    public bool Allows(string name, long index)
    {
        if (index > 0 && late.IsCancellationRequested)
        {
            Cut(name, Late(name));
            return false;
        }

        return true;
    }

    public void Cut(string name, string message)
    {
        if (!cutShort.Contains(name))
        {
            cutShort.Add(name);
            warn(message);
        }
    }

    public void Dispose()
    {
        onSignal.Dispose();
        late.Dispose();
    }

    private static string Late(string name) => $"{OptionOf(name)} was cut short; to get it whole, run again with "
        + (name == Extras.Alternatives ? "more time" : "--start on this result, --iterations 0 and no --time");

    private static string OptionOf(string name) => name switch
    {
        Extras.Alternatives => "--top",
        Extras.BackwardArcs => "the list of what goes against the order",
        Extras.ArcsFile => "--arcs-output, which is not written,",
        _ => $"the {name}",
    };
}
