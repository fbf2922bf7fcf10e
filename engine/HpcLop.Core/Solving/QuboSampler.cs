using System.Collections.Concurrent;
using HpcLop.Driver;

namespace HpcLop.Solving;

/// <summary>
/// Makes independent runs of one search, which builds its Q once. They run side by side, each on one thread unless
/// it is a team's, so that no sample depends on the number of threads.
/// </summary>
internal sealed class QuboSampler(Qubo problem, ISearch search, RunSettings settings, int count)
{
    private const int MillisecondsBetweenReports = 100;

    private readonly ConcurrentQueue<Sample> samples = new();
    private int taken = -1;

    public QuboResult Run()
    {
        MemoryBudget.Require((double)count * problem.Count * sizeof(int), $"holding {count} samples", "ask for fewer");
        TimeSpan? left = settings.Options.TimeLimit - settings.Elapsed;
        Sample prepared = RunOne(0, settings.Options with { Iterations = 0, TimeLimit = left });
        int lanes = Math.Min(count, settings.Threads);
        Task[] work = [.. Enumerable.Range(0, lanes).Select(_ => Task.Factory.StartNew(
            () => RunLane(lanes), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default))];
        Task all = Task.WhenAll(work);
        while (Task.WaitAny([all], MillisecondsBetweenReports) < 0)
        {
            Report(prepared);
        }

        all.GetAwaiter().GetResult();
        Report(prepared);
        return Combine(BestOr(prepared));
    }

    private void RunLane(int lanes)
    {
        for (int index = Interlocked.Increment(ref taken); index < count && !settings.Cancellation.IsCancellationRequested;
            index = Interlocked.Increment(ref taken))
        {
            int roundsLeft = (count - index + lanes - 1) / lanes;
            samples.Enqueue(RunOne(index, settings.Options with
            {
                TimeLimit = (settings.Options.TimeLimit - settings.Elapsed) / roundsLeft,
                Threads = search.IsTeam ? settings.Threads / lanes : 1,
            }));
        }
    }

    private Sample RunOne(int index, SolveOptions options)
    {
        TimeSpan began = settings.Elapsed;
        options = options with { Seed = unchecked(settings.Seed + index) };
        return new(index, began, QuboSolver.Run(problem, search, new RunSettings(options, null, settings.Cancellation)));
    }

    private Sample BestOr(Sample none) =>
        samples.MinBy(sample => (problem.Sense == Sense.Minimize ? sample.Result.Value : -sample.Result.Value, sample.Index))
            ?? none;

    private void Report(Sample prepared)
    {
        if (settings.Progress is not null)
        {
            QuboResult best = BestOr(prepared).Result;
            settings.Progress.Report(
                new(settings.Elapsed, best.Value, best.Bound, samples.Sum(sample => sample.Result.Iterations)));
        }
    }

    private QuboResult Combine(Sample best)
    {
        RunSummary own = best.Result.Run;
        RunSummary whole = own with
        {
            Stop = settings.Cancellation.IsCancellationRequested ? StopReason.Interrupted : own.Stop,
            Elapsed = settings.Elapsed,
            TimeToBest = best.Began + own.TimeToBest,
            SearchTime = samples.IsEmpty ? TimeSpan.Zero : settings.Elapsed - samples.Min(sample => sample.Began),
            Iterations = samples.Sum(sample => sample.Result.Iterations),
            Seed = settings.Seed,
            Threads = settings.Threads,
            History = [.. own.History.Select(step => step with { Elapsed = best.Began + step.Elapsed })],
        };
        IEnumerable<QuboResult> results = samples.OrderBy(sample => sample.Index).Select(sample => sample.Result);
        return best.Result.WithSamples(whole, [.. results.Select(result => new ScoredSolution(result.Value, result.X))]);
    }

    private sealed record Sample(int Index, TimeSpan Began, QuboResult Result);
}
