using HpcLop.Graphs;
using HpcLop.Parts;

namespace HpcLop.Solving;

/// <summary>How long the epochs of a run in rounds are, and what they must gain, where it has no limit.</summary>
internal sealed class EpochPlan
{
    // What the first epoch should cost, in nanoseconds, and the range of its sweeps.
    private const double FirstCost = 8e7;
    private const int LeastSweeps = 8, MostSweeps = 3000;

    // The share of the loss that an epoch must gain. It rises from this cost of a sweep on, since time is then dearer.
    private const double LeastShare = 0.003, MostShare = 0.03;
    private const double CheapSweepCost = 2e5;

    // Up to this size, two short coolings of a graph differ by more than a doubling gains, so one that gains nothing says
    // nothing. They are judged from so many sweeps for each node, and at the latest from this epoch.
    private const int MostNoisyNodes = 20_000;
    private const int TellingSweepsPerNode = 2;
    private const int LatestTellingEpoch = 4;

    // From this epoch on a graph's share doubles with the epochs, so that luck cannot keep a run going.
    private const int LastCheapEpoch = 2;

    private readonly double share;
    private readonly double sweeps;
    private readonly int noisyNodes;

    public EpochPlan(Part[] open, int threads)
    {
        double cost = open.Sum(part => part.SweepCost);
        share = Math.Clamp(LeastShare * Math.Sqrt(cost / CheapSweepCost), LeastShare, MostShare);
        sweeps = Math.Floor(Math.Clamp(FirstCost / cost, LeastSweeps, MostSweeps));
        noisyNodes = open is [.., GraphPart { IsDense: false, Count: <= MostNoisyNodes } graph] ? graph.Count : 0;

        // On such a graph the threads mostly cool an order each, and each needs the whole length.
        FirstIterations = (long)sweeps * open.Sum(part => part.Count) * (noisyNodes > 0 ? threads : 1);
    }

    public long FirstIterations { get; }

    /// <summary>The least gain that makes an epoch worth its time; zero for one that is too short to tell.</summary>
    public long WorthwhileGain(int epoch, long loss)
    {
        if (epoch < LatestTellingEpoch && Math.ScaleB(sweeps, epoch) < TellingSweepsPerNode * noisyNodes)
        {
            return 0;
        }

        double lateShare = noisyNodes > 0 ? Math.ScaleB(LeastShare, epoch - LastCheapEpoch) : 0;
        return 1 + (long)(loss * Math.Max(share, lateShare));
    }
}
