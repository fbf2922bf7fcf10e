namespace HpcLop.Driver;

/// <summary>
/// What joins the processes of a team. When a process's run ends, the others learn of it at their next exchange.
/// </summary>
internal interface ITeamLink
{
    int Rank { get; }

    int Ranks { get; }

    /// <summary>
    /// Replaces each value by its greatest or its sum over all processes. False if one has left, which ends the team.
    /// </summary>
    bool Exchange(Span<long> values);
}
