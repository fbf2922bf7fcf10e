using System.Runtime.ExceptionServices;

namespace HpcLop.Quadratic;

/// <summary>Splits a pass over a model between threads.</summary>
internal static class Shares
{
    /// <summary>Runs each share on a thread of its own, or inline if there is one. A failure keeps its own type.</summary>
    public static void Run(int count, Action<int> share)
    {
        if (count == 1)
        {
            share(0);
            return;
        }

        try
        {
            Parallel.For(0, count, share);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
