using System.Runtime.ExceptionServices;

namespace HpcLop.Driver;

/// <summary>The one driver of every search: it prepares the method, runs a worker a thread, and serves the observers.</summary>
internal sealed class SearchDriver
{
    private const int TickMilliseconds = 10;

    private readonly SearchRun run;
    private readonly List<ISearchObserver> observers;
    private ExceptionDispatchInfo? failure;

    private SearchDriver(SearchRun run, List<ISearchObserver> observers)
    {
        this.run = run;
        this.observers = observers;
    }

    /// <summary>Runs a search to its end.</summary>
    public static RunSummary Run(SearchRun run, List<ISearchObserver> observers) => new SearchDriver(run, observers).Run();

    private RunSummary Run()
    {
        observers.ForEach(observer => observer.Start(run));
        OnThreads(1, _ => run.Search.Prepare(run));
        TimeSpan searchStarted = run.Settings.Elapsed;
        if (!run.ShouldStop())
        {
            OnThreads(run.WorkerCount, run.Work);
        }

        // Workers end without a reason only when each has used up its share of the iterations.
        run.Stop(StopReason.Iterations);
        TimeSpan searchTime = run.Settings.Elapsed - searchStarted - run.SetUpTime;
        observers.ForEach(observer => observer.Finish(run));
        run.SayWarnings();
        return Summarize(searchTime);
    }

    /// <summary>Runs the job on new threads while this one ticks. No thread outlives the call, even on a failure.</summary>
    private void OnThreads(int count, Action<int> job)
    {
        List<Thread> threads = new(count);
        Guard(() =>
        {
            for (int index = 0; index < count; index++)
            {
                int own = index;
                Thread thread = new(() => Guard(() => job(own))) { IsBackground = true, Name = "hpclop worker" };
                thread.Start();
                threads.Add(thread);
            }

            foreach (Thread thread in threads)
            {
                while (!thread.Join(TickMilliseconds))
                {
                    observers.ForEach(observer => observer.Tick(run));
                    run.SayWarnings();
                }
            }
        });
        threads.ForEach(thread => thread.Join());
        failure?.Throw();
    }

    private void Guard(Action action)
    {
        try
        {
            action();
        }
        catch (Exception exception)
        {
            Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
            run.Fail();
        }
    }

    private RunSummary Summarize(TimeSpan searchTime)
    {
        List<Improvement> history = run.History();
        return new RunSummary
        {
            Stop = run.StopReason ?? throw new InvalidOperationException("The run has not stopped."),
            Elapsed = run.Settings.Elapsed,
            TimeToBest = history[^1].Elapsed,
            SearchTime = searchTime,
            Iterations = run.Iterations,
            Seed = run.Settings.Seed,
            Threads = run.Settings.Threads,
            Isa = run.Settings.Isa,
            Method = run.Search.Method,
            Storage = run.Search.Storage,
            Best = run.Best,
            ScoreBound = run.ScoreBound,
            Elites = run.Pool.Members,
            History = history.FindAll(improvement => improvement.Value is not null),
        };
    }
}
