using HpcLop.Bounds;
using HpcLop.Ordering;
using HpcLop.Proofs;

namespace HpcLop.Parts;

/// <summary>
/// One independent piece of an ordering problem, whose items are numbered from 0. An order's <i>loss</i> is what it gives up
/// against the majority of every pair. A part searches, bounds and proves itself as a matrix, unless the form in which it
/// holds its margins knows a better way. Any thread may offer orders and bounds.
/// </summary>
internal abstract class Part(int count)
{
    /// <summary>The attempts at a bound that any part has, and those that come before a proof.</summary>
    public const int Attempts = 8, FirstAttempts = 2;

    private readonly Lock gate = new();
    private readonly Lock building = new();
    private volatile PartOrder best = new([], long.MaxValue, false);
    private Decomposition? dense;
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

    /// <summary>The dense method that has searched the part longest in one turn, and the iterations that it made.</summary>
    public (SearchMethod Method, long Iterations) LongestSearch { get; set; }

    /// <summary>Whether the methods for a matrix suit it.</summary>
    public virtual bool IsDense => true;

    /// <summary>Whether it does best with one turn that lasts the whole run.</summary>
    public virtual bool WantsOneTurn => IsDense;

    /// <summary>Whether short turns before the long one are cheap enough to give an early result.</summary>
    public virtual bool IsRehearsed => true;

    /// <summary>About the nanoseconds that it takes to examine every item once. The parts share the time by it.</summary>
    public virtual double SweepCost => SweepCostOf(Count);

    /// <summary>The part as a matrix, if that has been built.</summary>
    protected Decomposition? Dense
    {
        get => Volatile.Read(ref dense);
        init => dense = value;
    }

    /// <summary>
    /// The <see cref="SweepCost"/> of a matrix. The constant stands for setting up, and gives a small part time for a proof.
    /// </summary>
    public static double SweepCostOf(int items) => 20_000 + (items * (20 + (items / 10.0)));

    public abstract long LossOf(int[] order);

    /// <summary>A matrix with the margins among some of the items, which it numbers from 0.</summary>
    public abstract LinearOrdering MatrixOf(int[] items, Func<bool> shouldStop);

    /// <summary>The part as a matrix, which is built once.</summary>
    /// <exception cref="OperationCanceledException">It was told to stop.</exception>
    public Decomposition AsMatrix(Func<bool> shouldStop)
    {
        lock (building)
        {
            return dense ??= Decomposition.Of(MatrixOf(Permutation.Identity(Count), shouldStop), shouldStop);
        }
    }

    /// <summary>Looks for a better order until the turn is over, and offers what it finds.</summary>
    public virtual void Search(Turn turn) => new DenseTurn(turn, this).Search();

    /// <summary>Works on the bound in short steps, each of which gives a loss that no order avoids.</summary>
    /// <param name="attempt">Counts from 0. Later attempts work harder or from a better order, and at last do nothing.</param>
    public virtual IEnumerable<long> Bounds(int attempt) => Dense is null ? [] : CycleBound.Steps(Dense.Matrix, attempt);

    /// <summary>Works on a bound until the attempt ends, the part is solved, or the context says stop.</summary>
    public void Bound(int attempt, ProofContext context)
    {
        foreach (long loss in Bounds(attempt).TakeWhile(_ => !IsSolved && !context.ShouldStop()))
        {
            RaiseBound(loss);
            context.Exchange();
        }
    }

    /// <summary>Works until the bound meets the best order, which it may improve, or until the context says stop.</summary>
    public virtual void Prove(ProofContext context)
    {
        if (IsSolved)
        {
            return;
        }

        if (TriangleProof.Fits(this))
        {
            new TriangleProof(this, AsMatrix(context.ShouldStop).Matrix, context).Run();
            return;
        }

        context.Warn($"a component of {Count} items is too large to search for a proof, so it is only bounded");
        for (int attempt = FirstAttempts; attempt < Attempts; attempt++)
        {
            Bound(attempt, context);
        }
    }

    /// <summary>Solves a part of a few items exactly.</summary>
    public void SolveBySubsets(Func<bool> shouldStop)
    {
        int[] order = Permutation.Identity(Count);
        if (SubsetDp.Solve(Dense?.Matrix ?? MatrixOf(order, shouldStop), order, shouldStop) is not null)
        {
            Offer(new PartOrder(order, LossOf(order), true));
            RaiseBound(Best.Loss);
            IsSettled = true;
        }
    }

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

    /// <summary>Records a loss that no order avoids.</summary>
    public void RaiseBound(long loss)
    {
        lock (gate)
        {
            Volatile.Write(ref provedLoss, Math.Max(provedLoss, loss));
        }
    }
}
