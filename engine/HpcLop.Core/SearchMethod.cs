namespace HpcLop;

/// <summary>How solutions are searched for.</summary>
public enum SearchMethod
{
    /// <summary>Whatever does best on the problem.</summary>
    Auto,

    /// <summary>Single flips on max xᵀQx: multi-start tabu search with path relinking.</summary>
    Xqx,

    /// <summary>Moves of one item to another place; for orderings only.</summary>
    Insert,

    /// <summary>
    /// All threads cool one order together; for orderings only. With a seed and a limit of work, the result does not depend on
    /// their number.
    /// </summary>
    Anneal,

    /// <summary>
    /// All threads move one point by products with Q; for QUBOs only. With a seed and a limit of work, the result does not depend
    /// on their number.
    /// </summary>
    Bifurcation,
}
