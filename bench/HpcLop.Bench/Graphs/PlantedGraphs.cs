using System.Text.Json;
using HpcLop.Bench.Reports;

namespace HpcLop.Bench.Graphs;

/// <summary>Time and memory on random graphs whose arcs follow a hidden order, but for every tenth.</summary>
internal static class PlantedGraphs
{
    private const int ArcsPerNode = 10;
    private const int Reversed = 10;

    public static void Report(ReportContext context, TextWriter page)
    {
        page.Section("A planted order",
            "Ten random arcs a node, of which a tenth go against a hidden order. A sweep moves every node once, with all\n"
            + "threads, and its time is the search's divided by their number. Memory is the whole process's peak.");
        page.Table(
            ["Nodes", "--time, s", "Planted", "Backward", "Whole process, s", "Peak memory", "Sweep, ms"],
            [Row(context, 100_000, 6), Row(context, 1_000_000, 60)]);
    }

    private static string[] Row(ReportContext context, int nodes, int limit)
    {
        using ScratchFile file = ScratchFile.OfText(text => Write(text, nodes));
        (JsonElement result, double seconds, double peak) =
            context.RunTool("solve", file.Path, "--seed", "1", "--time", $"{limit}s");
        double sweep = result.GetProperty("searchSeconds").GetDouble() * nodes / result.GetProperty("iterations").GetInt64();
        return
        [
            $"{nodes}", $"{limit}", $"{nodes * ArcsPerNode / Reversed}", $"{result.GetProperty("backwardWeight")}",
            $"{seconds:F1}", MemoryBudget.Describe(peak), $"{sweep * 1e3:F1}",
        ];
    }

    private static void Write(TextWriter text, int nodes)
    {
        Random random = new(1);
        int[] hidden = [.. Enumerable.Range(0, nodes)];
        random.Shuffle(hidden);
        for (int arc = 0; arc < nodes * ArcsPerNode; arc++)
        {
            int one = random.Next(nodes);
            int other = (one + 1 + random.Next(nodes - 1)) % nodes;
            (int from, int to) = (one < other) == (arc % Reversed != 0) ? (one, other) : (other, one);
            text.Write($"{hidden[from]} {hidden[to]}\n");
        }
    }
}
