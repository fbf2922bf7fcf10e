using HpcLop.Driver;

namespace HpcLop.Ordering;

/// <summary>
/// In a problem that is nearly in order, such as a drawing or like-minded ballots, distant items have large margins that are
/// never in doubt. The temperatures must then follow the small margins between neighbours.
/// </summary>
internal static class NearMargins
{
    private const int Samples = 1024;
    private const int Reach = 6;
    private const double Least = 1.0 / 32;

    // A ratio this near to 1 may be the sample's noise.
    private const double Slack = 1.3;

    /// <summary>The size of the margins between neighbours in a fair order, over that of all margins; at most 1.</summary>
    public static double Share(LinearOrdering problem, int[] order)
    {
        double ratio = MeanRoot(problem, order, Math.Min(Reach, order.Length - 1)) / MeanRoot(problem, order, order.Length - 1);
        return ratio > 0 ? Math.Clamp(Slack * ratio * ratio, Least, 1) : 1;
    }

    /// <summary>Roots keep a heavy tail from swaying the sample. Zeros are left out.</summary>
    private static double MeanRoot(LinearOrdering problem, int[] order, int reach)
    {
        Rng rng = new(0);
        (double sum, int found) = (0, 0);
        for (int draw = 0; draw < Math.Min(Samples, 8 * order.Length); draw++)
        {
            int place = rng.Next(order.Length);
            long margin = problem.Margin(order[place], order[(place + 1 + rng.Next(reach)) % order.Length]);
            (sum, found) = (sum + Math.Sqrt(Math.Abs(margin)), found + (margin == 0 ? 0 : 1));
        }

        return sum / found;
    }
}
