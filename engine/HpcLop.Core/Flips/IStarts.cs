using HpcLop.Driver;

namespace HpcLop.Flips;

/// <summary>Where an <see cref="MstrWorker"/> gets the points from which it searches.</summary>
internal interface IStarts
{
    /// <summary>The rule under which solutions are offered to the pool.</summary>
    PoolRule Rule { get; }

    /// <summary>Takes the state to the next start.</summary>
    void MoveToNext();
}
