using System.Text.Json;
using HpcLop.Bench.Reports;
using HpcLop.Bench.Suites;

namespace HpcLop.Bench.Graphs;

/// <summary>Feedback arc sets of public graphs and of generated ones, all by the command with its defaults.</summary>
internal static class GraphReport
{
    private const int ProofSeconds = 60;

    // The first release held every graph as a matrix.
    private const int MostBaselineNodes = 30_000;

    private static Graph[] Graphs(ReportContext context, bool areProved) =>
    [
        .. context.Data.Table("graphs/best-known.tsv").Where(row => row[4] == "optimal" == areProved).Select(row => new Graph(
            Path.Combine(context.Data.Folder, "graphs", row[0]),
            BenchmarkData.Number(row[1]), BenchmarkData.Number(row[2]), BenchmarkData.Number(row[3]))),
    ];

    private static JsonElement Solve(ReportContext context, Graph graph, int seconds, params string[] options) =>
        context.RunTool(["solve", graph.Path, "--seed", "1", "--time", $"{seconds}s", .. options]).Result;

    private static decimal Of(this JsonElement result, string key) => result.GetProperty(key).GetDecimal();

    private static bool IsProved(this JsonElement result) => result.GetProperty("status").GetString() == "optimal";

    public static void Large(ReportContext context, TextWriter page)
    {
        Graph[] graphs = Graphs(context, areProved: false);
        page.Section("Large graphs",
            "Backward weight with seed 1, in 10 s, or 30 s above 100,000 nodes or 500,000 arcs. Loops are left out. These graphs "
            + "were used in tuning. The columns of `--greedy` and `--baseline` are empty unless those programs are given.");
        List<double> changes = [];
        page.Table(
            ["Graph", "Nodes", "Arcs", "Published", "Ours", "Change", "Lower bound", "Seconds", "Baseline", "Ours in 1 s",
                "Greedy"],
            [.. graphs.Select(Row)]);
        page.Headline(
            $"Feedback arc sets: at or below the published value on {changes.Count(change => change <= 0)} of {graphs.Length} "
            + $"large graphs in 10 to 30 s, and {-changes.Average():F1}% lighter on average",
            $"{graphs[changes.IndexOf(changes.Max())].Name}, with a change of {changes.Max():F2}%");

        string[] Row(Graph graph)
        {
            int seconds = graph.Nodes > 100_000 || graph.Arcs > 500_000 ? 30 : 10;
            JsonElement ours = Solve(context, graph, seconds);
            decimal backward = ours.Of("backwardWeight");
            decimal? baseline = context.Baseline is null || graph.Nodes > MostBaselineNodes ? null
                : backward + ours.Of("value") - Solve(context.WithBaseline(), graph, seconds).Of("value");
            changes.Add((double)((100 * backward / graph.Best) - 100));
            return
            [
                graph.Name, $"{graph.Nodes}", $"{graph.Arcs}", $"{graph.Best}", $"{backward}", $"{changes[^1]:F2}%",
                ours.IsProved() ? "proved" : $"{backward + ours.Of("value") - ours.Of("bound")}", $"{ours.Of("seconds"):F2}",
                $"{baseline}", $"{Solve(context, graph, 1).Of("backwardWeight")}",
                context.Greedy is null ? "" : IPeer.Execute(context.Greedy, graph.Path).Trim(),
            ];
        }
    }

    public static void Small(ReportContext context, TextWriter page)
    {
        Graph[] graphs = Graphs(context, areProved: true);
        List<string> open = [];
        page.Section("Small graphs",
            $"With seed 1: a search of 2 s that ends at the optimum, and `--prove --time {ProofSeconds}s`.");
        int reached = 0;
        page.Table(["Graph", "Optimum", "In 2 s", "Seconds", "Proof", "Seconds"], [.. graphs.Select(Row)]);
        page.Headline(
            $"Of {graphs.Length} small graphs, {reached} reach their optimum in 2 s and {graphs.Length - open.Count} are proved "
                + $"in {ProofSeconds} s",
            $"Not proved: {string.Join(", ", open.DefaultIfEmpty("none"))}");

        string[] Row(Graph graph)
        {
            JsonElement proof = Solve(context, graph, ProofSeconds, "--prove");
            decimal total = proof.Of("value") + proof.Of("backwardWeight");
            JsonElement search = Solve(context, graph, 2, "--target", $"{total - graph.Best}");
            reached += search.Of("backwardWeight") == graph.Best ? 1 : 0;
            open.AddRange(proof.IsProved() ? [] : [graph.Name]);
            return
            [
                graph.Name, $"{graph.Best}", $"{search.Of("backwardWeight")}", $"{search.Of("seconds"):F2}",
                proof.IsProved() ? "proved" : $"at least {total - proof.Of("bound")}", $"{proof.Of("seconds"):F2}",
            ];
        }
    }

    private sealed record Graph(string Path, decimal Nodes, decimal Arcs, decimal Best)
    {
        public string Name => System.IO.Path.GetFileName(Path).Split('.')[0];
    }
}
