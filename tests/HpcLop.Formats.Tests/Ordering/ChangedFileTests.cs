using HpcLop.Driver;
using HpcLop.Generators;

namespace HpcLop.Formats.Tests;

/// <summary>A mapped matrix whose file is changed during a run.</summary>
public sealed class ChangedFileTests
{
    [SkippableTheory]
    [InlineData(true)]
    [InlineData(false)]
    public void TheResultIsForTheFileAsItWasReadAndSaysSo(bool isTruncated)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Only Linux parts a mapping from its file.");
        using ScratchFolder folder = new();
        using CancellationTokenSource signal = new();
        string path = folder.PathOf("matrix.npy");
        LinearOrdering original = LakGenerator.Generate(400, 1);
        Save(original, path);
        LinearOrdering mapped = OrderingFile.Read(path).Problem;
        List<string> warnings = [];
        Changer changer = new(() =>
        {
            Save(LakGenerator.Generate(isTruncated ? 2 : 400, 2), path);
            File.SetLastWriteTimeUtc(path, DateTime.UtcNow.AddMinutes(1));
            signal.Cancel();
        });
        SolveOptions options = new() { TimeLimit = TimeSpan.FromHours(1), Observers = [changer], OnWarning = warnings.Add };

        OrderingResult result = Solver.Solve(mapped, options, null, signal.Token);

        Assert.NotNull(mapped.Weights.File);
        Assert.Contains("matrix.npy: the file changed during the run", Assert.Single(warnings), StringComparison.Ordinal);
        Assert.Equal(original.Score(result.Order), result.Value);
    }

    private static void Save(LinearOrdering problem, string path)
    {
        using FileStream file = new(path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite);
        NpyWriter.Write(problem, file);
    }

    private sealed class Changer(Action change) : ISearchObserver
    {
        public void Tick(SearchRun run)
        {
            if (run.Iterations > 0 && !run.Settings.IsOver())
            {
                change();
            }
        }
    }
}
