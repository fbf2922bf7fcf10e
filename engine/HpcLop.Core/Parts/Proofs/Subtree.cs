namespace HpcLop.Proofs;

/// <summary>The orders that keep some decisions, with a loss that none of them avoids.</summary>
internal sealed record Subtree((int Before, int After)[] Decisions, long Loss);
