using HpcLop.Cli.Hosting;
using HpcLop.Cli.Output;
using HpcLop.Cli.Printing;
using HpcLop.Cli.Progress;
using HpcLop.Cli.Results;

namespace HpcLop.Cli.Commands;

/// <summary>One search as the command line asks for it: where the problem comes from, and where the answer goes.</summary>
internal sealed record SearchJob(CommandContext Context)
{
    public required string File { get; init; }

    public required string? StartFile { get; init; }

    public required string? OutputPath { get; init; }

    public required SolveOptions Options { get; init; }

    public required bool PrintsJson { get; init; }

    public OutputFile? Output { get; init; }

    /// <summary>The checkpoint's path, where an MPI island has taken it out of the options.</summary>
    public string? Checkpoint { get; init; }

    /// <summary>False on the MPI ranks that only search.</summary>
    public bool Reports { get; init; } = true;

    /// <summary>False under MPI, whose terminals are not real ones.</summary>
    public bool OnTerminal { get; init; } = true;

    public Func<ClusterFigures>? Cluster { get; init; }

    /// <summary>What a .sol file will hold is known only once the input has been read.</summary>
    public static bool IsSolutionFile(OutputFile output) => output.Name.EndsWith(".sol", StringComparison.OrdinalIgnoreCase);

    /// <summary>Checks the file for the result. Null if there is none, or if this rank writes nothing.</summary>
    public OutputFile? OpenOutput() => OutputPath is not null && Reports
        ? OutputFile.Open(OutputPath, Context, File, Checkpoint ?? Options.CheckpointPath)
        : null;

    /// <summary>Checks a file to be written beside the result, such as a report.</summary>
    public OutputFile? OpenSecondOutput(string? path, string? third = null)
    {
        if (path is null || !Reports)
        {
            return null;
        }

        OutputFile second =
            OutputFile.Open(path, Context, File, Checkpoint ?? Options.CheckpointPath, StartFile, OutputPath, third);
        return second.IsStandardOutput ? throw new InputException("standard output is for the result; name a file") : second;
    }

    /// <summary>Reads the file, and shows that it does while that takes long.</summary>
    public TInput Read<TInput>(Func<TInput> read)
    {
        using ReadingDisplay? display = Reports && !Context.Messages.Quiet && ReadingDisplay.MayTakeLong(File)
            ? new(Context.Messages, File, () => OnTerminal && Context.ErrorIsTerminal())
            : null;
        return read();
    }

    /// <summary>Runs a solver, showing its progress and letting signals cancel it.</summary>
    public TResult Run<TResult>(Func<IProgress<SolveProgress>?, CancellationToken, TResult> solve)
    {
        ProgressDisplay? progress = Reports && !Context.Messages.Quiet
            ? new ProgressDisplay(Context.Messages, () => OnTerminal && Context.ErrorIsTerminal())
            : null;
        TResult result = solve(progress, Context.Interruption.BeginSearch());
        Context.Messages.ClearLiveLine();
        return result;
    }

    /// <summary>Starts the clock of what follows the search.</summary>
    public Afterwork After(SolveResult result) =>
        new Afterwork(Context.Messages.Warning).After(result, Options.TimeLimit, Context.Interruption.Token);

    /// <summary>Looks for the runners-up to a result, for as long as the time limit and signals allow.</summary>
    public (TResult Result, IReadOnlyList<TEntry>? Entries) FindAlternatives<TResult, TEntry>(
        TResult result, int wanted, Afterwork afterwork, Func<CancellationToken, (TResult, IReadOnlyList<TEntry>)> find)
        where TResult : SolveResult
    {
        if (wanted == 0 || !Reports)
        {
            return (result, null);
        }

        using CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(Context.Interruption.Token);
        if (Options.TimeLimit is TimeSpan limit)
        {
            stop.CancelAfter(BestSolutions.TimeLeft(limit, result));
        }

        (TResult Best, IReadOnlyList<TEntry>? Found) outcome = (result, null);
        try
        {
            afterwork.Try(Extras.Alternatives, () => outcome = find(stop.Token));
        }
        catch (InputException refusal)
        {
            afterwork.Cut(Extras.Alternatives, $"--top is left out: {refusal.Message}");
        }

        // Orders are found best first, so a full list of them is final. Solutions can be displaced until their search ends.
        bool areOrders = result is OrderingResult;
        int found = outcome.Found?.Count ?? 0;
        bool isFinal = found == 0 || (found == wanted && (areOrders || wanted == 1));
        if (stop.IsCancellationRequested && !isFinal)
        {
            string entries = Figures.Count(found, areOrders ? "order" : "solution");
            afterwork.Cut(Extras.Alternatives, $"--top was cut short after {entries}");
        }

        return outcome;
    }

    /// <summary>Saves and prints the answer, and returns the exit code.</summary>
    public int Deliver(Answer answer, string reading, IReadOnlyList<string> readingOptions, Action<Page> printSolution)
    {
        if (!Reports)
        {
            return ExitCode.Result;
        }

        answer.Reading = reading;
        answer.ReadingOptions = readingOptions;
        answer.Cluster = Cluster?.Invoke();
        try
        {
            if (Output is { IsStandardOutput: false })
            {
                Save(answer, Output);
            }
        }
        finally
        {
            // Even if the disk is full, the result is not lost.
            Print(answer, printSolution);
        }

        return answer.Value is null ? ExitCode.NoFeasibleSolution : ExitCode.Result;
    }

    private static void Save(Answer answer, OutputFile output)
    {
        if (output.Name.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
        {
            output.WriteText(answer.WriteCsv);
        }
        else if (IsSolutionFile(output) && answer is OrderingAnswer { IsDrawing: true } drawing)
        {
            output.WriteText(drawing.WritePaceSolution);
        }
        else
        {
            if (IsSolutionFile(output))
            {
                output.WarnIfNamedForAnotherFormat("JSON; only the order of a two-layer drawing is written in PACE's format");
            }

            output.Write(answer.WriteJson);
        }
    }

    private void Print(Answer answer, Action<Page> printSolution)
    {
        try
        {
            if (PrintsJson || Output is { IsStandardOutput: true })
            {
                answer.WriteJson(Context.Output);
                return;
            }

            using Page page = new(Context.Output, () => OnTerminal && Context.OutputIsTerminal());
            printSolution(page);
            RunPrinter.Print(answer, page);
        }
        catch (ClosedPipeException)
        {
            // The exit code and the files still to write do not depend on a reader.
        }
    }
}
