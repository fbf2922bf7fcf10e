using System.Text.Json;

namespace HpcLop.Cli.Tests;

public sealed class SolveTests : CommandTest
{
    private static readonly string[] Brief = ["--threads", "1", "--seed", "7", "--iterations", "5000", "--json"];

    [Fact]
    public void ThePapersExampleSolvesTo47()
    {
        string text = Run("solve", Paper).Succeeded().Output;

        Assert.Matches(@"order +3 4 1 2\n", text);
        Assert.Matches(@"value +47\n", text);
        Assert.Matches(@"linearity +68.12%", text);
        Assert.Matches(@"2 over 4: 6 \(the other way 4\)", text);
        Assert.Matches(@"seed +\d+\n", text);
    }

    [Fact]
    public void JsonHasEveryPromisedKey()
    {
        Outcome outcome = Run(["solve", Paper, .. Brief]).Succeeded();

        Assert.Equal(47, outcome.Value);
        Assert.Equal([3, 4, 1, 2], outcome.Numbers("order"));
        Assert.Equal(7, outcome.Json.GetProperty("seed").GetInt32());
        Assert.Equal(1, outcome.Json.GetProperty("threads").GetInt32());
        Assert.All(
            "labels bound status stop seconds secondsToBest searchSeconds iterations isa method storage".Split(' '),
            key => Assert.DoesNotContain("auto", outcome.Json.GetProperty(key).GetRawText(), StringComparison.Ordinal));
    }

    [Fact]
    public void ChoicesReachTheSolver()
    {
        Outcome outcome = Run(["solve", RandomMatrix(30), "--storage", "packed", "--isa", "scalar", .. Brief]).Succeeded();

        Assert.Equal(("xqx", "packed", "scalar"), (outcome.Text("method"), outcome.Text("storage"), outcome.Text("isa")));
    }

    [Fact]
    public void ASeedRepeatsTheRun()
    {
        string[] words = ["solve", RandomMatrix(60), .. Brief];

        Assert.Equal(Run(words).Numbers("order"), Run(words).Numbers("order"));
    }

    [Fact]
    public void DecimalsPrintExactly()
    {
        const string Matrix = "3\n0 0.10 0\n0 0 0.20\n0 0 0\n";

        Assert.StartsWith("{\"value\":0.3,", RunWith(Matrix, false, "solve", "-", "--json").Output, StringComparison.Ordinal);
        Assert.Matches(@"value +0\.3\n", RunWith(Matrix, false, "solve", "-").Output);
    }

    [Fact]
    public void MinimizingReversesTheOrderAndKeepsTheSigns()
    {
        Outcome outcome = Run("solve", Paper, "--minimize", "--top", "2", "--json").Succeeded();

        Assert.Equal(69 - 47, outcome.Value);
        Assert.Equal([2, 1, 4, 3], outcome.Numbers("order"));
        Assert.InRange(outcome.Json.GetProperty("bound").GetDecimal(), 1, outcome.Value);
        Assert.Equal(outcome.Value, outcome.Json.GetProperty("alternatives")[0].GetProperty("value").GetDecimal());
    }

    [Fact]
    public void AMinimumsTargetIsACeiling()
    {
        string matrix = RandomMatrix(60);

        Outcome reached = Run(["solve", matrix, "--minimize", "--target", "8500", .. Brief]);
        Assert.Equal("target", reached.Text("stop"));
        Assert.InRange(reached.Value, 1, 8500);
        Assert.Equal("iterations", Run(["solve", matrix, "--minimize", "--target", "10", .. Brief]).Text("stop"));
    }

    [Fact]
    public void AStartIsNeverMadeWorse()
    {
        string matrix = RandomMatrix(60);
        decimal first = Run(["solve", matrix, "--output", PathOf("first.json"), .. Brief]).Value;

        Assert.True(Run("solve", matrix, "--start", PathOf("first.json"), "--iterations", "0", "--json").Value >= first);
    }

    [Fact]
    public void ACheckpointResumes()
    {
        string[] words = ["solve", RandomMatrix(60), "--checkpoint", PathOf("run.ckpt")];
        decimal first = Run([.. words, .. Brief]).Value;

        Assert.True(Run([.. words, "--iterations", "0", "--json"]).Value >= first);
    }

    [Fact]
    public void TopListsEveryOrderOfASmallProblemBestFirst()
    {
        JsonElement[] alternatives =
            [.. Run("solve", Paper, "--top", "30", "--json").Json.GetProperty("alternatives").EnumerateArray()];
        decimal[] values = Array.ConvertAll(alternatives, other => other.GetProperty("value").GetDecimal());

        Assert.Equal(24, alternatives.Select(other => other.GetProperty("order").GetRawText()).Distinct().Count());
        Assert.Equal(values.OrderDescending(), values);
        Assert.Equal((47, 22), (values[0], values[^1]));
    }

    [Fact]
    public void BackwardArcsAddUpToTheWeightGivenUp()
    {
        JsonElement arcs = Run("solve", Paper, "--backward-arcs", "--json").Json.GetProperty("backwardArcs");

        Assert.Equal(22, arcs.EnumerateArray().Sum(arc => arc.GetProperty("weight").GetDecimal()));
    }

    [Fact]
    public void BallotsShowTheKemenyDistanceAndTies()
    {
        string ballots = Write("votes.txt", "Ada > Ben > Cy\nAda > Cy > Ben\n");

        string text = Run("solve", ballots, "--format", "rankings").Succeeded().Output;

        Assert.StartsWith("  1  Ada\n", text, StringComparison.Ordinal);
        Assert.Contains("Ben  (tied: rank 2 to 3)", text, StringComparison.Ordinal);
        Assert.Matches("Kemeny +distance 1:", text);
    }

    [Fact]
    public void ColumnsCanBeNamed()
    {
        string matches = Write("matches.csv", "p,q,r,s\nAda,Ben,1,2\nBen,Cy,0,3\n");

        Outcome outcome = Run("solve", matches, "--sides", "p,q", "--scores", "r,s", "--json").Succeeded();

        string[] labels = outcome.Json.GetProperty("labels").Deserialize<string[]>()!;
        Assert.Equal(["Cy", "Ben", "Ada"], outcome.Numbers("order").Select(item => labels[item - 1]));
    }

    [Fact]
    public void ProveProves()
    {
        Outcome outcome = Run("solve", RandomMatrix(22), "--prove", "--threads", "1", "--json").Succeeded();

        Assert.Equal("optimal", outcome.Text("status"));
        Assert.Equal(outcome.Value, outcome.Json.GetProperty("bound").GetDecimal());
    }

    [Fact]
    public void TheReportHoldsTheCommandThatRepeatsTheRun()
    {
        Outcome outcome = Run("solve", Paper, "--report", PathOf("report.html"), "--json").Succeeded();

        Assert.Contains(
            $"--seed {outcome.Json.GetProperty("seed")}", File.ReadAllText(PathOf("report.html")), StringComparison.Ordinal);
    }
}
