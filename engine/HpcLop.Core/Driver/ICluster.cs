namespace HpcLop.Driver;

/// <summary>The other processes that take part in a solve. All of them must make the same calls in the same sequence.</summary>
internal interface ICluster
{
    int Ranks { get; }

    /// <summary>The greatest of the processes' values. It is asked before the run starts.</summary>
    /// <exception cref="InputException">Another process has left.</exception>
    long Greatest(long value, CancellationToken cancellation);

    /// <summary>This process's part of a limit of work. Those of a team each count the work of all.</summary>
    long ShareOf(long iterations);

    /// <summary>Makes the processes one team on one solution, in place of islands. It is called before the run starts.</summary>
    /// <param name="length">The length of every exchange.</param>
    /// <param name="adds">Whether an exchange adds the processes' values up, or takes the greatest.</param>
    ITeamLink JoinTeam(int length, bool adds = false);

    /// <summary>Makes the processes islands again, before any has searched. The others learn of it at their exchange.</summary>
    void LeaveTeam()
    {
    }
}
