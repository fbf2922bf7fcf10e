namespace HpcLop.Graphs;

/// <summary>Lets the passes over a graph end early, by asking now and then whether they must.</summary>
internal sealed class StopPoll(Func<bool> shouldStop)
{
    private const int WorkBetweenPolls = 1 << 16;

    private long due = WorkBetweenPolls;

    /// <summary>The nodes and arcs that were passed so far.</summary>
    public long Work { get; private set; }

    /// <exception cref="OperationCanceledException">The work must end.</exception>
    public void Pass(int work)
    {
        Work += work + 1;
        if (Work >= due)
        {
            Poll();
        }
    }

    private void Poll()
    {
        due = Work + WorkBetweenPolls;
        if (shouldStop())
        {
            throw new OperationCanceledException();
        }
    }
}
