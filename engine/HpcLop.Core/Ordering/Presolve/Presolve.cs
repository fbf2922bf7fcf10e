using HpcLop.Driver;

namespace HpcLop.Ordering;

/// <summary>Splits a problem into components, solves the small ones exactly, and leaves the others open for a search.</summary>
internal sealed class Presolve(LinearOrdering problem)
{
    private const long MaxDpSteps = 50_000_000;
    private const long DpStepsPerSecond = 20_000_000;

    private readonly List<int[]> openComponents = [];
    private readonly List<int> openOffsets = [];
    private volatile bool isReady;

    /// <summary>True once <see cref="Run"/> has finished. Other threads may read the rest only after that.</summary>
    public bool IsReady => isReady;

    /// <summary>All components, and the sizes of the margins. Null until <see cref="Run"/> has found them.</summary>
    public Decomposition? Parts { get; private set; }

    /// <summary>The items of each component that is not solved.</summary>
    public IReadOnlyList<int[]> OpenComponents => openComponents;

    /// <summary>The items of the largest open component.</summary>
    public int LargestOpen => openComponents.Count == 0 ? 0 : openComponents.Max(component => component.Length);

    /// <summary>The number of pairs within the open components.</summary>
    public double OpenPairs => openComponents.Sum(component => component.Length * (component.Length - 1.0) / 2);

    /// <summary>The place at which each open component begins.</summary>
    public IReadOnlyList<int> OpenOffsets => openOffsets;

    /// <summary>The value between components and within the solved ones.</summary>
    public long SettledValue { get; private set; }

    /// <summary>Each item's place in an order that is final outside the open components.</summary>
    public int[] Places { get; private set; } = [];

    /// <summary><see cref="SettledValue"/> plus Σ max(c_ij, c_ji) within the open components.</summary>
    public long Bound { get; private set; }

    /// <summary>Leaves the whole problem open, for a method that does not split it.</summary>
    public void Skip(SearchRun run, long trivialBound)
    {
        Places = Permutation.Identity(problem.Count);
        openComponents.Add(Places);
        openOffsets.Add(0);
        Bound = trivialBound;
        run.TightenBound(Bound);
        isReady = true;
    }

    /// <summary>Presolves once, starting from the run's best order, and gives the run the resulting order and bound.</summary>
    public void Run(SearchRun run)
    {
        if (isReady)
        {
            return;
        }

        NetWeightOrder.Offer(problem, run);
        Func<bool> shouldStop = run.ShouldStop;
        if (Decomposition.Of(problem, run.Settings.Threads, shouldStop) is not Decomposition parts)
        {
            return;
        }

        Parts = parts;
        double seconds = run.Settings.Options.TimeLimit?.TotalSeconds ?? double.PositiveInfinity;
        long stepsLeft = (long)Math.Min(MaxDpSteps, (seconds + 0.1) * DpStepsPerSecond);
        int[] given = run.Best.Genes.ToArray();
        int[] order = new int[problem.Count];
        Bound = parts.TrivialTotal;
        SettledValue = parts.CrossValue;
        int offset = 0;
        foreach (int[] component in parts.Components)
        {
            Span<int> items = order.AsSpan(offset, component.Length);
            Array.Copy(component, 0, order, offset, component.Length);

            // Tiny components cost next to nothing, so a large one never uses up their turn.
            long steps = component.Length <= 8 ? 0 : SubsetDp.Steps(component.Length);
            if (steps <= stepsLeft && SubsetDp.Solve(problem, items, shouldStop) is long value)
            {
                stepsLeft -= steps;
                SettledValue += value;
                Bound += value - parts.TrivialBound(component);
            }
            else
            {
                Array.ConvertAll(component, item => given[item]).AsSpan().Sort(items);
                openComponents.Add(component);
                openOffsets.Add(offset);
            }

            offset += component.Length;
        }

        Places = Permutation.Inverse(order);
        run.TightenBound(Bound);
        if (!run.Best.Genes.SequenceEqual(Places))
        {
            run.Offer(new Elite(Places, problem.ScorePlaces(Places, run.Settings.Threads)));
        }

        isReady = true;
    }
}
