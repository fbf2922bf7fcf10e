namespace HpcLop.Parts;

/// <summary>
/// One independent piece of an ordering problem, whose items are numbered from 0. An order's <i>loss</i> is what it gives up
/// against the majority of every pair. Any thread may offer orders and bounds.
/// </summary>
internal abstract class Part(int count)
{
    private readonly Lock gate = new();
    private volatile PartOrder best = new([], long.MaxValue, false);
    private long provedLoss;

    public int Count => count;

    public PartOrder Best => best;

    /// <summary>No order loses less.</summary>
    public long ProvedLoss => Volatile.Read(ref provedLoss);

    public bool IsSolved => ProvedLoss >= Best.Loss;

    /// <summary>True once it is solved by a step that does not depend on the clock.</summary>
    public bool IsSettled { get; private set; }

    /// <summary>An order that is still cooling, which a checkpoint keeps and the next search goes on from.</summary>
    public int[]? Underway { get; set; }

    /// <summary>About the nanoseconds that it takes to examine every item once. The parts share the time by it.</summary>
    public abstract double SweepCost { get; }

    public abstract long LossOf(int[] order);

    /// <summary>Looks for a better order until the turn is over, and offers what it finds.</summary>
    public abstract void Search(Turn turn);

    /// <summary>Offers the best order again with no gain left that is free to take, if it may run to its end.</summary>
    public virtual void Tidy(Func<bool> shouldStop)
    {
    }

    /// <summary>Keeps the order, which must not change afterwards, if it is the best or a tidy equal of it.</summary>
    public bool Offer(PartOrder order)
    {
        lock (gate)
        {
            bool isKept = order.Loss < best.Loss || (order.Loss == best.Loss && order.IsTidy && !best.IsTidy);
            best = isKept ? order : best;
            return isKept;
        }
    }

    public bool Offer(int[] order) => Offer(new PartOrder(order, LossOf(order), false));

    public void Prove(long loss)
    {
        lock (gate)
        {
            Volatile.Write(ref provedLoss, Math.Max(provedLoss, loss));
        }
    }

    /// <summary>Records that the best order is optimal.</summary>
    public void Settle()
    {
        Prove(Best.Loss);
        IsSettled = true;
    }
}
