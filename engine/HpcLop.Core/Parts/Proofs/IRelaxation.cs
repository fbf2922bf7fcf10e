namespace HpcLop.Proofs;

/// <summary>The 3-cycle relaxation of one component. Pairs are numbered as in <see cref="Bounds.Pairs"/>.</summary>
internal interface IRelaxation : IDisposable
{
    /// <summary>Puts the pair's lesser item first (1) or last (−1), or frees the pair (0).</summary>
    void Hold(int pair, int direction);

    /// <summary>Returns a loss that no order with the held pairs avoids. It may stop early on reaching the cutoff.</summary>
    long Solve(long cutoff);

    /// <summary>The pair in the last solve's fractional order, from −1 to 1.</summary>
    double Level(int pair);

    /// <summary>
    /// Fixes by reduced cost. Right after a solve, gives each free pair the direction that it has in every order with a loss
    /// below the cutoff, or 0 where the duals do not tell.
    /// </summary>
    void FindImplied(long cutoff, Span<sbyte> directions);
}
