using System.Text.Json;
using HpcLop.Checkpoints;

namespace HpcLop.Cli.Tests.Released;

/// <summary>Files that 0.1 and 0.2 wrote, which every later version must open whole. Add more; never regenerate them.</summary>
public sealed class StoredFileTests : ReleasedTest
{
    /// <summary>Each run's name, its command, how it read its input, and how it searched.</summary>
    public static TheoryData<string, string, string, string> Runs => new()
    {
        { "version1", "solve", "matrix.txt", "" },
        { "minimize", "solve", "matrix.txt --minimize", "" },
        { "table", "solve", "table.csv", "" },
        { "table-minimize", "solve", "table.csv --minimize", "--storage packed" },
        { "rounded", "solve", "rounded.txt", "" },
        { "rounded-minimize", "solve", "rounded.txt --minimize", "" },
        { "qubo-maximize", "qubo", "qubo.txt --format mqlib --maximize", "" },
        { "qubo-minimize", "qubo", "qubo.txt --format mqlib --minimize", "" },
        { "program", "ilp", "knapsack.lp", "" },
        { "program-stored", "ilp", "knapsack.lp", "--storage packed" },
        { "program-penalty", "ilp", "knapsack.lp", "--storage square --penalty 30" },

        // Since 0.2. The run "team-warm" was stopped while it cooled, so its checkpoint ends in a warm order.
        { "team", "solve", "team.txt.gz", "--method anneal" },
        { "team-warm", "solve", "team.txt.gz", "--method anneal" },
        { "graph", "solve", "graph.txt.gz", "" },
        { "drawing", "solve", "drawing.gr", "" },
        { "dense", "qubo", "dense.txt.gz --format dense --maximize", "" },
        { "dense-spin", "qubo", "dense.txt.gz --format dense --minimize --spin", "" },
        { "dense-fixed", "qubo", "dense.txt.gz --format dense --maximize", "--fix 3=1,64=0,65=1,300=1" },
        { "decimals", "qubo", "decimals.txt.gz --format dense --minimize", "" },
        { "long-decimals", "qubo", "long-decimals.txt.gz --format dense --maximize", "" },
        { "signs", "qubo", "signs.txt.gz --format dense --minimize", "" },
    };

    [Theory]
    [MemberData(nameof(Runs))]
    public void ACheckpointResumesWithItsBestAndItsPool(string name, string command, string input, string search)
    {
        string copy = PathOf("run.ckpt");
        File.Copy(Stored($"{name}.ckpt"), copy);
        Checkpoint before = CheckpointFile.Read(copy)!;

        Outcome resumed = Call($"{command} {input} {search} --iterations 0 --seed 2 --json", "--checkpoint", copy).Succeeded();

        JsonElement result = Result(name);
        string solution = command == "solve" ? "order" : "x";
        Assert.Equal(result.GetProperty("value").GetDecimal(), resumed.Value);
        Assert.Equal(result.GetProperty(solution).Deserialize<int[]>(), resumed.Numbers(solution));
        Checkpoint after = CheckpointFile.Read(copy)!;
        Assert.True(after.Searched > before.Searched, "The resumed run did not save.");

        // In a full pool, the run's own first solution may take the place of the worst.
        int lost = before.Solutions.Count(genes => !after.Solutions.Any(kept => kept.SequenceEqual(genes)));
        Assert.InRange(lost, 0, before.Solutions.Count < before.PoolCapacity ? 0 : 1);
    }

    [Theory]
    [MemberData(nameof(Runs))]
    public void AResultScoresAndStartsASearch(string name, string command, string input, string search)
    {
        decimal value = Result(name).GetProperty("value").GetDecimal();
        foreach (string result in (string[])[$"{name}.json", $"{name}.result.csv"])
        {
            Assert.Equal(value, Call($"score {input} {result} --json").Succeeded().Value);
            Assert.Equal(value, Call($"{command} {input} {search} --start {result} --iterations 0 --json").Succeeded().Value);
        }
    }

    [Theory]
    [InlineData("version1.ckpt", "solve matrix.txt --minimize")]
    [InlineData("minimize.ckpt", "solve matrix.txt")]
    [InlineData("qubo-maximize.ckpt", "qubo qubo.txt --format mqlib --minimize")]
    public void ACheckpointOfTheOtherSenseIsStillRefused(string checkpoint, string call)
    {
        File.Copy(Stored(checkpoint), PathOf("run.ckpt"));
        Call($"{call} --iterations 0", "--checkpoint", PathOf("run.ckpt")).WasRefused("another instance");
    }

    [Theory]
    [InlineData("doubles-qubo.ckpt", "qubo doubles.qubo", -0.6)]
    [InlineData("doubles-program.ckpt", "ilp doubles.lp", 1.333333333333333)]
    public void ACheckpointResumesThoughItsNumbersAreNowReadAsTheyWereMeant(string checkpoint, string call, double value)
    {
        File.Copy(Stored(checkpoint), PathOf("run.ckpt"));
        Assert.Equal(value, (double)Call($"{call} --json", "--checkpoint", PathOf("run.ckpt")).Succeeded().Value, 12);
    }

    private static JsonElement Result(string name) => JsonElement.Parse(File.ReadAllText(Stored($"{name}.json")));
}
