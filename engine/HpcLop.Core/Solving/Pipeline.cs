using HpcLop.Driver;
using HpcLop.Kernels;
using HpcLop.Ordering;
using HpcLop.Parts;
using HpcLop.Proofs;

namespace HpcLop.Solving;

/// <summary>
/// The one way from an ordering problem to its result: reduce it to parts, give those their turns and proofs, and tidy up. A
/// step that fails ends the run with the best order so far.
/// </summary>
internal sealed class Pipeline : ISearch, ISearchObserver
{
    private static readonly TimeSpan TidyGrace = TimeSpan.FromMilliseconds(30);

    private readonly LinearOrdering problem;
    private readonly SolveOptions options;
    private readonly ISimplexSolver? simplex;
    private ITeamLink? link;
    private SearchRun run = null!;
    private Reduction reduction = null!;
    private Partition? partition;
    private volatile SideWork? sideWork;
    private volatile Scheduler? scheduler;
    private EpochPlan epochs = null!;

    private Pipeline(LinearOrdering problem, RunSettings settings, ISimplexSolver? simplex)
    {
        this.problem = problem;
        options = settings.Options;
        this.simplex = simplex;
        if (UsesQ)
        {
            // A Q that cannot fit is refused before anything is built.
            new OrderingFlipSearch(problem, settings).Dispose();
        }

        bool mayBeTeam = options.Method == SearchMethod.Anneal
            || (options.Method == SearchMethod.Auto && !UsesQ && !problem.IsSparse && problem.Count >= AutoSearch.LeastTeamItems);
        link = mayBeTeam ? options.Cluster?.JoinTeam(TeamSweeper.ExchangeLength(problem.Count)) : null;
    }

    public SearchMethod Method =>
        UsesQ ? SearchMethod.Xqx
        : options.Method != SearchMethod.Auto ? options.Method
        : partition?.Parts is [.., { LongestSearch.Iterations: > 0 } largest] ? largest.LongestSearch.Method
        : SearchMethod.Insert;

    public QStorage Storage =>
        options.Storage != QStorage.Auto ? options.Storage
        : reduction.TookArcs && Method == SearchMethod.Insert ? QStorage.Sparse
        : QStorage.Implicit;

    public bool IsTeam => true;

    public bool Proves => simplex is not null;

    public long FirstEpochIterations => epochs.FirstIterations;

    private bool UsesQ => options.Method == SearchMethod.Xqx || options.AsksForQ;

    /// <summary>Solves a problem and, if it is lent a simplex method, goes on to prove the result.</summary>
    public static OrderingResult Solve(LinearOrdering problem, RunSettings settings, ISimplexSolver? simplex = null)
    {
        using ThreadLimit threads = new(settings.Options.Threads);
        int[] first = settings.Options.Start is { } start
            ? Permutation.CheckedInverse(start, problem.Count)
            : Permutation.Identity(problem.Count);
        using Pipeline pipeline = new(problem, settings, simplex);
        RunSummary summary = Runs.Drive(new OrderSpace(problem), pipeline, settings, first, pipeline);
        OrderingResult? result = null;
        MappedFile? file = problem.Weights.File;
        StepFailure.Catch("scoring", () => result = pipeline.ResultOf(summary), mustPass: _ => file?.IsLost != true);
        if (file?.IsLost == true)
        {
            settings.Options.OnWarning?.Invoke(
                $"{file.Name}: the file changed during the run; the best order until then is kept, but its value is unchecked");
            return OrderingResult.Unchecked(problem, Permutation.Inverse(summary.Best.Genes), summary);
        }

        if (file?.HasChanged == true)
        {
            settings.Options.OnWarning?.Invoke(
                $"{file.Name}: the file changed during the run; the result is for it as it was read");
        }

        return result!;
    }

    public long WorthwhileGain(long bestScore) => epochs.WorthwhileGain(run.Epoch.Index, partition!.Ceiling - bestScore);

    public void Start(SearchRun run)
    {
        this.run = run;
        reduction = new(run, mayHurry: link is null);
    }

    public void Prepare(SearchRun run) => Guard("the reduction", () =>
    {
        partition = UsesQ && !Proves ? reduction.Whole(problem) : reduction.Of(problem);
        run.TightenBound(partition.Bound);
        partition.Share(run);
        Part[] open = Array.FindAll(partition.Parts, part => !part.IsSettled);
        epochs = new(open, run.Settings.Threads);
        AgreeOnTeam(open.LastOrDefault());
        sideWork = new(partition, run, triesProofs: !UsesQ && !Proves && !run.Settings.Repeats && link is null);
    });

    public void Work(Worker worker) => Guard("the search", () =>
    {
        Partition searched = UsesQ && Proves ? reduction.Whole(problem) : partition!;
        searched.Share(run);
        scheduler = new(searched, worker, Methods.CreateSearch) { Link = link };
        if (simplex is null)
        {
            using Crew crew = new(run.Settings.Threads);
            scheduler.Search(crew, options.TimeLimit);
        }
        else
        {
            new Prover(partition!, scheduler, simplex)
                .Run((crew, until) => Guard("the search", () => scheduler.Search(crew, until)));
        }
    });

    public void Tick(SearchRun run) => Guard("the search", () =>
    {
        if (problem.Weights.File?.IsLost == true)
        {
            run.Stop(StopReason.Interrupted);
        }

        scheduler?.Tick();
        sideWork?.Tick();
    });

    /// <summary>The best order may come from outside, or from a search that was cut short. A limit gets a short grace.</summary>
    public void Finish(SearchRun run) => Guard("tidying", () =>
    {
        if (partition is null)
        {
            return;
        }

        sideWork?.Finish();
        partition.Share(run);
        TimeSpan grace = run.Settings.Elapsed + TidyGrace;
        bool ShouldStop() => run.Settings.Elapsed > grace && run.Settings.IsOver();
        foreach (Part part in partition.Parts.TakeWhile(_ => options.Iterations != 0 && !ShouldStop()))
        {
            part.Tidy(ShouldStop);
        }

        partition.Share(run);
        run.TightenBound(partition.Bound);
    });

    public void Dispose()
    {
    }

    /// <summary>The processes stay a team only if all of them want one for the largest part.</summary>
    private void AgreeOnTeam(Part? largest)
    {
        bool isWanted = options.Method == SearchMethod.Anneal
            ? largest is not (null or Drawings.BandPart)
            : largest is MatrixPart && AutoSearch.TeamPays(largest.Count, run.Settings);
        if (link is not null && !(isWanted && link.Exchange([])))
        {
            options.Cluster!.LeaveTeam();
            link = null;
        }
    }

    private void Guard(string step, Action work)
    {
        try
        {
            if (StepFailure.Catch(step, work, IsRefusal) is string trouble)
            {
                run.Warn($"{trouble}; the result is the best order found until then");
                run.Fail();
            }
        }
        catch
        {
            // A refusal must not wait for the proof beside it.
            run.Fail();
            throw;
        }
    }

    /// <summary>A failure reaches the caller while there is no order to keep, or if a named method cannot start.</summary>
    private bool IsRefusal(Exception failure)
    {
        bool hasOrder = options.Start is not null || run.History().Count > 1;
        bool isNamed = options.Method != SearchMethod.Auto || UsesQ;
        return failure is not OperationCanceledException && run.Iterations == 0
            && (!hasOrder || (isNamed && failure is InputException));
    }

    private OrderingResult ResultOf(RunSummary summary)
    {
        if (Proves)
        {
            summary = summary with { Stop = run.IsProved ? StopReason.Proved : Prover.Limit(run) ?? StopReason.Converged };
        }

        OrderingResult result = OrderingResult.Create(problem, Permutation.Inverse(summary.Best.Genes), summary);

        // The run keeps the first of equally good orders, but only the parts' own is sure to be tidy.
        if (reduction.TookArcs && options.Iterations != 0 && partition?.Assemble(part => part.Best) is Elite tidy
            && tidy.Score >= summary.Best.Score)
        {
            OrderingResult other = result.WithOrder(Permutation.Inverse(tidy.Genes));
            return problem.IsAtLeastAsGood(other.Value, result.Value) ? other : result;
        }

        return problem is { IsRounded: true, IsSparse: false } && options.Iterations != 0 ? OnOriginals(result) : result;
    }

    /// <summary>Rounding can hide a light item's gains. Past a limit, the descent gets a short grace.</summary>
    private OrderingResult OnOriginals(OrderingResult result)
    {
        TimeSpan grace = run.Settings.Elapsed + TidyGrace;
        int[] order = [.. result.Order];
        new FloatDescent(problem).Improve(order, new ParallelLoop(() => run.Settings.Elapsed > grace && run.Settings.IsOver()));
        OrderingResult moved = order.SequenceEqual(result.Order) ? result : result.WithOrder(order);
        return problem.IsAtLeastAsGood(moved.Value, result.Value) ? moved : result;
    }
}
