using HpcLop.Kernels;
using HpcLop.Ordering;

namespace HpcLop.Moves;

/// <summary>Refuses what the kernels cannot do, where no solve stands between them and the user.</summary>
internal static class KernelLimits
{
    // Items and places must fit 16-bit lanes.
    private const int MaxItems = InsertionSearch.MaxItems;

    /// <summary>Checks options as a solve does, and returns the instruction set that it would use.</summary>
    /// <exception cref="InputException">A solve would refuse them.</exception>
    public static Isa CheckedIsa(SolveOptions options)
    {
        Solver.Validate(options);
        return options.Isa == Isa.Auto ? IsaSupport.Preferred : options.Isa;
    }

    /// <exception cref="InputException">The ordering is too large for one kernel.</exception>
    public static void CheckCount(LinearOrdering problem)
    {
        if (problem.Count > MaxItems)
        {
            throw new InputException($"one kernel holds up to {MaxItems} items, but the problem has {problem.Count}");
        }
    }
}
