using HpcLop.Driver;

namespace HpcLop.Tests.Search;

/// <summary>Gives the signal once a run has done some work.</summary>
internal sealed class CancelAfter(long iterations, CancellationTokenSource signal) : ISearchObserver
{
    public void Tick(SearchRun run)
    {
        if (run.Iterations >= iterations)
        {
            signal.Cancel();
        }
    }
}
