using System.Text.Json;

namespace HpcLop.Cli.Tests;

/// <summary>What is printed must not mislead.</summary>
public sealed class PlainSpeakingTests : CommandTest
{
    private const string Flows = ",A,B,C,D,Idle\nA,0,900,1,5,0\nB,800,0,50,5,0\nC,4,40,0,5,0\nD,0,0,0,0,0\nIdle,0,0,0,0,0\n";

    [Fact]
    public void OnlyPairsThatLoseAreListedAgainstTheOrder()
    {
        string output = Run("solve", Write("flows.csv", Flows)).Succeeded().Output;
        Assert.Contains("1 pair, by the margin lost:\n  C over A: 4 (the other way 1)\n\n", output);
    }

    [Fact]
    public void TheTerminalAndTheReportListAWeightlessItemApart()
    {
        string output = Run("solve", Write("flows.csv", Flows), "--report", PathOf("r.html")).Succeeded().Output;
        string report = File.ReadAllText(PathOf("r.html"));
        Assert.Contains("Idle  (no weight)", output);
        Assert.DoesNotContain("tied", output);
        Assert.Contains("""id="tied" class="figure">0<""", report);
        Assert.Contains("""id="weightless" class="figure">1<""", report);
    }

    [Fact]
    public void TheJsonKeepsAWeightlessItemAmongItsTies()
    {
        using JsonDocument json = JsonDocument.Parse(Run("solve", Write("flows.csv", Flows), "--json").Succeeded().Output);
        int idle = Assert.Single(json.RootElement.GetProperty("weightless").EnumerateArray()).GetInt32();
        Assert.Contains(json.RootElement.GetProperty("ties").EnumerateArray(), tie => tie.GetProperty("item").GetInt32() == idle);
    }

    [Theory]
    [InlineData("t.xlsx", true)]
    [InlineData("t.csv", false)]
    [InlineData("t.json", false)]
    public void AnOutputNamedForAnotherFormatIsWarnedOf(string name, bool warns) =>
        Assert.Equal(warns, Run("solve", Paper, "-q", "-o", PathOf(name)).Succeeded().Error.Contains("will hold JSON"));

    [Theory]
    [InlineData("qubo", "--penalty", false)]
    [InlineData("qubo", "implicit", false)]
    [InlineData("qubo", "insert", false)]
    [InlineData("ilp", "insert", false)]
    [InlineData("ilp", "--penalty", true)]
    [InlineData("solve", "insert", true)]
    public void HelpOffersOnlyWhatTheCommandTakes(string command, string word, bool offered) =>
        Assert.Equal(offered, Run(command, "--help").Succeeded().Output.Contains(word));

    [Fact]
    public void QuietKeepsADoubtAboutAQubo() =>
        Assert.StartsWith("warning: no line is on", Run("qubo", Write("g.txt", "0 1 2\n1 2 3\n"), "-q").Succeeded().Error);

    [Theory]
    [InlineData("--quiet")]
    [InlineData("--prove")]
    public void ARowThatFailsWithinTheUsualToleranceIsNamedOnce(string option)
    {
        string file = Write("m.lp", "max\na + b + c\nst\nshare: .3333334 a + .3333334 b + .3333334 c <= 1\nbin\na b c\nend");
        Assert.Single(Run("ilp", file, option).Succeeded().Error.Split('\n'), line => line.Contains("row share"));
    }

    [Fact]
    public void VariablesThatCountFromZeroArePrintedAndNamedSo()
    {
        string file = Write("q.coo", "0 0 -1\n1 1 1\n2 2 -1\n");
        Assert.Contains("at 1:\n  0 2\n", Run("qubo", file, "-o", PathOf("x.csv")).Succeeded().Output);
        Assert.Equal(["variable,name,value", "1,0,1", "2,1,0", "3,2,1"], File.ReadAllLines(PathOf("x.csv")));
        Assert.Equal(-2, Run("score", file, PathOf("x.csv"), "--json").Succeeded().Value);
    }
}
