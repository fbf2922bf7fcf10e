namespace HpcLop.Parts;

/// <summary>
/// Where a part lies in the whole order. Each of its items stands for a run of the problem's, which moves as one.
/// </summary>
/// <param name="Part">The part.</param>
/// <param name="Starts">The place in the layout at which each item's run begins, and last the place after the part.</param>
/// <param name="Anchors">
/// For each item, the one of its run that tells its place. An order is no worse for gathering each run at its anchor.
/// </param>
internal sealed record Placement(Part Part, int[] Starts, int[] Anchors);
