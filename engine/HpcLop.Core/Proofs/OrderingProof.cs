using HpcLop.Bounds;
using HpcLop.Driver;
using HpcLop.Ordering;

namespace HpcLop.Proofs;

/// <summary>
/// Proves a run's best order, or a better one, component by component: first all get the Lagrangian bound, then those with
/// a gap are searched. It takes up the run's new bests, and gives the run its own bounds and orders as it goes.
/// </summary>
internal sealed class OrderingProof
{
    private static readonly TimeSpan ExchangeInterval = TimeSpan.FromMilliseconds(50);

    private readonly LinearOrdering problem;
    private readonly SearchRun run;
    private readonly IProofContext context;
    private readonly Decomposition decomposition;

    // In the components' best sequence.
    private readonly Part[] parts;
    private long provedLoss;
    private TimeSpan nextOffer;
    private bool hasNews;

    private OrderingProof(LinearOrdering problem, SearchRun run, IProofContext context, Decomposition decomposition)
    {
        this.problem = problem;
        this.run = run;
        this.context = context;
        this.decomposition = decomposition;
        parts = [.. decomposition.Components.Select(items => new Part(items, new Margins(problem, items)))];
    }

    public static void Run(LinearOrdering problem, SearchRun run, IProofContext context)
    {
        if (Decomposition.Of(problem, 1, context.ShouldStop) is Decomposition decomposition)
        {
            Run(problem, decomposition, run, context);
        }
    }

    public static void Run(LinearOrdering problem, Decomposition decomposition, SearchRun run, IProofContext context) =>
        new OrderingProof(problem, run, context, decomposition).Run();

    private void Run()
    {
        run.TightenBound(decomposition.TrivialTotal);
        Part[] cyclic = [.. parts.Where(part => part.Items.Length > 1).OrderBy(part => part.Items.Length)];
        CycleBound bound = new(problem, Array.ConvertAll(cyclic, part => part.Items));
        foreach (int step in bound.Steps(index => Raise(cyclic[index], bound.LossOf(index))))
        {
            if (step % 16 == 0 && context.ShouldStop())
            {
                break;
            }
        }

        foreach (Part part in cyclic.TakeWhile(_ => !context.ShouldStop()))
        {
            if (!part.IsSearchable || !MemoryBudget.Fits(2 * CycleAscent.Bytes(part.Items.Length)))
            {
                context.Warn(
                    $"a component of {part.Items.Length} items is too large to search for a proof, so it is only bounded");
            }
            else if (!Raise(part, 0))
            {
                new ComponentProof(part.Margins, part.Incumbent, context).Run(part.ProvedLoss, loss => Raise(part, loss));
            }
        }

        // The run's best may be right within each component and still interleave them.
        if (hasNews || !context.ShouldStop())
        {
            OfferOrder();
        }
    }

    /// <summary>Records a part's proven loss, trades orders with the run, and says whether the part is solved.</summary>
    private bool Raise(Part part, long loss)
    {
        if (loss > part.ProvedLoss)
        {
            provedLoss += loss - part.ProvedLoss;
            part.ProvedLoss = loss;
            run.TightenBound(decomposition.TrivialTotal - provedLoss);
        }

        if (!part.IsSearchable)
        {
            return false;
        }

        hasNews |= part.Incumbent.Loss < part.SharedLoss && part.Seen is not null;
        TakeUpBest(part);
        if (hasNews && run.Settings.Elapsed >= nextOffer)
        {
            OfferOrder();
        }

        return part.ProvedLoss >= part.Incumbent.Loss;
    }

    private void TakeUpBest(Part part)
    {
        Elite best = run.Best;
        if (!ReferenceEquals(part.Seen, best))
        {
            int[] order = part.OrderIn(best);
            part.Incumbent.Offer(order);
            (part.Seen, part.SharedLoss) = (best, part.Margins.LossOf(order));
        }
    }

    private void OfferOrder()
    {
        TimeSpan started = run.Settings.Elapsed;
        Elite best = run.Best;
        int[] places = new int[problem.Count];
        int place = 0;
        foreach (Part part in parts)
        {
            if (part.Seen is not null)
            {
                TakeUpBest(part);
                part.SharedLoss = part.Incumbent.Loss;
            }

            foreach (int index in part.Seen is null ? part.OrderIn(best) : part.Incumbent.Order)
            {
                places[part.Items[index]] = place++;
            }
        }

        long score = problem.ScorePlaces(places);
        if (score > run.Best.Score)
        {
            run.Offer(new Elite(places, score));
        }

        // Scoring is quadratic, so a large problem with many small components offers seldom.
        (hasNews, nextOffer) = (false, run.Settings.Elapsed + ExchangeInterval + ((run.Settings.Elapsed - started) * 10));
    }

    private sealed class Part(int[] items, Margins margins)
    {
        public int[] Items => items;

        public Margins Margins { get; } = margins;

        public Incumbent Incumbent { get; } = new(margins);

        public bool IsSearchable => items.Length <= CycleBound.MaxBlock;

        public long ProvedLoss { get; set; }

        /// <summary>The run's best that the incumbent last took up.</summary>
        public Elite? Seen { get; set; }

        /// <summary>The least loss that the run knows of. An incumbent below it is news.</summary>
        public long SharedLoss { get; set; }

        public int[] OrderIn(Elite solution)
        {
            int[] order = Permutation.Identity(items.Length);
            Array.Sort(Array.ConvertAll(items, item => solution.Genes[item]), order);
            return order;
        }
    }
}
