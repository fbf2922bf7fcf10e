using HpcLop.Kernels;
using HpcLop.Moves;
using HpcLop.Ordering;

namespace HpcLop;

/// <summary>
/// An order of items, at first 0, 1, 2, …, with each item's best move to another place, found by the kernels that the solver
/// runs. It holds native memory until it is disposed of; after that, reading or changing the order throws.
/// </summary>
/// <remarks><inheritdoc cref="FlipMoves" path="/remarks"/></remarks>
public sealed class InsertionMoves : IDisposable
{
    private const int Lanes = InsertionMatrix.BlockLanes;

    private readonly NativeOwner owner = new(typeof(InsertionMoves));
    private readonly LinearOrdering problem;
    private readonly long totalWeight;
    private readonly InsertionSweeper sweeper;
    private readonly OrderBuffer order;

    // The kernel serves a block of items at once, so its answers are kept until the order changes.
    private readonly long[] gains = new long[Lanes];
    private readonly int[] places = new int[Lanes];
    private int? knownBlock;

    /// <summary>Holds an order of the problem's items. The instruction set defaults to the one that a solve would use.</summary>
    /// <exception cref="InputException">The margins do not fit in memory, or the CPU lacks the instruction set.</exception>
    public InsertionMoves(LinearOrdering problem, Isa isa = Isa.Auto)
    {
        ArgumentNullException.ThrowIfNull(problem);
        this.problem = problem;
        Isa = KernelLimits.CheckedIsa(new SolveOptions { Isa = isa });
        InsertionComponent whole = owner.Acquire(() => WholeOrdering.Build(problem, default));
        totalWeight = problem.TotalWeight;
        sweeper = owner.Acquire(() => InsertionSweeper.Create(whole.Exact, Isa));
        order = owner.Acquire(() => new OrderBuffer(Count));
    }

    /// <summary>The number of items.</summary>
    public int Count => problem.Count;

    /// <summary>The kernels in use; never <see cref="Isa.Auto"/>.</summary>
    public Isa Isa { get; }

    /// <summary>The order's value, as the kernel sums it. That takes as long as a <see cref="Sweep"/>.</summary>
    public decimal Value
    {
        get
        {
            using NativeOwner.Use use = owner.Enter();
            return problem.ValueOf((totalWeight + sweeper.Measure(order)) / 2);
        }
    }

    /// <summary>A copy of the items, first to last.</summary>
    public int[] GetOrder()
    {
        using NativeOwner.Use use = owner.Enter();
        return Array.ConvertAll(order.Items.ToArray(), item => (int)item);
    }

    /// <summary>Takes the items, numbered from 0, first to last.</summary>
    /// <exception cref="InputException">The order does not hold every item exactly once.</exception>
    public void SetOrder(IReadOnlyList<int> order)
    {
        int[] placeOf = Permutation.CheckedInverse(order, Count);
        using NativeOwner.Use use = owner.Enter();
        knownBlock = null;
        for (int item = 0; item < Count; item++)
        {
            this.order.Items[placeOf[item]] = (ushort)item;
        }
    }

    /// <summary>
    /// The best place for an item, the earliest of equals, and what moving it there would add to <see cref="Value"/>. If no
    /// place is better, that is its own place and 0. One walk over the order answers for 32 items with neighbouring numbers.
    /// </summary>
    public (int Place, decimal Gain) BestInsertion(int item)
    {
        CheckIndex(item, nameof(item));
        using NativeOwner.Use use = owner.Enter();
        if (knownBlock != item / Lanes)
        {
            sweeper.FindMoves(order, item / Lanes, gains, places);
            knownBlock = item / Lanes;
        }

        return (places[item % Lanes], problem.ValueOf(gains[item % Lanes]));
    }

    /// <summary>Moves an item so that it ends at a place, counted from 0. The items that it passes shift by one.</summary>
    public void Move(int item, int place)
    {
        CheckIndex(item, nameof(item));
        CheckIndex(place, nameof(place));
        using NativeOwner.Use use = owner.Enter();
        knownBlock = null;
        order.MoveItem(order.Items.IndexOf((ushort)item), place);
    }

    /// <summary>
    /// One sweep of the solver's descent: each block of 32 items finds its best places, and makes the moves that still gain.
    /// Returns what that added to <see cref="Value"/>, which is 0 only at a local optimum.
    /// </summary>
    public decimal Sweep()
    {
        using NativeOwner.Use use = owner.Enter();
        knownBlock = null;
        return problem.ValueOf(sweeper.Improve(order, Count));
    }

    /// <summary>Frees the native memory. A second call does nothing.</summary>
    public void Dispose() => owner.Dispose();

    private void CheckIndex(int index, string name)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index, name);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, Count, name);
    }
}
