using HpcLop.Driver;

namespace HpcLop.Exact.Programs;

/// <summary>What is known about a program, from the heuristic's result on. Thread-safe.</summary>
internal sealed class ProofState(BinaryProgram program, ProgramResult start, RunSettings settings)
{
    private readonly Lock gate = new();
    private readonly List<Improvement> history = [.. start.Run.History];
    private decimal? value = start.IsFeasible ? start.Value : null;
    private decimal? bound = start.Bound;
    private TimeSpan timeToBest = start.TimeToBest;
    private StopRule? limits;
    private bool infeasible;
    private volatile bool abandoned = start.Stop == StopReason.Interrupted;
    private volatile bool reachedTarget = start.Stop == StopReason.Target;

    public int[] X { get; private set; } = [.. start.X];

    /// <summary>Whether the solver was given rounded coefficients.</summary>
    public bool WasRounded { get; set; }

    /// <summary>Why the proof has to end short of its goal, if it has to.</summary>
    public StopReason? Limit => (limits ??= StopRule.Any(
        StopRule.When(StopReason.Interrupted, () => abandoned),
        StopRule.When(StopReason.Target, () => reachedTarget),
        settings.Limits)).Check(settings.Elapsed);

    public SolveProgress Progress
    {
        get
        {
            lock (gate)
            {
                return new(settings.Elapsed, value, bound, start.Iterations);
            }
        }
    }

    public void Abandon() => abandoned = true;

    /// <summary>Keeps a solution if it meets every row and is the best so far.</summary>
    public void Offer(int[] x)
    {
        decimal offered = program.Score(x);
        lock (gate)
        {
            if ((value is not decimal best || program.IsBetter(offered, best)) && program.Check(x).Count == 0)
            {
                (X, value, timeToBest) = (x, offered, settings.Elapsed);
                history.Add(new Improvement(timeToBest, (history.Count > 0 ? history[^1].Score : 0) + 1, offered));
                reachedTarget = settings.Options.Target is decimal target && !program.IsBetter(target, offered);
            }
        }
    }

    /// <exception cref="NativeSolverException">A checked solution is better than the bound.</exception>
    public void ProveBound(decimal proved)
    {
        lock (gate)
        {
            if (value is decimal best && program.IsBetter(best, proved))
            {
                throw new NativeSolverException("its bound contradicts a checked solution");
            }

            bound = bound is decimal known && program.IsBetter(proved, known) ? known : proved;
        }
    }

    /// <exception cref="NativeSolverException">There is a checked solution.</exception>
    public void ProveInfeasible()
    {
        if (value is not null)
        {
            throw new NativeSolverException("it calls a program infeasible that has a checked solution");
        }

        infeasible = true;
    }

    public ProgramResult ToResult()
    {
        TimeSpan elapsed = settings.Elapsed;
        return ProgramResult.Create(program, X, bound, infeasible, start.Run with
        {
            Stop = infeasible || (value is not null && value == bound) ? StopReason.Proved : Limit ?? StopReason.Converged,
            Elapsed = elapsed,
            TimeToBest = timeToBest,
            History = history,
        });
    }
}
