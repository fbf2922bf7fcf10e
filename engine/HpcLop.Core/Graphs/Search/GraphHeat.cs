namespace HpcLop.Graphs;

/// <summary>A graph's margins as the annealing reads them, and its range of temperatures.</summary>
internal sealed class GraphHeat
{
    private const int SampledArcs = 1024;

    // A margin far above the usual is as good as infinite, and must not set the temperature.
    private const int OutlierFactor = 64;

    private readonly double hot;
    private readonly double cold;

    public GraphHeat(MarginGraph graph)
    {
        Pulls = GC.AllocateUninitializedArray<float>(2 * graph.ArcCount);
        for (int entry = 0; entry < Pulls.Length; entry++)
        {
            Pulls[entry] = -graph.Margins[entry];
        }

        float[] sample = new float[Math.Min(SampledArcs, Pulls.Length)];
        for (int index = 0; index < sample.Length; index++)
        {
            sample[index] = Math.Abs(Pulls[(long)index * Pulls.Length / sample.Length]);
        }

        Array.Sort(sample);
        (double sum, double cap) = (0, OutlierFactor * sample[sample.Length * 9 / 10]);
        foreach (float margin in sample)
        {
            sum += Math.Min(margin, cap);
        }

        hot = Math.Max(0.5, 0.15 * Math.Sqrt((double)Pulls.Length / graph.Count)) * sum / sample.Length;
        cold = 0.1 * sample[sample.Length / 4];
    }

    /// <summary>For each entry, what the node gains by standing after the neighbour.</summary>
    public float[] Pulls { get; }

    public float TemperatureAt(double progress) => (float)(hot * Math.Pow(cold / hot, progress));
}
