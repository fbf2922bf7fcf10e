namespace HpcLop.Driver;

/// <summary>Tells the caller's <see cref="IProgress{T}"/> how the run is going, ten times a second and at the end.</summary>
internal sealed class ProgressReporter(IProgress<SolveProgress> progress) : ISearchObserver
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    private TimeSpan due;

    public void Tick(SearchRun run)
    {
        if (run.Settings.Elapsed >= due)
        {
            due = run.Settings.Elapsed + Interval;
            Finish(run);
        }
    }

    public void Finish(SearchRun run) => progress.Report(new SolveProgress(
        run.Settings.Elapsed,
        run.Space.ValueOf(run.Best.Score),
        run.Bound,
        run.Iterations));
}
