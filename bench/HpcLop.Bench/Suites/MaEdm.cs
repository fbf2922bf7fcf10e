using System.Globalization;
using HpcLop.Bench.Reports;

namespace HpcLop.Bench.Suites;

/// <summary>
/// MA-EDM (Lugo, Segura and Miranda 2021) with cycle crossover. It reports only its final order, which we score.
/// </summary>
internal sealed class MaEdm(string program, int population) : IPeer
{
    public string Name => $"MA-EDM, population {population}";

    public RunLog Run(Instance instance, string file, double seconds, int seed)
    {
        using ScratchFile output = new(_ => { });
        IPeer.Execute(program, population, "cx", seconds, seed, file, output.Path);
        string[] words = File.ReadLines(output.Path).First().Split(' ', StringSplitOptions.RemoveEmptyEntries);
        int[] order = [.. words.Skip(1).Select(word => int.Parse(word, CultureInfo.InvariantCulture))];
        return new RunLog([(seconds, instance.ReadOrdering().Score(order))]);
    }
}
