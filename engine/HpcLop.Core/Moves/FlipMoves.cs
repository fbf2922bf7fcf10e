using HpcLop.Kernels;
using HpcLop.Moves;
using HpcLop.Quadratic;

namespace HpcLop;

/// <summary>
/// A point x of 0-1 variables, at first all 0, with the gain of flipping each, kept by the kernels that the solver runs.
/// It holds native memory until it is disposed of; after that, reading or changing the point throws.
/// </summary>
/// <remarks>
/// Values and gains are in the problem's own unit and sense, so where it is minimised, a good move has a negative gain.
/// Where it is rounded, they are those of the rounded weights.
/// </remarks>
public sealed class FlipMoves : IDisposable
{
    private readonly NativeOwner owner = new(typeof(FlipMoves));
    private readonly FlipProblem problem;
    private readonly FlipState state;
    private readonly bool[] isBarred;

    /// <summary>Holds a point of a QUBO. The storage and the instruction set default to those that a solve would use.</summary>
    /// <exception cref="InputException">The storage is implicit or does not fit, or the CPU lacks the ISA.</exception>
    public FlipMoves(Qubo problem, QStorage storage = QStorage.Auto, Isa isa = Isa.Auto)
        : this(new SolveOptions { Storage = storage, Isa = isa }, problem, () => new QuboFlips(problem, storage))
    {
    }

    /// <summary>
    /// Holds a point of an ordering's recast. The variables are the pairs (0, 1), (0, 2), …, (1, 2), …, and 1 puts the lower
    /// number first. The value is that of the weights that the pairs choose, made worse by the penalty for each 3-cycle.
    /// </summary>
    /// <exception cref="InputException">
    /// The penalty is not positive or is too large, the storage does not fit, or the CPU lacks the instruction set.
    /// </exception>
    public FlipMoves(LinearOrdering problem, decimal penalty, QStorage storage = QStorage.Auto, Isa isa = Isa.Auto)
        : this(
            new SolveOptions { Storage = storage, Isa = isa, Penalty = penalty },
            problem,
            () => new RecastFlips(problem, penalty, storage))
    {
    }

    /// <exception cref="OperationCanceledException">Q was not built in time.</exception>
    internal FlipMoves(Qubo problem, CancellationToken stop)
        : this(new SolveOptions(), problem, () => new QuboFlips(problem, QStorage.Auto), stop)
    {
    }

    private FlipMoves(SolveOptions options, object problem, Func<FlipProblem> create, CancellationToken stop = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        Isa = KernelLimits.CheckedIsa(options);
        this.problem = create();
        isBarred = new bool[Count];
        owner.Acquire(() => this.problem.Build(stop));
        state = owner.Acquire(() => this.problem.CreateState(Isa));
    }

    /// <summary>The number of variables.</summary>
    public int Count => problem.Source.Count;

    /// <summary>How Q is held; never <see cref="QStorage.Auto"/>.</summary>
    public QStorage Storage => problem.Storage;

    /// <summary>The kernels in use; never <see cref="Isa.Auto"/>.</summary>
    public Isa Isa { get; }

    /// <summary>The point's value, as the kernels have summed it from the gains of the flips.</summary>
    public decimal Value
    {
        get
        {
            using NativeOwner.Use use = owner.Enter();
            return problem.ValueOf(state.Objective);
        }
    }

    /// <summary>A variable's value: 0 or 1.</summary>
    public int this[int variable]
    {
        get
        {
            using NativeOwner.Use use = Enter(variable);
            return state.Bit(variable);
        }
    }

    /// <summary>A copy of all the variables' values.</summary>
    public int[] GetX()
    {
        using NativeOwner.Use use = owner.Enter();
        return Bits.Unpack(state.Bits, Count);
    }

    /// <summary>Goes to a point, by flipping each variable that differs.</summary>
    /// <exception cref="InputException">There is not exactly one 0 or 1 for each variable.</exception>
    public void SetX(IReadOnlyList<int> x)
    {
        int[] bits = Bits.CheckedPack(x, Count);
        using NativeOwner.Use use = owner.Enter();
        for (int variable = 0; variable < Count; variable++)
        {
            if (state.Bit(variable) != Bits.Get(bits, variable))
            {
                state.Flip(variable);
            }
        }
    }

    /// <summary>What flipping the variable would add to <see cref="Value"/>.</summary>
    public decimal Gain(int variable)
    {
        using NativeOwner.Use use = Enter(variable);
        return problem.ChangeOf(state.Gain(variable));
    }

    /// <summary>Flips a variable, barred or not, and updates every gain.</summary>
    public void Flip(int variable)
    {
        using NativeOwner.Use use = Enter(variable);
        state.Flip(variable);
    }

    /// <summary>The variable whose flip is best, even if it loses; the lowest of equals; −1 if all are barred.</summary>
    public int BestFlip()
    {
        using NativeOwner.Use use = owner.Enter();
        return state.Select();
    }

    /// <summary><see cref="Flip"/> and then <see cref="BestFlip"/> in one pass, which is the step of a tabu search.</summary>
    public int FlipAndFindBest(int variable)
    {
        using NativeOwner.Use use = Enter(variable);
        return state.FlipAndSelect(variable);
    }

    /// <summary>Bars a variable from being chosen as the best flip, or frees it.</summary>
    public void SetBarred(int variable, bool barred)
    {
        using NativeOwner.Use use = Enter(variable);
        if (isBarred[variable] != barred)
        {
            isBarred[variable] = barred;
            state.ToggleBarred(variable);
        }
    }

    /// <summary>Frees the native memory. A second call does nothing.</summary>
    public void Dispose() => owner.Dispose();

    private NativeOwner.Use Enter(int variable)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(variable);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(variable, Count);
        return owner.Enter();
    }
}
