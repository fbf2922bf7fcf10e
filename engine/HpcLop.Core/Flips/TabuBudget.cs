namespace HpcLop.Flips;

/// <summary>
/// Shares the flips between annealed starts and tabu restarts. Annealing does best on most QUBOs, but penalties and planted
/// solutions favour tabu search, so its share follows how many of the pool's good solutions it has found lately.
/// </summary>
internal sealed class TabuBudget(TabuTuning tuning)
{
    private const double Memory = 0.97;

    private double byStarts;
    private double byRestarts;

    /// <summary>The flips of restarts and relinking, for each flip of annealing.</summary>
    public double Share =>
        Math.Min(tuning.MostTabuShare ?? tuning.TabuShare, tuning.TabuShare + (byRestarts / (1 + byStarts) / 2));

    public void CountStart(bool isGood) => (byStarts, byRestarts) = ((Memory * byStarts) + (isGood ? 1 : 0), Memory * byRestarts);

    public void CountRestart(bool isGood) => byRestarts += isGood ? 1 : 0;
}
