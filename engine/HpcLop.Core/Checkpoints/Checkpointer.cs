using HpcLop.Driver;

namespace HpcLop.Checkpoints;

/// <summary>Resumes a run from its file, and saves it at the start, periodically and at the end, however it ends.</summary>
/// <remarks>
/// A large instance's fingerprint is worked out beside the search. Nothing is saved until it is known, and known to be that
/// of the file.
/// </remarks>
internal sealed class Checkpointer(string path) : ISearchObserver, IDisposable
{
    // How long the fingerprint is waited for before the search, and after a limit has ended it.
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(400);
    private static readonly TimeSpan FirstPatience = TimeSpan.FromMilliseconds(100);

    private readonly CancellationTokenSource abandon = new();
    private Task<ulong> identity = Task.FromResult(0UL);
    private ulong? instance;
    private TimeSpan? lastAttempt;
    private bool isFailing;

    /// <summary>What the file held when the run began, if there was one.</summary>
    public Checkpoint? Resumed { get; private set; }

    /// <exception cref="InputException">The file cannot be resumed, or its path cannot be written.</exception>
    public void Start(SearchRun run)
    {
        Resumed = CheckpointFile.Read(path);
        identity = Task.Factory.StartNew(
            () => Identify(run.Space), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        AwaitIdentity(FirstPatience);
        Resumed?.Restore(run, path);
        Tick(run);
    }

    public void Tick(SearchRun run)
    {
        if (!AwaitIdentity(TimeSpan.Zero) || run.Settings.Elapsed - lastAttempt < run.Settings.Options.CheckpointEvery)
        {
            return;
        }

        // Saving at once finds a bad path now, and not after hours of search.
        bool isFirst = lastAttempt is null;
        Exception? failure = TrySave(run);
        if (isFirst && failure is not null && !CheckpointFile.IsOutOfRoom(failure))
        {
            string cause = failure is DirectoryNotFoundException ? "its folder does not exist" : failure.Message;
            throw new InputException($"{path}: the checkpoint cannot be written: {cause}", failure);
        }

        WarnOnce(run, failure);
    }

    public void Finish(SearchRun run)
    {
        while (!AwaitIdentity(Patience))
        {
            if (run.Settings.IsOver())
            {
                run.Warn($"{path}: the run ended before the instance's fingerprint was known, so the file is left as it was");
                return;
            }
        }

        if (TrySave(run) is Exception failure)
        {
            Warn(run, "the final checkpoint could not be written; any earlier one is kept", failure);
        }
    }

    /// <summary>Waits until nothing reads the weights, which may be a caller's.</summary>
    public void Dispose()
    {
        abandon.Cancel();
        Task.WaitAny(identity);
        abandon.Dispose();
    }

    private ulong Identify(ISolutionSpace space)
    {
        ulong own = Checkpoint.FingerprintOf(space, abandon.Token);
        return Resumed is null || Resumed.Instance == own || space.IsAlsoKnownAs(Resumed.Instance, abandon.Token)
            ? own
            : throw Checkpoint.OfAnotherInstance(path);
    }

    private bool AwaitIdentity(TimeSpan patience)
    {
        instance ??= Task.WaitAny([identity], patience) == 0 ? identity.GetAwaiter().GetResult() : null;
        return instance is not null;
    }

    private Exception? TrySave(SearchRun run)
    {
        try
        {
            CheckpointFile.Write(path, Checkpoint.Capture(run, instance!.Value, Resumed?.Searched ?? TimeSpan.Zero));
            return null;
        }
        catch (Exception exception) when (CheckpointFile.IsFileError(exception))
        {
            return exception;
        }
        finally
        {
            lastAttempt = run.Settings.Elapsed;
        }
    }

    /// <summary>Warns at the first of a row of failures.</summary>
    private void WarnOnce(SearchRun run, Exception? failure)
    {
        if (failure is not null && !isFailing)
        {
            Warn(run, "the checkpoint could not be written; the search goes on, and any earlier one is kept", failure);
        }

        isFailing = failure is not null;
    }

    private void Warn(SearchRun run, string what, Exception failure) =>
        run.Settings.Options.OnWarning?.Invoke($"{path}: {what} ({failure.Message})");
}
