namespace HpcLop.Cli.Tests;

public sealed class ReadingTests : CommandTest
{
    [Fact]
    public void QuietKeepsADoubt()
    {
        string file = Write("wins.csv", "winner,loser\nBob,Al\nAl,BOB\n");
        Outcome outcome = Run("solve", file, "--quiet", "--json").Succeeded();
        Assert.Equal("warning: 'Bob' and 'BOB' are taken as different items\n", outcome.Error);
        Assert.Equal(
            "3 items from 2 comparisons ('winner' before 'loser'); 'Bob' and 'BOB' are taken as different items",
            outcome.Text("reading"));
        Assert.Equal(2, Run("solve", file).Error.Split("different items").Length);
    }

    [Theory]
    [InlineData("qubo", "p qubo 0 2 2 1\n0 0 -1\n1 1 -1\n0 1 3\n")]
    [InlineData("ilp", "Maximize\n x + y\nSubject To\n c: x + y <= 1\nBinaries\n x y\nEnd\n")]
    public void TheResultSaysHowTheFileWasRead(string command, string text)
    {
        Outcome outcome = Run(command, Write("model.txt", text), "--json").Succeeded();
        Assert.StartsWith($"{outcome.Text("reading")}\n", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void InfoShowsTheFirstRows()
    {
        string file = Write("vote.csv", "p,q,r\nA,B,C\nB,C,A\nA,C,B\n");
        Run("info", file).WasRefused("--places p,q,r");
        Assert.Contains("line 3: A > C > B", Run("info", file, "--places", "r:p").Succeeded().Output, StringComparison.Ordinal);
    }
}
