namespace HpcLop.Cli.Results;

/// <summary>What an MPI job adds to a result.</summary>
/// <param name="Ranks">The number of processes.</param>
/// <param name="Migrations">The solutions that passed from one to another.</param>
/// <param name="IterationsElsewhere">The work of the ranks other than the one that reports.</param>
internal sealed record ClusterFigures(int Ranks, long Migrations, long IterationsElsewhere);
