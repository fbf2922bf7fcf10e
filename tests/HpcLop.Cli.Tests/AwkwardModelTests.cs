using System.Globalization;

namespace HpcLop.Cli.Tests;

public sealed class AwkwardModelTests : CommandTest
{
    [SkippableFact]
    public void EachAwkwardModelGivesItsValueOrItsRefusal()
    {
        string[][] rows = [.. File.ReadLines(Repository.SharedData("awkward/manifest.tsv")).Select(line => line.Split('\t'))
            .Where(cells => cells[1].Split(' ')[0] is "qubo" or "ilp")];
        Assert.NotEmpty(rows);
        Assert.All(rows, cells =>
        {
            string path = Repository.SharedData($"awkward/{cells[0]}");
            Outcome outcome = Run([.. cells[1].Split(' '), path, "--json", "--quiet"]);
            if (cells[5].Length > 0 && outcome.Output.Length == 0)
            {
                outcome.WasRefused(path);
                Assert.Matches($"(?i){cells[5]}", outcome.Error.Replace(path, ""));
                return;
            }

            Assert.Equal(decimal.Parse(cells[3], CultureInfo.InvariantCulture), outcome.Succeeded().Value);
            Assert.True(cells[2].Length == 0 || cells[2] == $"{outcome.Numbers("x").Length}");
        });
    }
}
