using System.Globalization;
using System.Text.Json;

namespace HpcLop.Cli.Tests;

/// <summary>The files of the benchmark data whose right values are listed in a manifest.</summary>
public sealed class ManifestTests : CommandTest
{
    [SkippableTheory]
    [InlineData("awkward")]
    [InlineData("everyday")]
    [InlineData("standards")]
    public void EachFileGivesItsValueOrItsRefusal(string folder)
    {
        string[][] rows = Rows(folder);
        Assert.NotEmpty(rows);
        Assert.All(rows, cells =>
        {
            string path = Repository.SharedData($"{folder}/{cells[0]}");
            string[] command = cells[1].Split(' ');
            Outcome outcome = Run([.. command, path, "--json", "--quiet", "--threads", "1"]);
            if (cells[5].Length > 0 && outcome.Output.Length == 0)
            {
                outcome.WasRefused(path);
                Assert.Matches($"(?i){cells[5]}", outcome.Error.Replace(path, ""));
                return;
            }

            Assert.Equal(decimal.Parse(cells[3], NumberStyles.Float, CultureInfo.InvariantCulture), outcome.Succeeded().Value);
            int[] solution = outcome.Numbers(command[0] == "solve" ? "order" : "x");
            Assert.True(cells[2].Length == 0 || cells[2] == $"{solution.Length}");
            Assert.True(cells[4].Length == 0 || cells[4] == outcome.Json.GetProperty("labels")[solution[0] - 1].GetString());
            AssertReplays(command[0], path, command[1..]);
        });
    }

    [SkippableFact]
    public void EachPublishedFileIsReadAgainByItsOptions() => Assert.All(Rows("real"), cells =>
    {
        string path = Repository.SharedData($"real/{cells[0]}");
        string[] choice = Run("info", path).Code == 0 ? [] : SuggestedCommands.In(Run("info", path).Error)[0][2..];
        AssertReplays(cells[0].StartsWith("ilp/", StringComparison.Ordinal) ? "ilp" : "solve", path, choice);
    });

    private static string[][] Rows(string folder) =>
        [.. File.ReadLines(Repository.SharedData($"{folder}/manifest.tsv")).Skip(1).Select(line => line.Split('\t'))];

    /// <summary>With one seed and one thread, the same problem gives the same solution of the same value.</summary>
    private static void AssertReplays(string command, string path, string[] options)
    {
        string[] run = [command, path, "--json", "--quiet", "--threads", "1", "--seed", "1", "--iterations", "200"];
        JsonElement first = Run([.. run, .. options]).Json;
        string[] pinned = first.GetProperty("readingOptions").Deserialize<string[]>()!;
        JsonElement again = Run([.. run, .. pinned]).Json;
        string[] keys = ["value", "sense", "order", "labels", "backwardWeight", "x", "names", "readingOptions"];
        Assert.Contains("--format", pinned);
        Assert.All(keys.Where(key => first.TryGetProperty(key, out _)), key =>
            Assert.Equal(first.GetProperty(key).ToString(), again.GetProperty(key).ToString()));
    }
}
