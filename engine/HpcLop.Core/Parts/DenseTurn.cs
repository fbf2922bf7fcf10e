using HpcLop.Driver;
using HpcLop.Ordering;

namespace HpcLop.Parts;

/// <summary>
/// Spends a turn on one of the methods for a matrix. The method sees a run of its own, in the part's numbering, on the turn's
/// threads. Its work and its orders pass outward, and the decision to stop passes inward.
/// </summary>
internal sealed class DenseTurn(Turn turn, Part part)
{
    // Each new best is shared at once if the whole order is at most so many times as long as the part's.
    private const int MostPlacesPerItem = 16;

    private readonly Lock gate = new();
    private readonly SearchRun outer = turn.Run;
    private readonly Partition partition = turn.Scheduler.Partition;
    private readonly Decomposition dense = part.AsMatrix(turn.Run.ShouldStop);

    // The outer pool's solution for each member of the inner one.
    private Dictionary<Elite, Elite> published = [];
    private SearchRun inner = null!;
    private long counted;
    private bool isOver;

    public void Search()
    {
        RunSettings settings = InnerSettings();
        using ISearch search = turn.Scheduler.CreateSearch(dense, turn, settings);
        inner = new(new OrderSpace(dense.Matrix), search, settings, ToElite(part.Best))
        {
            Epoch = turn.IsWholeRun ? outer.Epoch : Epoch.First with { StartProgress = turn.StartProgress },
            Resumed = part.Underway is int[] warm ? Permutation.Inverse(warm) : null,
            OnBest = OfferBest,
        };
        inner.TightenBound(dense.TrivialTotal);
        if (turn.IsWholeRun)
        {
            ImportPool();
            outer.Inner = inner;
        }

        turn.Scheduler.Ticked += Tick;
        try
        {
            search.Prepare(inner);
            outer.SetUpTime += turn.IsWholeRun ? settings.Elapsed : TimeSpan.Zero;
            if (search.IsTeam)
            {
                inner.Work(0);
            }
            else
            {
                turn.Crew.Run(inner.WorkerCount, (_, index) => inner.Work(index));
            }
        }
        finally
        {
            turn.Scheduler.Ticked -= Tick;
            Trade(isLast: true);
        }
    }

    private RunSettings InnerSettings()
    {
        SolveOptions options = outer.Settings.Options with
        {
            Iterations = turn.Iterations == long.MaxValue ? null : turn.Iterations,
            TimeLimit = turn.Time - turn.Elapsed,
            Threads = turn.Threads,
            Seed = turn.Seed,
            Start = turn.IsWholeRun ? outer.Settings.Options.Start : part.Best.Items,
            Target = null,
            Cluster = null,
            AlsoStop = StopRule.Any(
                outer.Settings.Options.AlsoStop,
                StopRule.When(StopReason.Interrupted, () => outer.StopReason is not null),
                StopRule.When(StopReason.Converged, () => !turn.IsWholeRun && !turn.Scheduler.IsOpen(part))),
        };
        return new(options, null, outer.Settings.Cancellation);
    }

    private Elite ToElite(PartOrder order) => new(Permutation.Inverse(order.Items), dense.TrivialTotal - order.Loss);

    private PartOrder ToOrder(Elite own) => new(Permutation.Inverse(own.Genes), dense.TrivialTotal - own.Score, false);

    private void OfferBest(Elite best)
    {
        part.Offer(ToOrder(best));
        if (turn.IsWholeRun && partition.Count / MostPlacesPerItem <= part.Count)
        {
            partition.Share(outer, inner.Pool.Rule);
        }
    }

    private void Tick() => Trade(isLast: false);

    private void Trade(bool isLast)
    {
        lock (gate)
        {
            if (isOver)
            {
                return;
            }

            isOver = isLast;
            long iterations = inner.Iterations;
            turn.Take(iterations - counted);
            counted = iterations;
            if (iterations > part.LongestSearch.Iterations)
            {
                part.LongestSearch = (inner.Search.Method, iterations);
            }

            // A warm order is worth going on from only if its cooling was cut short.
            bool isCooled = isLast && !turn.IsWholeRun && !outer.ShouldStop();
            part.Underway = !isCooled && (inner.Working ?? inner.Resumed) is int[] warm && inner.Search.IsTeam
                ? Permutation.Inverse(warm)
                : null;
            if (turn.IsWholeRun && (isLast || outer.Settings.IsWatched))
            {
                TradePools();
            }
            else if (!isLast && (turn.IsWholeRun || !outer.Settings.Repeats))
            {
                partition.ShareIfDue(outer);
            }
        }
    }

    /// <summary>Checkpoints, migration and runners-up look at the outer pool, so it mirrors the inner one.</summary>
    private void TradePools()
    {
        if (outer.Settings.Options.Cluster is not null && turn.Link is null)
        {
            ImportPool();
        }

        PoolSnapshot pool = inner.Pool;
        partition.Share(outer, pool.Rule);
        Elite[] members = [.. pool.Members.Take(partition.PoolRoom)];
        Elite[] whole = Array.ConvertAll(members, member =>
            published.GetValueOrDefault(member) ?? partition.Assemble(each => each == part ? ToOrder(member) : each.Best));
        published = members.Zip(whole).ToDictionary();
        outer.ReplacePool([.. whole], pool.Rule);
    }

    private void ImportPool()
    {
        PoolSnapshot pool = outer.Pool;
        foreach (Elite member in pool.Members)
        {
            if (!published.ContainsValue(member))
            {
                inner.Offer(ToElite(partition.OrderIn(part, member)), inner.Iterations == 0 ? pool.Rule : inner.Pool.Rule);
            }
        }
    }
}
