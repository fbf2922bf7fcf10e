using HpcLop.Driver;

namespace HpcLop;

/// <summary>The best solution of a program that a solve found or, if none is feasible, its best attempt.</summary>
public sealed class ProgramResult : SolveResult
{
    private ProgramResult(
        BinaryProgram program, int[] x, IReadOnlyList<BrokenRow> broken, decimal? bound, SolveStatus status, RunSummary run)
        : base(program.ValueAt(x), bound, status, run)
    {
        X = x;
        Names = program.Names;
        BrokenRows = broken;
    }

    /// <summary>Each variable's value, in the program's order.</summary>
    public IReadOnlyList<int> X { get; }

    /// <summary>The variables' names, in the same order.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The rows that <see cref="X"/> breaks; none when it is feasible.</summary>
    public IReadOnlyList<BrokenRow> BrokenRows { get; }

    /// <summary>Whether <see cref="X"/> satisfies every row. If not, the value is only that of the best attempt.</summary>
    public bool IsFeasible => BrokenRows.Count == 0;

    /// <summary>A variable's value.</summary>
    public int this[Variable variable] => X[(variable ?? throw new ArgumentNullException(nameof(variable))).Index];

    /// <summary>Scores and checks x on the original rows, and calls it optimal only if the bound proves that.</summary>
    /// <param name="program">The program that was solved.</param>
    /// <param name="x">Each variable's value.</param>
    /// <param name="bound">A proven bound on the objective, in the program's sense and with its constant.</param>
    /// <param name="provedInfeasible">Whether the program is proved to have no feasible solution.</param>
    /// <param name="run">How the search went.</param>
    internal static ProgramResult Create(BinaryProgram program, int[] x, decimal? bound, bool provedInfeasible, RunSummary run)
    {
        IReadOnlyList<BrokenRow> broken = program.Check(x);
        decimal value = program.ValueAt(x);
        if (broken.Count == 0 && (provedInfeasible || (bound is decimal limit && program.IsBetter(value, limit))))
        {
            throw new InvalidOperationException($"A feasible solution of value {value} contradicts what was proved.");
        }

        bound = program.WithinRange(bound);
        SolveStatus status = broken.Count == 0
            ? bound == value ? SolveStatus.Optimal : SolveStatus.Feasible
            : provedInfeasible ? SolveStatus.Infeasible : SolveStatus.Unknown;
        bool proved = status is SolveStatus.Optimal or SolveStatus.Infeasible;
        StopReason stop = run.Stop == StopReason.Proved && !proved ? StopReason.Converged : run.Stop;
        return new(program, x, broken, provedInfeasible ? null : bound, status, run with { Stop = stop });
    }
}
