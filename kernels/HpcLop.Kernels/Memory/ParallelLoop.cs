using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace HpcLop.Kernels;

/// <summary>The threads that fill a matrix, and the question that lets them give up early.</summary>
internal sealed class ParallelLoop(int threads, Func<bool> shouldStop)
{
    private static readonly AsyncLocal<int?> Cap = new();

    /// <summary>As many threads as the caller is allowed.</summary>
    public ParallelLoop(Func<bool>? shouldStop = null)
        : this(MostThreads, shouldStop ?? (() => false))
    {
    }

    /// <summary>The most threads of any loop that the caller starts, or that its threads start. By default, every core.</summary>
    public static int MostThreads
    {
        get => Cap.Value ?? Environment.ProcessorCount;
        set => Cap.Value = value;
    }

    /// <summary>One thread that never stops.</summary>
    public static ParallelLoop Single { get; } = new(1, () => false);

    /// <summary>The same loop with one thread, for parts that must run in order.</summary>
    public ParallelLoop Alone => new(1, shouldStop);

    /// <summary>
    /// Runs the job for each part, and returns false if it was stopped first. A failure ends the other threads' work, and
    /// reaches the caller as itself.
    /// </summary>
    public bool For(int parts, Action<int> job) => For(parts, () => job);

    /// <summary>As above, with a job that each thread makes for itself, so that it can own scratch space.</summary>
    public bool For(int parts, Func<Action<int>> createJob)
    {
        int taken = -1;
        int finished = 0;
        void Drain()
        {
            Action<int> job = createJob();
            for (int part = Interlocked.Increment(ref taken); part < parts && !shouldStop();
                part = Interlocked.Increment(ref taken))
            {
                job(part);
                Interlocked.Increment(ref finished);
            }
        }

        // Starting threads costs more than a few parts do.
        int helpers = Math.Min(Math.Min(threads, MostThreads), parts / 6);
        if (helpers > 1)
        {
            InParallel(helpers, Drain, onFailure: () => Interlocked.Exchange(ref taken, parts));
        }
        else
        {
            Drain();
        }

        return finished == parts;
    }

    /// <summary>As above, with a tool for each thread that is disposed of at the end.</summary>
    public bool For<TTool>(int parts, Func<TTool> createTool, Action<TTool, int> job)
        where TTool : IDisposable
    {
        ConcurrentQueue<TTool> tools = new();
        try
        {
            return For(parts, () =>
            {
                TTool tool = createTool();
                tools.Enqueue(tool);
                return part => job(tool, part);
            });
        }
        finally
        {
            foreach (TTool tool in tools)
            {
                tool.Dispose();
            }
        }
    }

    private static void InParallel(int count, Action job, Action onFailure)
    {
        Exception? first = null;
        Parallel.For(0, count, _ =>
        {
            try
            {
                job();
            }
            catch (Exception failure)
            {
                Interlocked.CompareExchange(ref first, failure, null);
                onFailure();
            }
        });
        if (first is not null)
        {
            ExceptionDispatchInfo.Throw(first);
        }
    }
}
