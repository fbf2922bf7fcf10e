using HpcLop.Driver;
using HpcLop.Kernels;

namespace HpcLop.Ordering;

/// <summary>One worker's moves on one component: annealing, descent and recombination of its current order.</summary>
internal sealed class ComponentSearch : IDisposable
{
    private const int TemperatureSteps = 48;

    private readonly InsertionComponent component;
    private readonly Worker worker;
    private readonly OrderBuffer order;
    private readonly InsertionSweeper exact;
    private readonly InsertionSweeper rounded;
    private readonly ushort[] mate;
    private readonly Recombiner recombiner;
    private readonly IndependentRuns runs;
    private readonly BlockKick kick;
    private readonly OrderFusion fusion;

    public ComponentSearch(InsertionComponent component, Worker worker)
    {
        this.component = component;
        this.worker = worker;
        fusion = new(Count);
        mate = new ushort[Count];
        recombiner = new(Count);
        runs = new(Count, component.Problem.Margin);
        kick = new(Count, component.Problem.Margin);
        try
        {
            order = new OrderBuffer(Count);
            exact = InsertionSweeper.Create(component.Exact, worker.Run.Settings.Isa);
            rounded = InsertionSweeper.Create(component.Rounded, worker.Run.Settings.Isa);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <inheritdoc cref="InsertionComponent.Melting"/>
    public double Melting => component.Melting;

    public bool IsNearlyInOrder => component.IsNearlyInOrder;

    public int Count => component.Count;

    private int SweepItems => (int)Math.Min(Count, worker.Remaining);

    public void Shuffle() => worker.Rng.Shuffle(order.Items);

    public void Load(ReadOnlySpan<int> places) => Extract(places, order.Items);

    /// <summary>Writes each item's place in the current order.</summary>
    public void Store(Span<int> places)
    {
        Span<ushort> items = order.Items;
        for (int place = 0; place < items.Length; place++)
        {
            places[items[place]] = place;
        }
    }

    /// <summary>Mixes about this share of another solution into the current order.</summary>
    public void Recombine(ReadOnlySpan<int> places, double share)
    {
        Extract(places, mate);
        recombiner.Mix(order.Items, mate, share, ref worker.Rng);
    }

    /// <inheritdoc cref="BlockKick"/>
    public void Kick() => kick.Apply(order.Items, ref worker.Rng);

    /// <summary>Takes every group of moves toward another solution that gains, and says whether there was one.</summary>
    public bool Fuse(ReadOnlySpan<int> places)
    {
        Extract(places, mate);
        return fusion.Take(component.Exact, order.Items, mate, 1);
    }

    /// <summary>Descends, takes what another solution does better, and returns the order's exact value.</summary>
    /// <param name="places">The other solution.</param>
    /// <param name="fusedShare">The most of their difference to take in groups of moves, beside the independent runs.</param>
    public long Settle(ReadOnlySpan<int> places, double fusedShare)
    {
        long value = Descend();
        Extract(places, mate);
        if (fusedShare > 0 && fusion.Take(component.Exact, order.Items, mate, fusedShare))
        {
            value = Descend();
        }

        return value + runs.TakeBetter(order.Items, mate);
    }

    /// <summary>Cools geometrically over the sweeps, or faster if the epoch would reach the deadline first.</summary>
    public void Anneal(double hot, double cold, int sweeps, double deadline)
    {
        double started = worker.Progress;
        int steps = Math.Min(TemperatureSteps, (sweeps + 2) / 3);
        int step = -1;
        for (int sweep = 0; sweep < sweeps && !worker.IsDone; sweep++)
        {
            double share = Math.Max((double)sweep / sweeps, (worker.Progress - started) / (deadline - started));
            if (!(share < 1))
            {
                return;
            }

            if ((int)(share * steps) > step)
            {
                step = (int)(share * steps);
                double temperature = hot * Math.Pow(cold / hot, (step + 0.5) / steps);
                rounded.SetNoise(GumbelNoise.Table, (float)(component.TypicalMargin * temperature));
            }

            int items = SweepItems;
            rounded.Shake(order, items, worker.Rng.NextBits());
            worker.Spend(items);
        }
    }

    public void Dispose()
    {
        order?.Dispose();
        exact?.Dispose();
        rounded?.Dispose();
    }

    /// <summary>Moves items until none gains or the run ends, and returns the order's exact value.</summary>
    private long Descend()
    {
        while (!worker.IsDone)
        {
            int items = SweepItems;
            long gain = exact.Improve(order, items);
            worker.Spend(items);
            if (gain == 0 && items == Count)
            {
                return (component.Problem.TotalWeight + exact.Agreement) / 2;
            }
        }

        return (component.Problem.TotalWeight + exact.Measure(order)) / 2;
    }

    private static void Extract(ReadOnlySpan<int> places, Span<ushort> target)
    {
        for (int item = 0; item < places.Length; item++)
        {
            target[places[item]] = (ushort)item;
        }
    }
}
