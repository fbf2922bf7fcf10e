using System.Numerics;
using HpcLop.Kernels;

namespace HpcLop.Ordering;

/// <summary>How a team's order is cooled. The temperatures follow from the instance's own margins.</summary>
internal sealed class CoolingPlan
{
    // Temperatures in typical margins: the last, and the least at which buckets of slots serve. Both optima are flat.
    private const double Cold = 0.4;
    private const double LeastForBuckets = 2;

    private const double LeastBucket = 16;
    private const double ExactFromStage = 0.8;

    private readonly int count;
    private readonly double spread;
    private readonly double typical;
    private readonly double rootHot;
    private readonly double rootCold;
    private readonly bool isNarrowExact;

    public CoolingPlan(int count, MarginProfile profile, double nearShare, bool isNarrowExact)
    {
        (this.count, this.isNarrowExact) = (count, isNarrowExact);
        (spread, typical) = (nearShare * profile.Spread, nearShare * nearShare * profile.Typical);

        (rootHot, rootCold) = (Math.Sqrt(Melting(count, spread)), Math.Sqrt(Cold * typical));
    }

    /// <summary>The temperature that melts an order. An item's best slots differ by about √n root mean square margins.</summary>
    public static double Melting(int count, double spread) => Math.Max(0.15 * Math.Sqrt(count), 1) * spread;

    /// <summary>The step at a stage from 0, which is hot, to 1.</summary>
    public TeamStep At(double stage)
    {
        double temperature = Math.Pow(rootHot + ((rootCold - rootHot) * stage), 2);

        // An item wanders over some (T / σ)² places, so it cannot tell slots apart that are much closer.
        double wander = 8 * temperature * temperature / (spread * spread);
        double bucket = Math.Min(Math.Max(LeastBucket, wander), Math.Min(count / 32.0, BlockWalker.LargestBucket));
        bool isExact = stage >= ExactFromStage && !isNarrowExact;
        return temperature > LeastForBuckets * typical && bucket >= 8 && !isExact
            ? new(temperature, 1 << BitOperations.Log2((uint)bucket), false)
            : new(temperature, 1, isExact);
    }
}
