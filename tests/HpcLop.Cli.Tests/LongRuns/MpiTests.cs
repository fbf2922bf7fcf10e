using System.Text.Json;

namespace HpcLop.Cli.Tests.LongRuns;

public sealed class MpiTests : IDisposable
{
    private static readonly string[] Solve = ["solve", Workbench.Matrix, "--mpi", "--threads", "1", "--json", "--quiet"];

    private readonly Workbench bench = new(items: 100);

    [SkippableTheory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void RanksExchangeSolutionsAndPrintOneResult(int ranks)
    {
        using ChildProcess job = Launch(Ranks(ranks, [.. Solve, "--iterations", "60000", "--checkpoint", Workbench.Checkpoint]));
        string json = job.Wait().Succeeded();

        JsonElement result = JsonElement.Parse(json);
        Assert.Equal(bench.CheckedValue(json), bench.SavedValue());
        Assert.Equal(ranks, result.GetProperty("ranks").GetInt32());
        Assert.Equal(ranks > 1, result.GetProperty("migrations").GetInt64() > 0);
        Assert.InRange(result.GetProperty("iterations").GetInt64(), 60_000, 61_000);
    }

    [SkippableTheory]
    [InlineData("qubo", "max-cut.txt")]
    [InlineData("ilp", "cover.lp")]
    public void OtherKindsOfProblemReachTheirOptimum(string command, string file)
    {
        // On a ring of 41 nodes, a cut holds at most 40 edges, and covering every edge takes at least 21 nodes.
        int[] nodes = [.. Enumerable.Range(1, 41)];
        File.WriteAllLines(bench.Folder.PathOf("max-cut.txt"), ["41 41", .. nodes.Select(node => $"{node} {(node % 41) + 1} 1")]);
        File.WriteAllLines(
            bench.Folder.PathOf("cover.lp"),
            [
                "Minimize", string.Join(" + ", nodes.Select(node => $"x{node}")),
                "Subject To", .. nodes.Select(node => $"x{node} + x{(node % 41) + 1} >= 1"),
                "Binary", .. nodes.Select(node => $"x{node}"), "End",
            ]);
        string[] format = command == "qubo" ? ["--format", "maxcut"] : [];

        using ChildProcess job = Launch(Ranks(2, [command, file, .. format, "--mpi", "--json", "--iterations", "100000"]));

        JsonElement result = JsonElement.Parse(job.Wait().Succeeded());
        Assert.Equal(command == "qubo" ? 40 : 21, result.GetProperty("value").GetInt32());
        Assert.Equal(2, result.GetProperty("ranks").GetInt32());
    }

    [SkippableTheory]
    [InlineData(2)]
    [InlineData(3)]
    public void ATeamOfRanksFindsTheOrderOfOneProcess(int ranks)
    {
        bench.Folder.WriteMatrix("large.txt", SeededMatrix.Create(500, 2));
        string[] solve = ["solve", "large.txt", "--method", "anneal", "--iterations", "50000", "--seed", "3", "--json"];
        using ChildProcess job = Launch(Ranks(ranks, [.. solve, "--mpi"]));

        JsonElement team = JsonElement.Parse(job.Wait().Succeeded()), alone = JsonElement.Parse(bench.Run(solve).Succeeded());

        Assert.All((string[])["order", "value", "iterations"],
            key => Assert.Equal($"{alone.GetProperty(key)}", $"{team.GetProperty(key)}"));
    }

    [SkippableTheory]
    [InlineData(2, "--method=bifurcation")]
    [InlineData(3, "--spin")]
    public void ATeamOfRanksFindsTheDenseQuboSolutionOfOneProcess(int ranks, string option)
    {
        bench.Folder.WriteMatrix("q.txt", SeededMatrix.Create(1100, 2));
        string[] solve = ["qubo", "q.txt", "--minimize", option, "--iterations", "50000", "--seed", "3", "--json"];
        using ChildProcess job = Launch(Ranks(ranks, [.. solve, "--mpi"]));

        JsonElement team = JsonElement.Parse(job.Wait().Succeeded()), alone = JsonElement.Parse(bench.Run(solve).Succeeded());

        Assert.Equal("bifurcation", team.GetProperty("method").GetString());
        Assert.All(
            (string[])["x", "value", "iterations"], key => Assert.Equal($"{alone.GetProperty(key)}", $"{team.GetProperty(key)}"));
    }

    [SkippableFact]
    public void ARankThatReachesItsTargetEndsTheTeam()
    {
        string[] solve = [.. Solve, "--method", "anneal", "--time", "1h"];
        using ChildProcess job = Launch([.. Ranks(1, solve), ":", .. Ranks(1, [.. solve, "--target", $"{bench.FirstValue}"])]);

        Assert.True(bench.CheckedValue(job.Wait().Succeeded()) >= bench.FirstValue);
    }

    [SkippableTheory]
    [InlineData("SLURM_STEP_NUM_TASKS")]
    [InlineData("PMI_SIZE")]
    public void ALoneRankAmongSeveralTasksIsRefused(string variable)
    {
        Skip.IfNot(ChildProcess.IsInstalled("mpirun"), "Open MPI is not installed (Debian: openmpi-bin).");

        ChildProcess.Outcome outcome = ChildProcess.Run(bench.Folder.Root, [$"{variable}=4", .. Workbench.Command, .. Solve]);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains($"4 tasks were started ({variable})", outcome.Errors);
    }

    [SkippableFact]
    public void ATargetReachedOnOneRankStopsAllAndIsReported()
    {
        OrderingResult good = Solver.Solve(bench.Problem, new SolveOptions { Iterations = 100_000, Threads = 1, Seed = 1 });
        File.WriteAllText(bench.Folder.PathOf("good.txt"), string.Join(' ', good.Order.Select(item => item + 1)));

        // Rank 0 has no target, so only rank 1 can end its search.
        using ChildProcess job = Launch(
        [
            .. Ranks(1, [.. Solve, "--time", "1h"]), ":",
            .. Ranks(1, [.. Solve, "--start", "good.txt", "--target", $"{good.Value}"]),
        ]);
        string json = job.Wait().Succeeded();

        Assert.True(bench.CheckedValue(json) >= good.Value);
        Assert.Equal("target", JsonElement.Parse(json).GetProperty("stop").GetString());
    }

    [SkippableFact]
    public void SigtermToMpirunLeavesACheckpointThatAllRanksResume()
    {
        string[] saving = [.. Solve, "--checkpoint", Workbench.Checkpoint];
        using (ChildProcess job = Launch(Ranks(2, [.. saving, "--time", "1h", "--checkpoint-every", "200ms"])))
        {
            job.WaitFor(() => bench.SavedValue() > bench.FirstValue);
            job.Signal("TERM");
            job.Wait();
        }

        decimal saved = bench.SavedValue()!.Value;
        Assert.True(saved > bench.FirstValue);

        // Only a rank 1 that was given the checkpoint can reach its target with no work.
        using ChildProcess resumed = Launch(
        [
            .. Ranks(1, [.. saving, "--time", "1h"]), ":",
            .. Ranks(1, [.. Solve, "--iterations", "0", "--target", $"{saved}"]),
        ]);
        Assert.True(bench.CheckedValue(resumed.Wait().Succeeded()) >= saved);
    }

    [SkippableTheory]
    [InlineData(Workbench.Matrix, "missing.txt", "rank 1 ended before the search")]
    [InlineData("missing.txt", Workbench.Matrix, "missing.txt")]
    [InlineData(Workbench.Matrix, "other.txt", "different instances")]
    public void RanksThatCannotShareASearchEndWithOneMessage(string first, string second, string message)
    {
        bench.Folder.WriteMatrix("other.txt", SeededMatrix.Create(90, 2));
        string[] options = ["--mpi", "--time", "1h", "--quiet"];
        using ChildProcess job =
            Launch([.. Ranks(1, ["solve", first, .. options]), ":", .. Ranks(1, ["solve", second, .. options])]);
        ChildProcess.Outcome outcome = job.Wait();

        Assert.Equal(2, outcome.ExitCode);
        Assert.Single(outcome.Errors.Split('\n'), line => line.Contains(message));
    }

    [SkippableFact]
    public void WithoutMpiTheCommandSaysWhatToInstall()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "The test starts the command through env.");
        ChildProcess.Outcome outcome =
            ChildProcess.Run(bench.Folder.Root, ["HPCLOP_MPI_LIBRARY=libmissing.so", .. Workbench.Command, .. Solve]);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("openmpi-bin", outcome.Errors);
    }

    public void Dispose() => bench.Dispose();

    private static string[] Ranks(int count, string[] arguments) => ["-n", $"{count}", .. Workbench.Command, .. arguments];

    private ChildProcess Launch(string[] ranks)
    {
        Skip.IfNot(ChildProcess.IsInstalled("mpirun"), "Open MPI is not installed (Debian: openmpi-bin).");
        return new(bench.Folder.Root, ["mpirun", "--allow-run-as-root", "--oversubscribe", "--bind-to", "none", .. ranks]);
    }
}
