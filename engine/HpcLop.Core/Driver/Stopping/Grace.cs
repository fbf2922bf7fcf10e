using System.Diagnostics;

namespace HpcLop.Driver;

/// <summary>Lets a list be finished after a stop, if that takes only a moment.</summary>
internal static class Grace
{
    private static readonly TimeSpan Moment = TimeSpan.FromMilliseconds(150);

    /// <summary>The items, until the token has been seen cancelled for a moment.</summary>
    public static IEnumerable<T> WhileInGrace<T>(this IEnumerable<T> items, CancellationToken stop)
    {
        Stopwatch? sinceStop = null;
        return items.TakeWhile(_ => !stop.IsCancellationRequested || (sinceStop ??= Stopwatch.StartNew()).Elapsed < Moment);
    }
}
