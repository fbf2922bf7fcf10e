namespace HpcLop.Ordering;

/// <summary>
/// How an epoch of insertion search divides its time. Long anneals pay most on large problems, and a pool on small ones.
/// </summary>
/// <param name="AnnealShare">The share of the epoch that goes to annealed starts.</param>
/// <param name="Sweeps">The length of each start.</param>
/// <param name="Starts">How many of the starts the pool keeps.</param>
/// <param name="Capacity">The size of the pool during recombination.</param>
internal readonly record struct InsertionPlan(double AnnealShare, double Sweeps, int Starts, int Capacity)
{
    private const int MaxCapacity = 200;
    private const double LeastShare = 0.35;
    private const double MostShare = 0.9;
    private const double CellsPerUsefulSweep = 25;

    /// <summary>Plans for the sweeps that each thread can expect, over a component of this many items.</summary>
    public static InsertionPlan For(double sweepsPerThread, int threads, int items)
    {
        // Fitted on xLOLIB at 250 and 500 items. Halving or doubling any of these numbers changes little.
        double sweepsPerItem = sweepsPerThread * threads / items;
        double share = LeastShare + ((MostShare - LeastShare) / (1 + (sweepsPerItem / 60)));
        double starts = Math.Max(threads, Math.Pow(share * sweepsPerItem, 0.6) * Math.Sqrt(250.0 / items));

        // Ever longer starts end in much the same orders, so more time first fills the pool.
        starts = Math.Max(starts, Math.Min(MaxCapacity, share * sweepsPerItem * CellsPerUsefulSweep / items));
        double kept = Math.Clamp(starts, 2, MaxCapacity);
        double sweeps = Math.Max(1, share * sweepsPerThread * threads / starts);
        return new(share, sweeps, (int)kept, (int)Math.Clamp(1.5 * kept, 4, MaxCapacity));
    }
}
