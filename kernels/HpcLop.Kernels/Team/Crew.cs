using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace HpcLop.Kernels;

/// <summary>
/// Threads that share many short jobs. Each has the same share of the parts every time, so its data stays in its cache and on
/// its NUMA node, and then helps the others. A job ends when its parts are done, whoever did them, so a thread that has lost
/// its core holds up nobody unless it is within a part. Idle threads spin for a moment, and then sleep.
/// </summary>
internal sealed class Crew : IDisposable
{
    // Longs between two counters, so that no two share a pair of cache lines.
    private const int Spacing = 16;
    private const int Neighbours = 3;

    private static readonly long SpinTicks = Stopwatch.Frequency / 2000;

    // For each thread, its next part and its end in one number. Last, the parts that are not done.
    private readonly long[] counters;
    private readonly List<Thread> helpers = [];
    private readonly object alarm = new();
    private Action<int, int> job = (_, _) => { };
    private ExceptionDispatchInfo? failure;
    private int sleepers;
    private volatile bool isDisposed;

    /// <summary>The thread that calls <see cref="Run"/> is the first of them.</summary>
    public Crew(int threads)
    {
        Threads = threads;
        counters = new long[(threads + 2) * Spacing];
        try
        {
            for (int thread = 1; thread < threads; thread++)
            {
                int own = thread;
                Thread helper = new(() => Help(own)) { IsBackground = true, Name = "hpclop crew" };
                helper.Start();
                helpers.Add(helper);
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public int Threads { get; }

    private ref long Unfinished => ref ShareOf(Threads);

    /// <summary>Calls the job with a thread's number and each part, and returns when all are done.</summary>
    public void Run(int parts, Action<int, int> work)
    {
        job = work;
        Volatile.Write(ref Unfinished, parts);
        for (int thread = Threads - 1; thread >= 0; thread--)
        {
            Volatile.Write(ref ShareOf(thread), ((long)parts * thread / Threads) | ((long)parts * (thread + 1) / Threads << 32));
        }

        // A full fence: a helper that is falling asleep either sees its share or is seen here.
        if (Interlocked.CompareExchange(ref sleepers, 0, 0) > 0)
        {
            WakeAll();
        }

        for (int thread = 0; thread < Threads && Volatile.Read(ref Unfinished) > 0; thread++)
        {
            Drain(0, thread);
        }

        for (int spins = 1; Volatile.Read(ref Unfinished) > 0; spins++)
        {
            Pause(spins);
        }

        Interlocked.Exchange(ref failure, null)?.Throw();
    }

    public void Dispose()
    {
        isDisposed = true;
        WakeAll();
        helpers.ForEach(helper => helper.Join());
    }

    private static bool HasParts(long share) => (int)share < (int)(share >> 32);

    private static void Pause(int spins)
    {
        Thread.SpinWait(1);
        if (spins % 256 == 0)
        {
            Thread.Yield();
        }
    }

    private ref long ShareOf(int thread) => ref counters[(thread + 1) * Spacing];

    private void WakeAll()
    {
        lock (alarm)
        {
            Monitor.PulseAll(alarm);
        }
    }

    private void Help(int own)
    {
        while (AwaitShare(own))
        {
            for (int distance = 0; distance <= Neighbours; distance++)
            {
                Drain(own, (own + distance) % Threads);
            }
        }
    }

    private bool AwaitShare(int own)
    {
        long patience = Stopwatch.GetTimestamp() + SpinTicks;
        for (int spins = 1; !HasParts(Volatile.Read(ref ShareOf(own))) && !isDisposed; spins++)
        {
            Pause(spins);
            if (spins % 256 == 0 && Stopwatch.GetTimestamp() > patience)
            {
                Sleep(own);
            }
        }

        return !isDisposed;
    }

    private void Sleep(int own)
    {
        lock (alarm)
        {
            Interlocked.Increment(ref sleepers);
            if (!HasParts(Volatile.Read(ref ShareOf(own))) && !isDisposed)
            {
                Monitor.Wait(alarm);
            }

            Interlocked.Decrement(ref sleepers);
        }
    }

    /// <summary>A part that was taken belongs to the present job, which cannot end before it is counted as done.</summary>
    private void Drain(int own, int owner)
    {
        int done = 0;
        ref long share = ref ShareOf(owner);
        for (long seen = Volatile.Read(ref share); HasParts(seen); seen = Volatile.Read(ref share))
        {
            if (Interlocked.CompareExchange(ref share, seen + 1, seen) == seen)
            {
                Do(own, (int)seen);
                done++;
            }
        }

        if (done > 0)
        {
            Interlocked.Add(ref Unfinished, -done);
        }
    }

    private void Do(int thread, int part)
    {
        try
        {
            job(thread, part);
        }
        catch (Exception exception)
        {
            Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
        }
    }
}
