namespace HpcLop.Driver;

/// <summary>A companion of a run, such as progress, checkpoints or migration. It is called on the solving thread only.</summary>
internal interface ISearchObserver
{
    /// <summary>Called before anything is built or searched.</summary>
    void Start(SearchRun run)
    {
    }

    /// <summary>Called about every 10 ms while the run prepares and searches.</summary>
    void Tick(SearchRun run);

    /// <summary>Called after the workers have ended. A solution offered here still counts for the result.</summary>
    void Finish(SearchRun run)
    {
    }
}
