using System.Text.Json;

namespace HpcLop.Cli.Tests;

public sealed class BenchTests : CommandTest
{
    [Fact]
    public void MeasuresEveryKernelOfThisCpuAndEveryCoreUnderTheReleasedKeys()
    {
        Outcome outcome = Run("bench", "--json").Succeeded();

        JsonElement[] packed = [.. Rows(outcome, "kernels").Where(row => row.GetProperty("storage").ValueEquals("packed"))];
        Assert.Equal(MachineProbe.Isas.Count, packed.Length);
        Assert.All(packed, row => Assert.True(row.GetProperty("shareOfLimit").GetDouble() > 0));
        Assert.Equal(
            MachineProbe.Isas.Count, Rows(outcome, "kernels").Count(row => row.GetProperty("kernel").ValueEquals("product")));
        Assert.Equal(Environment.ProcessorCount, Rows(outcome, "scaling").Max(row => row.GetProperty("threads").GetInt32()));
        AssertHasKeys(outcome.Json, "isa kernels scaling");
        AssertHasKeys(packed[0], "kernel items storage isa perSecond gigabytesPerSecond shareOfLimit");
        AssertHasKeys(Rows(outcome, "scaling")[0], "method threads iterationsPerSecond speedUp");
    }

    [Theory]
    [InlineData("1\n0\n", "lolib", "items", 1, "sweep")]
    [InlineData("2\n0 0\n0 0\n", "lolib", "items", 2, "packed square sparse implicit sweep")]
    [InlineData("3\n0 9000000000 0\n0 0 1.5\n7 0 0\n", "lolib", "items", 3, "packed square sparse implicit sweep")]
    [InlineData("1 1\n1 1 -4\n", "mqlib", "variables", 1, "packed square sparse")]
    [InlineData("3 2\n1 2 70000\n2 3 1\n", "maxcut", "variables", 3, "packed square sparse product")]
    [InlineData("max\n a + b\nst\n a + b = 1\nbinary\n a b\nend\n", "lp", "variables", 2, "packed square sparse product")]
    public void MeasuresEachKernelThatServesAFileHoweverSmall(string text, string format, string size, int count, string kernels)
    {
        JsonElement[] rows = Rows(Run("bench", Write("problem", text), "--format", format, "--json").Succeeded(), "kernels");

        Assert.Equal(
            kernels.Split(' '),
            rows.Select(row => row.GetProperty("storage").GetString() ?? row.GetProperty("kernel").GetString()).Distinct());
        Assert.All(rows, row => Assert.Equal(count, row.GetProperty(size).GetInt32()));
        Assert.All(rows, row => Assert.True(row.GetProperty("perSecond").GetDouble() > 0));
    }

    [Fact]
    public void AFileThatIsSolvedAtOnceHasNoScaling() =>
        Assert.Contains("No scaling", Run("bench", Paper).Succeeded().Output, StringComparison.Ordinal);

    [Fact]
    public void VerifiesEveryIsaOfThisCpu() => Assert.Equal(
        MachineProbe.Isas.Select(Keywords.Of),
        Rows(Run("bench", "--verify", "--json").Succeeded(), "verified").Select(word => word.GetString()));

    [Fact]
    public void RefusesOptionsThatWouldDoNothing()
    {
        Run("bench", Paper, "--verify").WasRefused("takes no FILE");
        Run("bench", "--minimize").WasRefused("--minimize needs a FILE");
    }

    private static JsonElement[] Rows(Outcome outcome, string key) => [.. outcome.Json.GetProperty(key).EnumerateArray()];

    private static void AssertHasKeys(JsonElement json, string keys) =>
        Assert.Empty(keys.Split(' ').Except(json.EnumerateObject().Select(key => key.Name)));
}
