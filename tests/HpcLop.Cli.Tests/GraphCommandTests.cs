using System.Text.Json;

namespace HpcLop.Cli.Tests;

public sealed class GraphCommandTests : CommandTest
{
    [Fact]
    public void TheArcsAreWrittenAsTextThatNoSpreadsheetRuns()
    {
        string list = Write("g.csv", "from,to,weight\n=a,b,3\nb,\"c, d\",2\n\"c, d\",=a,0.5\n");
        Run("solve", list, "--arcs-output", PathOf("cut.csv")).Succeeded();
        Assert.Equal(["from,to,weight", "\"c, d\",'=a,0.5"], File.ReadAllLines(PathOf("cut.csv")));
        Assert.NotEqual(0, Run("solve", list, "--arcs-output", list).Code);
        Assert.NotEqual(0, Run("solve", list, "--arcs-output", PathOf("x"), "--report", PathOf("x")).Code);
    }

    [Fact]
    public void ADrawingTooLargeForAReportIsRefusedButStillSolved()
    {
        string drawing = Write("wide.gr", "p ocr 2 30001 2\n1 4\n2 3\n");
        Run("solve", drawing, "--report", PathOf("r.html")).WasRefused("up to 30000 free vertices");
        Assert.False(File.Exists(PathOf("r.html")));
        Assert.Equal(0, Run("solve", drawing, "--json").Succeeded().Value);
    }

    [Fact]
    public void EveryOutputWorksOnAGraphTooLargeForAMatrix()
    {
        string list = Write("g.txt", string.Concat(SmallGraphs.Planted(70_000, 150_000).Select(arc => $"{arc.From} {arc.To}\n")));
        Run(
            "solve", list, "--iterations", "100000", "--explain", "--top", "2", "--output", PathOf("r.json"),
            "--arcs-output", PathOf("cut.csv"), "--report", PathOf("r.html")).Succeeded();
        using JsonDocument result = JsonDocument.Parse(File.ReadAllText(PathOf("r.json")));
        using JsonDocument score = JsonDocument.Parse(Run("score", list, PathOf("r.json"), "--json").Succeeded().Output);
        int backward = result.RootElement.GetProperty("backwardWeight").GetInt32();

        Assert.Equal(150_000 - backward, score.RootElement.GetProperty("value").GetInt32());
        Assert.Equal(backward, File.ReadLines(PathOf("cut.csv")).Skip(1).Sum(line => line[^1] - '0'));
        Assert.Contains("the first and the last 2,000 of", File.ReadAllText(PathOf("r.html")));
        Assert.Contains("arcs ", Run("info", list).Succeeded().Output);
    }
}
