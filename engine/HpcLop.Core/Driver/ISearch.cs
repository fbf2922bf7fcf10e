namespace HpcLop.Driver;

/// <summary>A search method bound to one problem. The driver owns the threads, pool and stop rules around it.</summary>
internal interface ISearch : IDisposable
{
    SearchMethod Method { get; }

    QStorage Storage { get; }

    /// <summary>True for a method that has a single worker, which shares its work among the run's threads itself.</summary>
    bool IsTeam => false;

    /// <summary>True for a method whose work goes on to a proof, which no limit of iterations ends.</summary>
    bool Proves => false;

    /// <summary>A worker's iterations in the first epoch of a run with no limit. Each later epoch is twice as long.</summary>
    long FirstEpochIterations { get; }

    /// <summary>The least gain in score that makes an epoch worth its time. A constant in the score must not change it.</summary>
    long WorthwhileGain(long bestScore);

    /// <summary>Builds what the workers share. It may offer solutions and bounds, and returns early once the run stops.</summary>
    void Prepare(SearchRun run);

    /// <summary>
    /// One thread's search, until <see cref="Worker.Spend"/> returns false. It allocates its own memory, so that the
    /// pages lie near its core.
    /// </summary>
    void Work(Worker worker);
}
