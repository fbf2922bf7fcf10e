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

    [Fact]
    public void TheReadingIsPinnedByItsOptions()
    {
        string file = Write("marks.csv", "Marks;;\n\nVoter;Oak;Elm\na;1,5;7\nb;2;9\n");
        Run("solve", file).WasRefused("--best highest --weight none  # 2 items ('Oak', 'Elm')");
        const string Pinned =
            "--format ranks --range A3:C --delimiter semicolon --header yes --places Oak,Elm --best highest --weight none";
        Outcome outcome = Run("solve", file, "--best", "highest", "--json").Succeeded();
        Assert.Equal(Pinned.Split(' '), outcome.Json.GetProperty("readingOptions").EnumerateArray().Select(word => $"{word}"));
        Assert.Equal([2, 1], outcome.Numbers("order"));
        Assert.Contains(Pinned, Run("info", file, "--best", "highest").Succeeded().Output, StringComparison.Ordinal);
    }

    [Fact]
    public void ASuggestionQuotesItsFileAndNamesStandardInput()
    {
        Assert.Equal(2, SuggestedCommands.In(Run("solve", Write("Ann's $list.csv", "home,away\nA,B\nB,C\n")).Error).Length);
        RunWith("1 2\n3 4\n", onTerminal: false, "qubo", "-").WasRefused("hpclop qubo - --minimize");
    }

    [Fact]
    public void BallotsOfOneCandidateAreNoQubo() =>
        Assert.Equal(
            "solve", Run("info", Write("vote", "2 1\n9 1 0\n4 2 1 0\n0\nA\nB\nT\n"), "--json").Succeeded().Text("command"));

    [Fact]
    public void ADrawingsOrderIsWrittenAsPaceWantsIt()
    {
        Outcome outcome = Run("solve", Write("a.gr", "p ocr 2 2 2\n1 4\n2 3\n"), "-o", PathOf("a.sol"), "-q").Succeeded();
        Assert.Equal("4\n3\n", File.ReadAllText(PathOf("a.sol")));
        Assert.Empty(outcome.Error);
        Assert.Contains("will hold JSON", Run("solve", Paper, "-o", PathOf("b.sol")).Error, StringComparison.Ordinal);
    }
}
